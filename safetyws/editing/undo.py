"""Taking an edit back without overwriting anything that was changed after it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from safetyws.errors import ConflictError
from safetyws.files.yaml_patch import same
from safetyws.model.model import SECTIONS
from safetyws.model.project import Project
from safetyws.store.edit import Edit
from safetyws.store.project_file import read_project_file
from safetyws.store.sources import is_yaml
from safetyws.wording import listed

Contents = Mapping[str, bytes | None]


@dataclass(frozen=True)
class SavedEdit:
    """The files that an edit changed, before it and after it."""

    before: Contents
    after: Contents


def saved_edit(edit: Edit, committed: Project) -> SavedEdit:
    """Record what a committed edit changed. The edit still holds the files as they were before it."""
    after = {name: content for name, content in committed.files.items() if edit.read_file(name) != content}
    return SavedEdit({name: edit.read_file(name) for name in after}, after)


def undo(edit: Edit, saved: SavedEdit) -> None:
    """Take a saved edit back: byte for byte if its files are untouched since, and otherwise record by record."""
    touched = [name for name, content in saved.after.items() if edit.read_file(name) != content]
    of_records = [name for name in saved.after if touched and "/" not in name and is_yaml(name)]
    if others := [name for name in touched if name not in of_records]:
        raise _changed_since(others)
    for name in saved.after.keys() - of_records:
        edit.write_file(name, saved.before[name])
    before, after = _records(saved.before, of_records), _records(saved.after, of_records)
    changed = [id for id in {**before, **after} if before.get(id) != after.get(id)]
    if clashes := [id for id in changed if not _is_as_left(edit, id, after)]:
        raise _changed_since(clashes)
    for id in changed:
        if id not in before:
            edit.remove(id)
        elif id in after:
            edit.replace(id, before[id][1])
        else:
            edit.add(*before[id])
    _undo_sections(edit, saved, of_records)


def _records(contents: Contents, names: list[str]) -> dict[str, tuple[str, dict[str, Any]]]:
    files = (read_project_file(name, contents[name] or b"") for name in names)
    return {one.id: (one.kind, file.data[one.kind][one.position]) for file in files for one in file.entries if one.id}


def _is_as_left(edit: Edit, id: str, after: Mapping[str, tuple[str, dict[str, Any]]]) -> bool:
    return id in edit and same(edit.get(id), after[id][1]) if id in after else id not in edit


def _undo_sections(edit: Edit, saved: SavedEdit, names: list[str]) -> None:
    for name in names:
        before, after = (read_project_file(name, side[name] or b"").data for side in (saved.before, saved.after))
        for key in SECTIONS:
            if before.get(key) != after.get(key):
                if key not in before or not same(edit.section(key), after.get(key)):
                    raise _changed_since([name])
                edit.set_section(key, before[key])


def _changed_since(names: list[str]) -> ConflictError:
    changed = listed(names, 6, ", ")
    return ConflictError(f"{changed} changed after that edit, and undoing it would overwrite the change.")
