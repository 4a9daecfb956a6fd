"""Detection time from the evidence, plus reaction time, against each goal's fault-tolerant time interval."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any, Literal, NamedTuple

from safetyws.analysis.criteria import number
from safetyws.analysis.ratings import GoalResult
from safetyws.analysis.requirements import RequirementResult
from safetyws.evidence.figures import Figures, detection_time_quantile, figures_of_runs
from safetyws.model.concept import ROLES, Measure, Requirement
from safetyws.model.fields import same_mode
from safetyws.model.project import Project


@dataclass(frozen=True)
class Timing:
    """One detecting measure of one goal. It fits only if every time is known."""

    goal: str
    measure: str
    detector: str
    evidence: tuple[str, ...]
    detection_s: float | None
    reaction_s: float | None
    ftti_s: float | None
    slack_s: float | None
    verdict: Literal["fits", "overrun", "unknown"]
    text: str

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


class _Detection(NamedTuple):
    evidence: str
    seconds: float | None  # None after a miss or an unknown time
    at_least_s: float
    quantile: float
    has_faults: bool  # a summary table, or one of fault-free runs, says nothing about time


def _detection(evidence: str, figures: Figures, quantile: float = 1) -> _Detection:
    time = detection_time_quantile(figures.runs, quantile)
    if time is not None and math.isfinite(time):
        return _Detection(evidence, time, time, quantile, True)
    slowest = max((result.detection_time_s or 0 for result in figures.runs), default=0)
    at_least_s = slowest if quantile == 1 or time is not None else 0
    return _Detection(evidence, None, at_least_s, quantile, any(result.has_fault for result in figures.runs))


def _reaction_s(requirements: Sequence[Requirement]) -> float | None:
    """The slowest sensor, processor and actuator in a row, or the slowest requirement with no role if that is more."""
    slowest: dict[str | None, float] = {}
    for requirement in requirements:
        if requirement.reaction_time_s is not None:
            slowest[requirement.role] = max(slowest.get(requirement.role, 0), requirement.reaction_time_s)
    return max(slowest.get(None, 0), sum(slowest.get(role, 0) for role in ROLES)) if slowest else None


def time_goals(
    project: Project, goals: Mapping[str, GoalResult], serving: Mapping[str, Sequence[RequirementResult]]
) -> tuple[Timing, ...]:
    """A detector is timed for a goal if a claim that is not refused, or a requirement, puts it to work there."""
    model = project.model

    @cache
    def uncited(detector: str, mode: str | None) -> list[_Detection]:
        return [
            _detection(id, figures_of_runs(detector, runs))
            for id, evidence in model.evidence.items()
            if any(same_mode(mode, taken) for taken in evidence.modes)
            and (runs := [run for run in project.tables[id].runs if run.detector == detector])
        ]

    timings = []
    for goal in goals.values():
        requirements = [result.requirement for result in serving[goal.id]]
        detections = _cited_detections(goal, project)
        for id in {id for requirement in requirements for id in requirement.measures} - detections.keys():
            if detector := model.measures[id].detector:
                modes = {model.mode_of(result.event) for result in goal.events}
                active = filter(model.measures[id].is_active_in, modes)
                detections[id] = [found for mode in active for found in uncited(detector, mode)]
        for id in sorted(detections):
            own = [r for r in requirements if id in r.measures or not any(m in detections for m in r.measures)]
            timings.append(_timing(goal, model.measures[id], detections[id], _reaction_s(own)))
    return tuple(timings)


def _cited_detections(goal: GoalResult, project: Project) -> dict[str, list[_Detection]]:
    detections: dict[str, list[_Detection]] = defaultdict(list)
    claims = {claim.id: claim for event in goal.events for claim in event.claims if claim.status != "refused"}
    for claim in claims.values():
        for measure in project.model.measures_of(claim.claim):
            for cited in claim.citations:
                if cited.figures and cited.citation.detector == measure.detector:
                    limit = cited.citation.requires.detection_time_max_s
                    found = _detection(cited.citation.id, cited.figures, limit.quantile if limit else 1)
                    detections[measure.id].append(found)
    return detections


def _timing(goal: GoalResult, measure: Measure, found: Sequence[_Detection], reaction_s: float | None) -> Timing:
    ftti_s = goal.goal.ftti_s
    found = [detection for detection in found if detection.has_faults]
    at_least_s = max((detection.at_least_s for detection in found), default=0)
    detection_s = at_least_s if found and all(detection.seconds is not None for detection in found) else None
    total_s = round(at_least_s + (reaction_s or 0), 9)
    quantile = min((detection.quantile for detection in found), default=1)
    share = f" ({number(quantile * 100)} % of the faults)" if quantile < 1 else ""
    text = f"detection takes {'' if detection_s is not None else 'at least '}{number(at_least_s)} s{share}"
    if reaction_s is not None:
        text += f" and reaction {number(reaction_s)} s"
    lacks = {
        "no evidence gives a detection time for every fault": detection_s,
        "no requirement gives a reaction_time_s": reaction_s,
        "the goal has no ftti_s": ftti_s,
    }
    verdict: Literal["fits", "overrun", "unknown"]
    if ftti_s is not None and total_s > ftti_s:
        verdict, text = (
            "overrun",
            f"{text}, which overruns the FTTI of {number(ftti_s)} s by {number(total_s - ftti_s)} s",
        )
    elif ftti_s is None or None in lacks.values():
        verdict, text = "unknown", ", and ".join(lack for lack, value in lacks.items() if value is None)
    else:
        verdict, text = "fits", f"{text}, which fits the FTTI of {number(ftti_s)} s"
    slack_s = None if ftti_s is None or None in lacks.values() else round(ftti_s - total_s, 9)
    evidence = tuple(sorted({detection.evidence for detection in found}))
    detector = measure.detector or ""
    return Timing(goal.id, measure.id, detector, evidence, detection_s, reaction_s, ftti_s, slack_s, verdict, text)
