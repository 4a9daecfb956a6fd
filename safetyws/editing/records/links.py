"""Renaming and removing records, and what that means for the links to them.

An acceptance is never rewritten. It names what it rests on by id, so a claim whose basis is renamed goes stale.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any, NamedTuple

from safetyws.catalog import load_catalogs
from safetyws.editing.records.assignments import as_list
from safetyws.editing.records.fields import is_closed
from safetyws.errors import InputError, RefusedError
from safetyws.model.model import KINDS
from safetyws.model.shapes import shape_of
from safetyws.store.edit import Edit
from safetyws.wording import first_lines

_MOST_NAMED = 20


class Mention(NamedTuple):
    """The record `id` names `target` in its dotted `field`."""

    id: str
    field: str
    target: str


class Removal(NamedTuple):
    removed: list[str]  # with the waivers that went with them
    unlinked: list[str]
    tables: list[str]  # the files of removed evidence, which stay


def mentions_of(edit: Edit, targets: Collection[str]) -> list[Mention]:
    """The links to these records. They are read from the raw YAML, so that a broken project can be mended."""
    target_kinds = {edit.kind_of(target) for target in targets}
    found: list[Mention] = []
    for kind, record_type in KINDS.items():
        fields = [dotted for dotted, kinds in record_type.linked.items() if target_kinds.intersection(kinds)]
        fields += [record_type.attached_by] if record_type.attached_by else []
        for id in edit.ids(kind) if fields else ():
            record = edit.view(id)
            found += (
                Mention(id, field, name) for field in fields for name in _ids_in(record, field) if name in targets
            )
    return list(dict.fromkeys(found))


def rename_record(edit: Edit, old: str, new: str) -> list[str]:
    """Returns the ids of the other records that were changed with it."""
    new = new.strip()
    mentions, kind = mentions_of(edit, [old]), edit.kind_of(old)
    if not new or new == old:
        raise InputError(f"Give {old} another id.")
    if new in edit:
        raise RefusedError(f"The id {new} is already used among the {edit.kind_of(new)}.")
    for id, field, _ in mentions:
        edit.replace(id, _mapped(edit.get(id), field.split("."), lambda name: new if name == old else name))
    reviews = [id for id in edit.ids("reviews") if _follow_in_review(edit, id, kind, old, new)]
    edit.update(old, {"id": new})
    return list(dict.fromkeys([*(mention.id for mention in mentions), *reviews]))


def remove_records(edit: Edit, ids: Sequence[str], unlink: bool = False) -> Removal:
    """A waiver goes with its record, or it would cover the whole project."""
    going = set(ids)
    tables = [str(edit.get(id).get("file")) for id in dict.fromkeys(ids) if edit.kind_of(id) == "evidence"]
    mentions = [mention for mention in mentions_of(edit, going) if mention.id not in going]
    if mentions and not unlink:
        advice = "Remove those too, link them to something else, or add --unlink to take the links out."
        raise RefusedError(f"Nothing was removed, because other records link to it:\n{_listed(mentions)}\n{advice}")
    if needed := [mention for mention in mentions if _cannot_do_without(edit, mention, going)]:
        advice = "Name them in the same command to remove them too, or first link them to something else."
        raise RefusedError(f"Nothing was removed, because these cannot stand without it:\n{_listed(needed)}\n{advice}")
    for id, field in dict.fromkeys((mention.id, mention.field) for mention in mentions):
        if field == KINDS[edit.kind_of(id)].attached_by:
            edit.remove(id)
        else:
            edit.replace(id, _mapped(edit.get(id), field.split("."), lambda name: None if name in going else name))
    for id in going:
        edit.remove(id)
    affected = dict.fromkeys([*ids, *(mention.id for mention in mentions)])
    return Removal([id for id in affected if id not in edit], [id for id in affected if id in edit], tables)


def _ids_in(written: Any, dotted: str) -> Iterator[str]:
    key, _, rest = dotted.partition(".")
    for entry in as_list(written.get(key) if isinstance(written, dict) else None):
        if rest:
            yield from _ids_in(entry, rest)
        elif isinstance(entry, str):
            yield entry.strip()


def _mapped(written: Any, steps: Sequence[str], change: Callable[[str], str | None]) -> Any:
    """The data with each id at the end of the steps changed.

    An id changed to None is taken out, and with it a citation or a decomposition that is left naming nothing.
    """
    if not written:
        return written
    if isinstance(written, list):
        return [entry for entry in (_mapped(old, steps, change) for old in written) if entry is not None] or None
    if not steps:
        return change(written.strip()) if isinstance(written, str) else written
    if not isinstance(written, dict) or written.get(steps[0]) is None:
        return written
    value = _mapped(written[steps[0]], steps[1:], change)
    if value is not None:
        return written | {steps[0]: value}
    return None if steps[0] in ("id", "into") else {key: old for key, old in written.items() if key != steps[0]}


def _cannot_do_without(edit: Edit, mention: Mention, going: set[str]) -> bool:
    is_required = shape_of(KINDS[edit.kind_of(mention.id)]).fields[mention.field.partition(".")[0]].is_required
    return is_required and going.issuperset(_ids_in(edit.get(mention.id), mention.field))


def _listed(mentions: Sequence[Mention]) -> str:
    lines = [f"{id} names {target} in '{field}'" for id, field, target in mentions]
    return "\n".join(f"  {line}" for line in first_lines(lines, _MOST_NAMED))


def _follow_in_review(edit: Edit, id: str, kind: str, old: str, new: str) -> bool:
    """A review that is still running follows the new id. A closed one is minutes, and stays as it was."""
    review = edit.get(id)
    if is_closed(review):
        return False
    catalog_topics = {"questions"}
    if kind in ("failures", "measures") and old in load_catalogs(edit.root).of_kind(kind):
        catalog_topics.add(kind)  # there the item is the catalog's entry, which keeps its id

    def record(name: str) -> str:
        return new if name == old else name

    def item_of(topic: object) -> Callable[[str], str]:
        if topic == "guide-words":
            return lambda name: new + name[len(old) :] if name.rpartition(":")[0] == old else name
        return str if topic in catalog_topics else record

    followed = _mapped(review, ["scope", "hazard"], record)
    for topic in review.get("agenda") or ():
        followed = _mapped(followed, ["agenda", topic], item_of(topic))
    if decisions := [one for one in as_list(review.get("decisions")) if isinstance(one, dict)]:
        renamed = [_mapped(one, ["item"], item_of(one.get("topic"))) for one in decisions]
        renamed = [_mapped(one, ["records"], record) for one in renamed]
        followed = followed if renamed == decisions else followed | {"decisions": renamed}
    if followed != review:
        edit.replace(id, followed)
    return bool(followed != review)
