"""Copying catalog entries into a project, so that no later release can change them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from safetyws.analysis.catalog_links import RECORD_KINDS, origin_of, records_of_entries
from safetyws.catalog.catalogs import FOLDER, file_of
from safetyws.catalog.entries import CatalogEntry
from safetyws.catalog.links import LINKS, broken_links, named_in
from safetyws.errors import InputError
from safetyws.files.text import decode
from safetyws.files.yaml_patch import patch
from safetyws.files.yaml_reader import read_yaml
from safetyws.model.model import KINDS
from safetyws.store.edit import Edit


@dataclass
class Adoption:
    """What adopting did, by the id of the entry. `left_out` holds the targets of a measure that the project lacks."""

    added: dict[str, str] = field(default_factory=dict)  # the id of the copy
    already_there: dict[str, str] = field(default_factory=dict)
    left_out: dict[str, list[str]] = field(default_factory=dict)


def adopt(edit: Edit, entry_ids: Iterable[str]) -> Adoption:
    """Add the entries and what they need to an edit, which the caller commits. Nothing that is there is changed.

    An element needs its parent, a function its element, and a failure its function and all its effects. A measure
    needs its elements, and brings the failures that it addresses only if the project has none of them.
    """
    project = edit.before
    if broken := broken_links(project.catalogs, project.model.records):
        raise InputError(findings=broken)
    adopter = _Adopter(edit)
    found = [project.catalogs.find(id) for id in dict.fromkeys(entry_ids)]
    adopter.adopt_records([(kind, entry) for kind, entry in found if kind in RECORD_KINDS])
    for kind in dict.fromkeys(kind for kind, _ in found if kind not in RECORD_KINDS):
        adopter.adopt_into_own_catalog(kind, [entry for its_kind, entry in found if its_kind == kind])
    return adopter.result


class _Adopter:
    def __init__(self, edit: Edit) -> None:
        self.edit = edit
        self.model, self.catalogs = edit.before.model, edit.before.catalogs
        self.record_of = records_of_entries(self.model, self.catalogs)
        self.result = Adoption()

    def adopt_records(self, wanted: list[tuple[str, CatalogEntry]]) -> None:
        self.result.already_there |= {one.id: self.record_of[one.id] for _, one in wanted if one.id in self.record_of}
        # Measures come last, so that they see the failures that are adopted with them.
        pending = sorted(wanted, key=lambda pair: pair[0] != "measures")
        while pending:
            kind, entry = pending.pop()
            if entry.id not in self.record_of:
                taken = entry.id in self.edit or entry.id in self.result.added.values()
                self.record_of[entry.id] = self.result.added[entry.id] = self.edit.new_id(kind) if taken else entry.id
                pending += self.needed_by(kind, entry)
        for kind in RECORD_KINDS:
            for entry in self.catalogs.of_kind(kind).values():
                if entry.id in self.result.added:
                    self.edit.add(kind, self.record_from(kind, entry))

    def needed_by(self, kind: str, entry: CatalogEntry) -> list[tuple[str, CatalogEntry]]:
        return [
            (other, self.catalogs.of_kind(other)[name])
            for key, kinds in LINKS.get(kind, {}).items()
            if key != "addresses" or not any(self.id_of(name, kinds) for name in named_in(entry, key))
            for name in named_in(entry, key)
            for other in kinds
            if name in self.catalogs.of_kind(other)
        ]

    def id_of(self, name: str, kinds: tuple[str, ...]) -> str | None:
        """The id of the record that an entry means by a name. A project's own entry may name a record directly."""
        if name in self.record_of:
            return self.record_of[name]
        is_entry = any(name in self.catalogs.of_kind(kind) for kind in kinds)
        return name if not is_entry and name in self.model.records else None

    def record_from(self, kind: str, entry: CatalogEntry) -> dict[str, Any]:
        fields = entry.model_dump(mode="json", include=set(KINDS[kind].model_fields), exclude_defaults=True)
        for key, kinds in LINKS.get(kind, {}).items():
            ids = {name: self.id_of(name, kinds) for name in named_in(entry, key)}
            if ids:
                present = [id for id in ids.values() if id]
                fields[key] = present if isinstance(fields[key], list) else next(iter(present), None)
            if absent := [name for name, id in ids.items() if id is None]:
                self.result.left_out.setdefault(entry.id, []).extend(absent)
        fields.pop("origin", None)
        return fields | {"id": self.record_of[entry.id], "origin": origin_of(entry)}

    def adopt_into_own_catalog(self, kind: str, wanted: list[CatalogEntry]) -> None:
        """Copy entries that do not become records, such as rules and cell data, into the project's catalogs folder."""
        self.result.already_there |= {one.id: one.id for one in wanted if one.id in self.catalogs.own}
        new = [entry for entry in wanted if entry.id not in self.catalogs.own]
        if not new:
            return
        name = f"{FOLDER}/{file_of(kind)}"
        decoded = decode(self.edit.read_file(name) or b"", name)
        document = read_yaml(decoded.text, name)
        data = dict(document.data or {})
        copies = [one.model_dump(mode="json", exclude_defaults=True) | {"origin": origin_of(one)} for one in new]
        data[kind] = [*(data.get(kind) or []), *copies]
        self.edit.write_file(name, decoded.encode_alike(patch(decoded.text, document, data)))
        self.result.added |= {entry.id: entry.id for entry in new}
