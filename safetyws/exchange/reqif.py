"""Safety goals and requirements as ReqIF, the format in which requirements tools exchange them."""

import uuid
from dataclasses import dataclass
from datetime import UTC, datetime

from safetyws import __version__
from safetyws.analysis.assessment import Assessment
from safetyws.analysis.concept.requirements import RequirementResult
from safetyws.analysis.hara.ratings import GoalResult
from safetyws.model.project import Project
from safetyws.render.templates import environment, render
from safetyws.tables.cells.values import text_of

_NAMESPACE = uuid.UUID("6b1f0c1e-52d7-4c0b-9a53-0d3b6f1a7e44")  # never to be changed: every identifier rests on it
_COMMON = ("ReqIF.ForeignID", "ReqIF.Name", "ReqIF.Description", "ASIL")
_GOAL, _REQUIREMENT = "Safety goal", "Safety requirement"
_ATTRIBUTES = {
    _GOAL: (*_COMMON, "Safe state", "FTTI (s)", "Hazardous events"),
    _REQUIREMENT: (*_COMMON, "Technology", "Role", "Allocated to", "Measures", "Reaction time (s)", "Independence"),
}
_RELATIONS = ("derived from", "refines", "decomposes")


@dataclass(frozen=True)
class _Object:
    id: str
    type: str
    text: str
    values: dict[str, str]  # by attribute; empty ones are left out


def _object(id: str, type: str, text: str, *values: str | float | None) -> _Object:
    pairs = zip(_ATTRIBUTES[type], (id, *values), strict=True)
    return _Object(id, type, text, {name: text_of(value) for name, value in pairs if value not in (None, "")})


def _goal(result: GoalResult) -> _Object:
    goal, events = result.goal, ", ".join(event.id for event in result.events)
    details = goal.safe_state, goal.ftti_s, events
    return _object(goal.id, _GOAL, goal.statement, goal.name, goal.description, result.asil_text, *details)


def _requirement(result: RequirementResult) -> _Object:
    own = result.requirement
    details = result.type, own.role, ", ".join(own.elements), ", ".join(own.measures), own.reaction_time_s
    independence = own.decomposition.independence if own.decomposition else None
    return _object(
        own.id, _REQUIREMENT, own.statement, own.name, own.description, result.asil_text, *details, independence
    )


def _last_change(project: Project) -> str:
    """The time of the project's newest file, so that an unchanged project gives an unchanged export."""
    paths = [project.root / name for name in project.files] if project.root else []
    times = [path.stat().st_mtime for path in paths if path.is_file()]
    return (datetime.fromtimestamp(max(times), UTC) if times else datetime.now(UTC)).isoformat(timespec="seconds")


def export_reqif(assessment: Assessment, scope: str = "") -> bytes:
    """An object's identifier depends on its record's id and on `scope`, and on nothing else."""
    relations = []
    for id, requirement in assessment.model.requirements.items():
        relations += [("derived from", id, goal) for goal in requirement.goals]
        relations += [("refines", id, parent) for parent in requirement.refines]
        if requirement.decomposition:
            relations += [("decomposes", part, id) for part in requirement.decomposition.into]

    def identifier(*parts: str) -> str:
        return f"_{uuid.uuid5(_NAMESPACE, chr(0).join((scope, *parts)))}"

    context = {
        "title": assessment.model.item.name or "Safety concept",
        "is_draft": assessment.is_draft,
        "tool": f"safetyws {__version__}",
        "changed": _last_change(assessment.project),
        "identifier": identifier,
        "attributes": _ATTRIBUTES,
        "relation_types": _RELATIONS,
        "relations": relations,
        "documents": {
            "Safety goals": [_goal(result) for result in assessment.goals.values()],
            "Safety requirements": [_requirement(result) for result in assessment.requirements.values()],
        },
    }
    return render(environment(None), "exchange/concept.reqif", context).encode("utf-8")
