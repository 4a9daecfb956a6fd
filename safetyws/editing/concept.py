"""Drafting the functional safety concept. Each function adds to an edit, which the caller commits."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from safetyws.analysis.assessment import assess
from safetyws.errors import InputError, RefusedError
from safetyws.model.concept import ROLES, Role
from safetyws.model.hara import Goal
from safetyws.model.model import Model
from safetyws.store.edit import Edit

_SHARES = re.compile(r"(QM|[A-D])(?:\([A-D]\))?[+,](QM|[A-D])(?:\([A-D]\))?")


class ChainLink(NamedTuple):
    """The sensor, the processor or the actuator of a safety mechanism."""

    elements: Sequence[str]
    reaction_time_s: float | None = None


def derive_chain(
    edit: Edit, goal: str, chain: Mapping[Role, ChainLink], measures: Sequence[str] = (), id: str | None = None
) -> list[str]:
    """One E/E requirement for each link. Their ids are `id` with -SENSOR, -PROCESSOR and -ACTUATOR, or are made."""
    model = _model_with(edit, goal, measures)
    drafts = []
    for role in (role for role in ROLES if role in chain):
        elements = [model.need(element, "elements").id for element in dict.fromkeys(chain[role].elements)]
        if not elements:
            raise InputError(f"The {role} has a time, but no element. Add --{role} ELEMENT.")
        drafts.append(
            {
                "id": id and f"{id}-{role.upper()}",
                "statement": f"The {role} shall {_duty(role, model.goals[goal], measures, model)}",
                "goals": [goal],
                "type": None if measures else "ee",
                "role": role,
                "elements": elements,
                "measures": list(dict.fromkeys(measures)) or None,
                "reaction_time_s": chain[role].reaction_time_s,
            }
        )
    return _add_drafts(edit, drafts)


def derive_for_measures(edit: Edit, goal: str, measures: Sequence[str], id: str | None = None) -> list[str]:
    """One requirement for each measure that has no sensor or actuator, such as a housing, on the same elements."""
    model = _model_with(edit, goal, measures)
    if not measures:
        raise InputError("Name the chain with --sensor, --processor and --actuator, or a measure with --measure.")
    drafts = []
    for number, measure in enumerate((model.measures[one] for one in dict.fromkeys(measures)), 1):
        drafts.append(
            {
                "id": f"{id}-{number}" if id and len(measures) > 1 else id,
                "statement": f"This measure shall be in place: {measure.title.removesuffix('.')}.",
                "goals": [goal],
                "elements": list(measure.elements) or None,
                "measures": [measure.id],
            }
        )
    return _add_drafts(edit, drafts)


def decompose(
    edit: Edit, id: str, shares: str, independence: str, parts: Sequence[str] = (), elements: Sequence[str] = ()
) -> list[str]:
    """Share a requirement's ASIL between two. A part that does not exist yet is drafted as a copy of the whole."""
    edit.before.model.need(id, "requirements")
    whole = assess(edit.before).requirements[id]
    match = _SHARES.fullmatch("".join(shares.upper().replace("ASIL", "").split()))
    if match is None:
        raise InputError(f"'{shares}' is no pair of ASILs. Write it as in B+B, C+A or D+QM.")
    if not independence.strip():
        raise InputError("A decomposition needs the argument that its parts are independent.")
    for option, given in (("--part", parts), ("--element", elements)):
        if len(given) not in (0, 2):
            raise InputError(f"Give {option} twice, once for each part in the order of --into, or not at all.")
    if whole.requirement.decomposition:
        raise RefusedError(f"{id} is already decomposed. Clear that first with 'safetyws set {id} decomposition='.")
    if whole.asil in (None, "QM"):
        raise RefusedError(f"{id} has no ASIL to decompose ({whole.asil_text}).")
    if parts and (parts[0] == parts[1] or id in parts):
        raise InputError("The two parts must differ from each other, and from the requirement that they share.")
    copied = whole.requirement.model_dump(include={"statement", "role", "reaction_time_s"}, exclude_defaults=True)
    ids = []
    for position, share in enumerate(match.groups()):
        part = parts[position] if parts else None
        fields: dict[str, Any] = {"asil": f"{share}({whole.goal_asil})"}
        if elements:
            fields["elements"] = [edit.before.model.need(elements[position], "elements").id]
        if part and part in edit:
            edit.update(edit.before.model.need(part, "requirements").id, fields)
            ids.append(part)
        else:
            ids.append(edit.add("requirements", {"id": part, **copied, **fields}))
    edit.update(id, {"decomposition": {"into": ids, "independence": independence.strip()}})
    if faults := assess(edit.preview()).requirements[id].decomposition_faults:
        raise RefusedError(f"{id} cannot be decomposed so: {'; '.join(faults)}. Nothing was changed.")
    return ids


def _model_with(edit: Edit, goal: str, measures: Sequence[str]) -> Model:
    model = edit.before.model
    model.need(goal, "goals")
    for measure in measures:
        model.need(measure, "measures")
    return model


def _duty(role: Role, goal: Goal, measures: Sequence[str], model: Model) -> str:
    """What a link of the chain shall do. The text names no id or element, so a rename cannot make it wrong."""
    addressed = dict.fromkeys(model.records[node].title for id in measures for node in model.measures[id].addresses)
    faults = f"these faults: {'; '.join(addressed)}" if addressed else "the faults that can violate the safety goal"
    safe_state = f": {goal.safe_state}" if goal.safe_state else ""
    duties: dict[Role, str] = {
        "sensor": f"sense the signals that reveal {faults}",
        "processor": f"evaluate the sensed signals and request the safe state on {faults}",
        "actuator": f"on request bring about the safe state{safe_state}",
    }
    return f"{duties[role].removesuffix('.')}."


def _add_drafts(edit: Edit, drafts: Sequence[Mapping[str, Any]]) -> list[str]:
    for draft in drafts:
        for other in edit.before.model.requirements.values():
            is_alike = all(
                set(getattr(other, key)) == set(draft[key] or ()) for key in ("goals", "elements", "measures")
            )
            if is_alike and other.role == draft.get("role"):
                raise RefusedError(f"{other.id} is already derived in this way. Nothing was added.")
    return [edit.add("requirements", draft) for draft in drafts]
