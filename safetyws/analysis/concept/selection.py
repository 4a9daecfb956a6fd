"""The safety concept of one goal, or of all: requirements and timings."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.concept.requirements import RequirementResult
from safetyws.analysis.concept.timing import Timing
from safetyws.analysis.hara.ratings import GoalResult
from safetyws.errors import Finding


@dataclass(frozen=True)
class GoalRequirements:
    goals: Sequence[GoalResult]
    requirements: Sequence[RequirementResult]

    @property
    def without_goal(self) -> list[RequirementResult]:
        return [result for result in self.requirements if not result.goals]

    def as_json(self) -> dict[str, Any]:
        return {"goals": [g.as_json() for g in self.goals], "requirements": [r.as_json() for r in self.requirements]}


@dataclass(frozen=True)
class GoalTimings:
    timings: Sequence[Timing]
    untimed_goals: Sequence[str]  # for which no detector is at work
    untimed_overruns: Sequence[Finding]  # where the reaction alone takes longer than such a goal's FTTI

    def as_json(self) -> dict[str, Any]:
        return {"timings": [timing.as_json() for timing in self.timings], "untimed_goals": self.untimed_goals}


def concept_of(assessment: Assessment, goal: str | None = None) -> GoalRequirements:
    return GoalRequirements(
        [assessment.goals[id] for id in _goal_ids(assessment, goal)],
        [result for result in assessment.requirements.values() if goal is None or goal in result.goals],
    )


def timings_of(assessment: Assessment, goal: str | None = None) -> GoalTimings:
    timings = [timing for timing in assessment.timings if goal in (None, timing.goal)]
    timed = {timing.goal for timing in timings}
    untimed = [id for id in _goal_ids(assessment, goal) if id not in timed]
    overruns = [error for error in assessment.errors if error.rule == "ftti-overrun" and error.id in untimed]
    return GoalTimings(timings, untimed, overruns)


def _goal_ids(assessment: Assessment, goal: str | None) -> list[str]:
    return list(assessment.goals) if goal is None else [assessment.model.need(goal, "goals").id]


def as_tree(results: Sequence[RequirementResult]) -> list[tuple[RequirementResult, int]]:
    """Order requirements so that each follows its first parent, and give each its depth."""
    by_id = {result.id: result for result in results}
    children: dict[str | None, list[RequirementResult]] = {}
    for result in results:
        children.setdefault(next((parent for parent in result.parents if parent in by_id), None), []).append(result)
    ordered, pending = [], [(root, 0) for root in reversed(children.get(None, []))]
    while pending:
        result, depth = pending.pop()
        ordered.append((result, depth))
        pending += ((child, depth + 1) for child in reversed(children.get(result.id, [])))
    return ordered
