"""Generating situations and unrated events from the plausible combinations. Existing records are kept."""

import hashlib
import json
import re
from base64 import b32encode
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from safetyws.analysis.hara.combinations import (
    Combination,
    Setting,
    funnel_of,
    settings_of,
    situation_name,
    suggested_exposure,
)
from safetyws.catalog.links import broken_links
from safetyws.editing.adoption import adopt
from safetyws.errors import InputError
from safetyws.model.generation import Generation
from safetyws.model.hara import Event
from safetyws.model.project import MODE
from safetyws.store.edit import Edit

ORIGIN = "hara generate"
FILE = "hara.yaml"

_FLAG = f"{ORIGIN}: "
_SHORTEST_DIGEST = 5
_WITHOUT_LOOKALIKES = str.maketrans("ILOU", "1089")


@dataclass
class Generated:
    funnel: Generation
    adopted_hazards: list[str]
    situations_added: list[str] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    obsolete: dict[str, str] = field(default_factory=dict)  # with the reason
    revived: list[str] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return asdict(self) | {"funnel": self.funnel.model_dump(mode="json")}


def generate(edit: Edit, chosen: Mapping[str, Sequence[str]], *, reset: bool = False) -> Generated:
    """Add the missing events to an edit. `chosen` is merged into the last choices, or replaces them with `reset`.

    A project without hazards adopts those of the catalog first.
    """
    project = edit.before
    if broken := broken_links(project.catalogs, project.model.records):
        raise InputError(findings=broken)
    adopted = [] if project.model.hazards else list(adopt(edit, project.catalogs.hazards).added.values())
    project = edit.preview() if adopted else project
    model, catalogs = project.model, project.catalogs
    earlier = model.generation.chosen if model.generation and not reset else {}
    funnel = funnel_of(model, catalogs, {**earlier, **chosen})
    outcome = Generated(funnel.summary, adopted)

    setting_of = settings_of(model.situations, catalogs)
    situation_of = {setting: id for id, setting in sorted(setting_of.items(), reverse=True)}
    combinations = {(one.hazard, one.setting): one for one in funnel.combinations}
    covered = set()
    for event in model.events.values():
        key = event.hazard, setting_of[event.situation]
        covered.add(key)
        _update_obsolete(edit, event, combinations.get(key), outcome)

    for key, combination in combinations.items():
        if combination.dropped_by or key in covered:
            continue
        if combination.setting not in situation_of:
            situation_of[combination.setting] = _add_situation(edit, combination)
            outcome.situations_added.append(situation_of[combination.setting])
        hazard = model.hazards[combination.hazard]
        event_fields = {
            "id": _id_for(edit, "HE", hazard.id.removeprefix("H-"), hazard.id, combination.setting),
            "name": f"{hazard.title}, {situation_name(combination.values, catalogs)}",
            "hazard": hazard.id,
            "situation": situation_of[combination.setting],
            "origin": ORIGIN,
        }
        outcome.added.append(edit.add("events", event_fields))
    if funnel.summary != model.generation:
        edit.set_section("generation", funnel.summary.model_dump(mode="json", exclude_defaults=True), FILE)
    return outcome


def _update_obsolete(edit: Edit, event: Event, combination: Combination | None, outcome: Generated) -> None:
    """Flag a generated event that no longer applies. An event or a flag that a person wrote is left alone."""
    if combination and not combination.dropped_by:
        outcome.kept.append(event.id)
        if event.obsolete.startswith(_FLAG):
            edit.update(event.id, {"obsolete": None})
            outcome.revived.append(event.id)
    elif event.origin == ORIGIN:
        rule = combination and combination.dropped_by
        reason = f"{rule.id} drops it. {rule.name}" if rule else "Its situation is no longer among the combinations."
        outcome.obsolete[event.id] = reason
        if not event.obsolete or event.obsolete.startswith(_FLAG):
            edit.update(event.id, {"obsolete": _FLAG + reason})


def _add_situation(edit: Edit, combination: Combination) -> str:
    catalogs = edit.before.catalogs
    conditions = {name: value for name, value in combination.values.items() if (name, value) in combination.setting}
    mode = conditions.pop(MODE, None)
    name = situation_name(combination.values, catalogs)
    suggestion = suggested_exposure(combination.values, catalogs)
    fields = {
        "id": _id_for(edit, "SIT", mode or "", "", combination.setting),
        "name": name[:1].upper() + name[1:],
        "mode": mode,
        "conditions": conditions or None,
        "suggested_exposure": suggestion and suggestion.exposure,
        "origin": ORIGIN,
    }
    return edit.add("situations", fields)


def _id_for(edit: Edit, prefix: str, word: str, hazard: str, setting: Setting) -> str:
    """An id made from the hazard and the setting alone, so that two git branches give one event the same id."""
    digest = b32encode(hashlib.sha256(json.dumps([hazard, sorted(setting)]).encode()).digest()).decode()
    digest = digest.translate(_WITHOUT_LOOKALIKES)
    stem = "-".join(filter(None, [prefix, re.sub(r"\W+", "", word.upper())[:10]]))
    return next(id for length in range(_SHORTEST_DIGEST, 52) if (id := f"{stem}-{digest[:length]}") not in edit)
