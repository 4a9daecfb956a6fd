"""What a claim does to the ratings, or would do if it were accepted."""

from dataclasses import dataclass, replace

from safetyws.analysis.hara.ratings import EventResult, GoalResult, rate_events, rate_goals
from safetyws.analysis.results import Results


@dataclass(frozen=True)
class Effect:
    """A claim's events and their goals, each as a pair: without its credit, and with it."""

    events: tuple[tuple[EventResult, EventResult], ...]
    goals: tuple[tuple[GoalResult, GoalResult], ...]

    @property
    def changes_nothing(self) -> bool:
        return all((one.required, one.residual) == (other.required, other.residual) for one, other in self.events)


def effect_of(results: Results, id: str) -> Effect:
    """Rate the project without the claim and with it. A refused claim earns nothing on either side."""
    model, result = results.model, results.claims[id]
    credited = result if result.status == "refused" else replace(result, status="accepted")
    sides = (replace(result, status="proposed"), credited)
    without, with_it = (rate_events(model, {**results.claims, id: side}) for side in sides)
    goals_without, goals_with = rate_goals(model, without), rate_goals(model, with_it)
    goals = dict.fromkeys(goal for event in result.claim.events if (goal := model.events[event].goal))
    return Effect(
        tuple((without[event], with_it[event]) for event in result.claim.events),
        tuple((goals_without[goal], goals_with[goal]) for goal in goals),
    )
