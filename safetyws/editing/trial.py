"""Trying measures out: what a claim would do to the ratings if it were accepted. Nothing here writes."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.hara.ratings import EventResult, GoalResult, rate_events, rate_goals
from safetyws.editing.adoption import adopt
from safetyws.editing.rating import parse_classes
from safetyws.errors import InputError
from safetyws.model.asil import Parameter, class_name
from safetyws.model.claims import Criteria
from safetyws.store.edit import Edit
from safetyws.wording import did_you_mean


@dataclass(frozen=True)
class Effect:
    """A claim's events and their goals, each as a pair: without its credit, and with it."""

    events: tuple[tuple[EventResult, EventResult], ...]
    goals: tuple[tuple[GoalResult, GoalResult], ...]

    @property
    def changes_nothing(self) -> bool:
        return all((one.required, one.residual) == (other.required, other.residual) for one, other in self.events)


def effect_of(assessment: Assessment, id: str) -> Effect:
    """A refused claim can earn nothing, so both sides are alike for it."""
    model, result = assessment.model, assessment.claims[id]
    credited = result if result.status == "refused" else replace(result, status="accepted")
    sides = (replace(result, status="proposed"), credited)
    without, with_it = (rate_events(model, {**assessment.claims, id: side}) for side in sides)
    goals_without, goals_with = rate_goals(model, without), rate_goals(model, with_it)
    goals = dict.fromkeys(goal for event in result.claim.events if (goal := model.events[event].goal))
    return Effect(
        tuple((without[event], with_it[event]) for event in result.claim.events),
        tuple((goals_without[goal], goals_with[goal]) for goal in goals),
    )


@dataclass(frozen=True)
class Trial:
    """`measures` are the project's, or catalog entries. The evidence is cited for each measure that has a detector."""

    events: Sequence[str]
    measures: Sequence[str]
    classes: dict[Parameter, str]
    rationale: str = ""
    evidence: str = ""
    criterion: str = "gtr_margin_min_s"
    limit: float = 0


def propose(edit: Edit, trial: Trial, claim_id: str | None = None) -> str:
    """Add the trial to an edit as a claim that nobody has accepted, and return its id. Preview it, or commit it."""
    model = edit.before.model
    if not trial.events or not trial.measures:
        raise InputError("Choose an event and at least one measure.")
    if not trial.classes:
        raise InputError("Choose the severity or the controllability that the measures should reach.")
    for id in trial.events:
        model.need(id, "events")
    measures = _own_measures(edit, trial.measures)
    claim: dict[str, Any] = {
        "id": claim_id,
        "events": list(trial.events),
        "measures": measures,
        **{parameter: class_name(parameter, number) for parameter, number in parse_classes(trial.classes).items()},
        "rationale": trial.rationale.strip() or None,
        "evidence": _citations(edit, trial, measures) or None,
    }
    return edit.add("claims", claim)


def _own_measures(edit: Edit, ids: Collection[str]) -> list[str]:
    own, known = edit.before.model.measures, edit.before.catalogs.measures
    for id in ids:
        if id not in own and id not in known:
            raise InputError(f"There is no measure {id}.{did_you_mean(id, [*own, *known])}")
    adoption = adopt(edit, [id for id in ids if id not in own])
    return list(dict.fromkeys((adoption.added | adoption.already_there).get(id, id) for id in ids))


def _citations(edit: Edit, trial: Trial, measures: list[str]) -> list[dict[str, Any]]:
    if not trial.evidence:
        return []
    edit.before.model.need(trial.evidence, "evidence")
    if trial.criterion not in Criteria.model_fields:
        raise InputError(f"There is no criterion {trial.criterion}. There are {', '.join(Criteria.model_fields)}.")
    detectors = dict.fromkeys(filter(None, (edit.get(id).get("detector") for id in measures)))
    return [{"id": trial.evidence, "detector": one, "requires": {trial.criterion: trial.limit}} for one in detectors]
