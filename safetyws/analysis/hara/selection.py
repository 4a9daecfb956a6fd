"""The hazardous events that a reader asks for, with their safety goals."""

from collections.abc import Sequence

from safetyws.analysis.hara.ratings import EventResult, GoalResult
from safetyws.analysis.results import Results
from safetyws.model.hara import Event


def select_events(
    results: Results, id: str | None = None, among: Sequence[Event] | None = None
) -> tuple[list[EventResult], list[GoalResult]]:
    """`id` names one event, or a goal to take its events. With no choice at all, goals without events come too."""
    events = list(results.events.values()) if among is None else [results.events[event.id] for event in among]
    if id is None and among is None:
        return events, list(results.goals.values())
    if id is not None:
        results.model.need(id, "events", "goals")
        events = [result for result in events if id in (result.id, result.event.goal)]
    named = {id, *(result.event.goal for result in events)}
    return events, [goal for goal in results.goals.values() if goal.id in named]
