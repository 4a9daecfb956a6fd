"""Adding and changing any record or section by `key=value`. Each adds to an edit, which the caller commits."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from safetyws.editing.records.assignments import Assignment, apply_assignments
from safetyws.errors import InputError, RefusedError
from safetyws.model.asil import PARAMETERS
from safetyws.model.fields import Part
from safetyws.model.model import KINDS, SECTIONS
from safetyws.model.shapes import WRITTEN_BY_ACCEPTING, shape_of
from safetyws.store.edit import Edit
from safetyws.wording import did_you_mean

SETTABLE_SECTIONS = ("item", "policy", "report")

_OPEN_AFTER_CLOSING = ("name", "description", "actions", "extra")


def singular(kind: str) -> str:
    """The word for one record of a kind on the command line: its class's name, as in `failure_mode`."""
    return re.sub(r"\B(?=[A-Z])", "_", KINDS[kind].__name__).lower()


def kind_named(word: str) -> str:
    """The key of a list of records, from `hazard` or `hazards`."""
    for kind in KINDS:
        if word.lower() in (kind, singular(kind)):
            return kind
    names = [singular(kind) for kind in KINDS]
    if word.lower() in SETTABLE_SECTIONS:
        raise InputError(f"A project has one {word}. Use 'safetyws show {word}' and 'safetyws set {word} KEY=VALUE'.")
    raise InputError(f"'{word}' is no kind of record.{did_you_mean(word, names)} The kinds are {', '.join(names)}.")


def add_record(
    edit: Edit, kind: str, id: str | None, assignments: Sequence[Assignment], file: str | None = None
) -> str:
    """Returns the id, which is made if none is given."""
    _refuse_acceptance(assignments)
    if id is not None and not id.strip():
        raise InputError("The id is empty. Leave it out to have one made.")
    given = [*([Assignment("id", "=", id.strip())] if id else []), *assignments]
    shape = shape_of(KINDS[kind])
    record = _applied(edit, {}, KINDS[kind], given)
    if lacking := [key for key, field in shape.fields.items() if field.is_required and key not in {"id", *record}]:
        keys = " and ".join(f"{key}=..." for key in lacking)
        raise InputError(f"A new {KINDS[kind].noun} needs {keys} ('safetyws fields {singular(kind)}' lists its keys).")
    return edit.add(kind, record, file)


def change_record(edit: Edit, id: str, assignments: Sequence[Assignment]) -> None:
    """`id` may also be a section: item, policy or report."""
    if id in SETTABLE_SECTIONS and id not in edit:
        edit.set_section(id, _applied(edit, edit.section(id), SECTIONS[id], assignments))
        return
    kind, old = edit.kind_of(id), edit.get(id)
    _refuse_acceptance(assignments)
    keys = {assignment.steps[0].lower() for assignment in assignments}
    if "id" in keys:
        raise InputError(f"An id is changed with 'safetyws rename {id} NEW', so that the links to it follow.")
    if kind == "reviews" and is_closed(old) and not keys.issubset(_OPEN_AFTER_CLOSING):
        raise RefusedError(f"{id} is closed, and its minutes stand. You can set {', '.join(_OPEN_AFTER_CLOSING)}.")
    first_on_modes = next((one for one in assignments if one.key.lower().replace("-", "_") == "active_in"), None)
    if kind == "measures" and old.get("active_in") is None and first_on_modes and first_on_modes.operator != "=":
        raise InputError(f"{id} is active in every mode. To limit it, name all its modes: active_in=MODE,MODE.")
    new = _applied(edit, old, KINDS[kind], assignments)
    if kind == "events":
        _keep_reasons_with_their_class(old, new, {assignment.key.lower() for assignment in assignments})
    edit.replace(id, new)


def is_closed(review: Mapping[str, Any]) -> bool:
    return str(review.get("status")).strip().lower() == "closed"


def _applied(edit: Edit, data: dict[str, Any], part: type[Part], assignments: Sequence[Assignment]) -> dict[str, Any]:
    return apply_assignments(data, shape_of(part), assignments, is_id=lambda text: text in edit)


def _refuse_acceptance(assignments: Sequence[Assignment]) -> None:
    if any(assignment.steps[0].lower() == WRITTEN_BY_ACCEPTING for assignment in assignments):
        raise RefusedError(
            "An acceptance cannot be set or changed this way. "
            "Use 'safetyws claim accept ID --by NAME' or 'safetyws claim withdraw ID'."
        )


def _keep_reasons_with_their_class(old: Mapping[str, Any], new: dict[str, Any], keys: set[str]) -> None:
    """When a class changes, ask for a new rationale and drop the old source: both were given for the old class."""
    for parameter in PARAMETERS:
        then, now = old.get(parameter), new.get(parameter)
        if not (isinstance(then, dict) and isinstance(now, dict)) or _class(then) in ("", _class(now)):
            continue
        if then.get("rationale") and f"{parameter}.rationale" not in keys:
            raise RefusedError(
                f"The rationale of the {parameter} was given for {then['class']}. "
                f'Add {parameter}.rationale="..." for the new class. Nothing was changed.'
            )
        if f"{parameter}.source" not in keys:
            now.pop("source", None)


def _class(judgement: Mapping[str, Any]) -> str:
    return str(judgement.get("class") or "").strip()[-1:]
