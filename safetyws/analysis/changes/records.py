"""Which records, sections and catalog entries differ between two states, field by field.

Only meaning counts, as for a claim's fingerprints: not comments, order, layout, line ends or the file of a record.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any, Literal

from pydantic import BaseModel

from safetyws.analysis.claims.fingerprints import meaning
from safetyws.model.fields import Record
from safetyws.model.model import SECTIONS
from safetyws.model.project import Project
from safetyws.model.settings import Policy
from safetyws.model.shapes import written_fields
from safetyws.wording import spelt_out

_LONGEST_VALUE = 200


@dataclass(frozen=True)
class FieldChange:
    """`field` is dotted, as in `severity.class`. A value that is not set is None."""

    field: str
    before: Any
    after: Any

    @property
    def text(self) -> str:
        if self.field == "accepted":
            return f"acceptance {'changed' if self.before and self.after else 'added' if self.after else 'removed'}"
        if isinstance(self.before, list) and isinstance(self.after, list):
            gained = [entry for entry in self.after if entry not in self.before]
            lost = [entry for entry in self.before if entry not in self.after]
            moves = [f"{verb} {_shown(entries)}" for verb, entries in (("gains", gained), ("loses", lost)) if entries]
            if moves:
                return f"{self.field} {' and '.join(moves)}"
        return f"{self.field}: {_shown(self.before)} -> {_shown(self.after)}"


@dataclass(frozen=True)
class RecordChange:
    id: str
    kind: str  # a list of records, `section`, or `catalog`
    change: Literal["added", "removed", "changed", "renamed"]
    name: str = ""
    fields: tuple[FieldChange, ...] = ()
    previous_id: str | None = None

    @property
    def text(self) -> str:
        if self.change == "changed":
            return "; ".join(field.text for field in self.fields)
        return f"renamed from {self.previous_id}" if self.change == "renamed" else self.change

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


def _shown(value: Any) -> str:
    text = spelt_out(value)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}..."


def _field_changes(before: Any, after: Any, path: tuple[str, ...] = ()) -> Iterator[FieldChange]:
    if meaning({"value": before}) == meaning({"value": after}):
        return
    if path == ("accepted",):
        yield FieldChange("accepted", before, after)
    elif isinstance(before, dict | None) and isinstance(after, dict | None):
        old, new = before or {}, after or {}
        for key in old | new:
            yield from _field_changes(old.get(key), new.get(key), (*path, key))
    elif _is_one_block(before) and _is_one_block(after):
        yield from _field_changes(before[0], after[0], path)
    else:
        yield FieldChange(".".join(path), before, after)


def _is_one_block(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 1 and isinstance(value[0], dict)


def _changed(id: str, kind: str, before: BaseModel | None, after: BaseModel | None) -> Iterator[RecordChange]:
    if before == after:
        return
    name = "" if kind == "section" else getattr(after or before, "name", "")
    if before is None or after is None:
        yield RecordChange(id, kind, "added" if before is None else "removed", name)
        return
    old, new = (written_fields(side, with_defaults=isinstance(side, Policy)) for side in (before, after))
    if fields := tuple(_field_changes(old, new)):
        yield RecordChange(id, kind, "changed", name, fields)


def _renames(before: Mapping[str, Record], after: Mapping[str, Record]) -> dict[str, str]:
    """New id -> old id, where one record went and one came that differ in nothing else."""
    alike: dict[str, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, (here, there) in enumerate(((before, after), (after, before))):
        for id in here.keys() - there.keys():
            fields = {key: value for key, value in written_fields(here[id]).items() if key not in ("id", "accepted")}
            if fields:
                alike[json.dumps([here[id].kind, meaning(fields)], sort_keys=True)][side].append(id)
    return {came[0]: went[0] for went, came in alike.values() if len(went) == len(came) == 1}


def _records(before: Mapping[str, Record], after: Mapping[str, Record]) -> Iterator[RecordChange]:
    renames = _renames(before, after)
    for id in sorted((before.keys() | after.keys()) - set(renames.values())):
        old, new = before.get(id), after.get(id)
        if new and id in renames:
            yield RecordChange(id, new.kind, "renamed", new.name, previous_id=renames[id])
        elif old and new and old.kind == new.kind:
            yield from _changed(id, new.kind, old, new)
        else:
            yield from _changed(id, old.kind, old, None) if old else ()
            yield from _changed(id, new.kind, None, new) if new else ()


def _catalog_entries(before: Project, after: Project) -> Iterator[RecordChange]:
    """Changes to the project's own catalog entries. Where one state has none, the shipped entry is compared."""
    own = {(located.kind, id) for project in (before, after) for id, located in project.catalogs.own.items()}
    for kind, id in sorted(own):
        yield from _changed(id, "catalog", before.catalogs.of_kind(kind).get(id), after.catalogs.of_kind(kind).get(id))


def record_changes(before: Project, after: Project) -> tuple[RecordChange, ...]:
    sections = (
        change
        for key in SECTIONS
        for change in _changed(key, "section", getattr(before.model, key), getattr(after.model, key))
    )
    records = sorted(_records(before.model.records, after.model.records), key=lambda change: change.kind)
    return (*sections, *records, *_catalog_entries(before, after))
