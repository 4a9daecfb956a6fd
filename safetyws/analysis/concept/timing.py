"""Detection time from the evidence, plus reaction time, against each goal's fault-tolerant time interval."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache, partial
from typing import Any, Literal, NamedTuple

from safetyws.analysis.concept.requirements import RequirementResult
from safetyws.analysis.hara.ratings import GoalResult
from safetyws.evidence.figures import Figures, detection_time_quantile, figures_of_runs
from safetyws.model.concept import ROLES, Measure
from safetyws.model.fields import same_mode
from safetyws.model.hara import Goal
from safetyws.model.project import Project
from safetyws.wording import exact


@dataclass(frozen=True)
class Timing:
    """One detecting measure of one goal. It fits only if every time is known, and no cited fault takes longer."""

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
    mode: str | None
    figures: Figures
    quantile: float = 1
    left_out: int = 0  # runs, by the citation's filter

    @property
    def fault_times_s(self) -> list[float]:
        """A fault with no valid alarm counts as infinite. A summary table has no times."""
        times = (result.detection_time_s for result in self.figures.runs if result.has_fault)
        return [math.inf if time is None else time for time in times]

    @property
    def seconds(self) -> float | None:
        """None after a miss or an unknown time."""
        time = detection_time_quantile(self.figures.runs, self.quantile)
        return time if time is not None and math.isfinite(time) else None

    @property
    def at_least_s(self) -> float:
        if self.seconds is not None:
            return self.seconds
        if self.quantile < 1 and detection_time_quantile(self.figures.runs, self.quantile) is None:
            return 0
        return max(filter(math.isfinite, self.fault_times_s), default=0)


class _Reaction(NamedTuple):
    at_least_s: float
    lacks: str  # why the whole reaction time is not known; empty if it is


def time_goals(
    project: Project, goals: Mapping[str, GoalResult], serving: Mapping[str, Sequence[RequirementResult]]
) -> tuple[Timing, ...]:
    """A detector is timed for a goal if a claim that is not refused, or a requirement, puts it to work there."""
    model, uncited = project.model, cache(partial(_uncited_detections, project))  # many goals share them
    timings = []
    for goal in goals.values():
        cited = _cited_detections(goal, project)
        required = {id for result in serving[goal.id] for id in result.requirement.measures}
        detecting = cited.keys() | {id for id in required if model.measures[id].detector}
        for measure in (model.measures[id] for id in sorted(detecting)):
            needed = _modes_at_work(measure, goal, project)
            found = cited.get(measure.id, [])
            modes = needed if found else {model.mode_of(result.event) for result in goal.events}
            for mode in filter(measure.is_active_in, _without_evidence(modes, found)):
                found = found + uncited(measure.detector or "", mode)
            own = [
                result
                for result in serving[goal.id]
                if measure.id in result.requirement.measures or detecting.isdisjoint(result.requirement.measures)
            ]
            timings.append(_timing(goal.goal, measure, found, needed, _reaction(own, measure.id)))
    return tuple(timings)


def reaction_overrun(goal: Goal, requirements: Sequence[RequirementResult]) -> str | None:
    """Even with no detector to time, the reaction alone may take longer than the FTTI."""
    reaction_s = _reaction_at_least_s(requirements)
    if goal.ftti_s is None or reaction_s <= goal.ftti_s:
        return None
    return f"the reaction alone takes {exact(reaction_s)} s, which {_overruns(reaction_s, goal.ftti_s)}"


def _cited_detections(goal: GoalResult, project: Project) -> dict[str, list[_Detection]]:
    detections: dict[str, list[_Detection]] = {}
    model = project.model
    claims = {
        (claim.id, model.mode_of(result.event)): claim
        for result in goal.events
        for claim in result.claims
        if claim.status != "refused"
    }
    for (_, mode), claim in claims.items():
        for measure in model.measures_of(claim.claim):
            for cited in claim.citations:
                if cited.figures and cited.citation.detector == measure.detector:
                    limit = cited.citation.requires.detection_time_max_s
                    quantile = limit.quantile if limit else 1
                    found = _Detection(cited.citation.id, mode, cited.figures, quantile, cited.left_out)
                    detections.setdefault(measure.id, []).append(found)
    return detections


def _uncited_detections(project: Project, detector: str, mode: str | None) -> list[_Detection]:
    """All the runs that the project has of a detector in a mode."""
    return [
        _Detection(id, mode, figures_of_runs(detector, runs))
        for id, evidence in project.model.evidence.items()
        if any(same_mode(mode, taken) for taken in evidence.modes)
        and (runs := [run for run in project.tables[id].runs if run.detector == detector])
    ]


def _modes_at_work(measure: Measure, goal: GoalResult, project: Project) -> set[str | None]:
    """The modes of the goal's events in which the measure is active, and stands on a path to the hazard."""
    model = project.model
    cases = {(model.mode_of(result.event), result.event.hazard, result.event.causes) for result in goal.events}
    return {
        mode
        for mode, hazard, causes in cases
        if measure.is_active_in(mode)
        and not (measure.addresses and model.net.on_paths(hazard, causes).isdisjoint(measure.addresses))
    }


def _without_evidence(modes: set[str | None], found: Sequence[_Detection]) -> list[str | None]:
    measured = {detection.mode for detection in found if detection.fault_times_s}
    return sorted((mode for mode in modes if not any(same_mode(mode, other) for other in measured)), key=str)


def _reaction_at_least_s(requirements: Sequence[RequirementResult]) -> float:
    """The slowest sensor, processor and actuator in a row, or the slowest requirement with no role if that is more."""
    slowest: dict[str | None, float] = {}
    for requirement in (result.requirement for result in requirements):
        slowest[requirement.role] = max(slowest.get(requirement.role, 0), requirement.reaction_time_s or 0)
    return round(max(slowest.get(None, 0), sum(slowest.get(role, 0) for role in ROLES)), 9)


def _reaction(requirements: Sequence[RequirementResult], measure: str) -> _Reaction:
    """The reaction time: from one requirement on the whole mechanism, or from a time for each link of the chain."""
    at_least_s = _reaction_at_least_s(requirements)
    timed = [result for result in requirements if result.requirement.reaction_time_s is not None]
    for result in timed:
        own = result.requirement
        if own.role is None and (measure in own.measures or (result.type == "ee" and not own.measures)):
            return _Reaction(at_least_s, "")
    timed_roles = {result.requirement.role for result in timed} - {None}
    if not timed_roles:
        return _Reaction(at_least_s, f"no requirement on {measure} gives a reaction_time_s")
    untimed = [f"the {role}" for role in ROLES if role not in timed_roles] or _untimed_links(requirements)
    return _Reaction(at_least_s, f"there is no reaction_time_s for {' or '.join(untimed)}" if untimed else "")


def _untimed_links(requirements: Sequence[RequirementResult]) -> list[str]:
    """The requirements that lack a reaction time. One may take it from a parent or child in the same role."""
    role_of = {result.id: result.requirement.role for result in requirements}
    related = {
        id
        for result in requirements
        for parent in result.parents
        if role_of.get(parent) == role_of[result.id]
        for id in (parent, result.id)
    }
    untimed = (result.id for result in requirements if result.requirement.reaction_time_s is None)
    return sorted(id for id in untimed if role_of[id] and id not in related)


def _timing(
    goal: Goal, measure: Measure, found: Sequence[_Detection], modes: set[str | None], reaction: _Reaction
) -> Timing:
    ftti_s = goal.ftti_s
    found = [detection for detection in found if detection.fault_times_s]
    at_least_s = max((detection.at_least_s for detection in found), default=0)
    detection_lacks = list(_detection_lacks(found, modes))
    lacks = list(filter(None, [*detection_lacks, reaction.lacks, "" if ftti_s else "the goal has no ftti_s"]))
    total_s = round(at_least_s + reaction.at_least_s, 9)
    text = f"detection takes {'at least ' if detection_lacks else ''}{exact(at_least_s)} s{_limits_of(found)}"
    if reaction.at_least_s or not reaction.lacks:
        text += f" and reaction {'at least ' if reaction.lacks else ''}{exact(reaction.at_least_s)} s"
    verdict: Literal["fits", "overrun", "unknown"]
    if ftti_s is not None and total_s > ftti_s:
        verdict, text = "overrun", f"{text}, which {_overruns(total_s, ftti_s)}"
    elif ftti_s is None or lacks:
        verdict, text = "unknown", ", and ".join(lacks)
    elif late := _late_faults(found, ftti_s - reaction.at_least_s):
        verdict, text = "unknown", f"{text}, but {late} missed or too late for the FTTI of {exact(ftti_s)} s"
    else:
        verdict, text = "fits", f"{text}, which fits the FTTI of {exact(ftti_s)} s"
    return Timing(
        goal.id,
        measure.id,
        measure.detector or "",
        evidence=tuple(sorted({detection.evidence for detection in found})),
        detection_s=None if detection_lacks else at_least_s,
        reaction_s=None if reaction.lacks else reaction.at_least_s,
        ftti_s=ftti_s,
        slack_s=None if ftti_s is None or lacks or verdict == "unknown" else round(ftti_s - total_s, 9),
        verdict=verdict,
        text=text,
    )


def _detection_lacks(found: Sequence[_Detection], modes: set[str | None]) -> Iterator[str]:
    if not found or any(detection.seconds is None for detection in found):
        yield "no evidence gives a detection time for every fault"
    for mode in _without_evidence(modes, found) if found else ():
        yield f"no evidence gives a detection time {f'when {mode}' if mode else 'for a situation with no mode'}"


def _limits_of(found: Sequence[_Detection]) -> str:
    quantile = min((detection.quantile for detection in found), default=1)
    left_out = max((detection.left_out for detection in found), default=0)
    limits = [f"{exact(quantile * 100)} % of the faults"] if quantile < 1 else []
    limits += [f"a filter leaves out {left_out} of the runs"] if left_out else []
    return f" ({'; '.join(limits)})" if limits else ""


def _late_faults(found: Sequence[_Detection], allowed_s: float) -> str:
    """Count the faults that were detected too late for the FTTI, also those that a quantile leaves out."""
    for detection in sorted(found, key=lambda one: (one.evidence, one.left_out)):
        times = detection.fault_times_s
        if late := sum(time > round(allowed_s, 9) for time in times):
            return f"{late} of {len(times)} faults in {detection.evidence} {'is' if late == 1 else 'are'}"
    return ""


def _overruns(total_s: float, ftti_s: float) -> str:
    return f"overruns the FTTI of {exact(ftti_s)} s by {exact(total_s - ftti_s)} s"
