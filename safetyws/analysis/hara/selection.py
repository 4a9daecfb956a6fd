"""Choosing hazardous events by what they have: a hazard, a mode, a goal, a class or a word."""

from collections.abc import Mapping, Sequence

from safetyws.analysis.hara.ratings import EventResult, GoalResult
from safetyws.analysis.results import Results
from safetyws.errors import InputError
from safetyws.model.asil import PARAMETERS, UNRATED, class_name
from safetyws.model.hara import Event
from safetyws.model.model import Model
from safetyws.wording import did_you_mean

Filter = Mapping[str, Sequence[str]]


def _properties(event: Event, model: Model) -> dict[str, set[str]]:
    situation = model.situations[event.situation]
    values: dict[str, Sequence[str | None]] = {key.casefold(): [value] for key, value in situation.conditions.items()}
    values |= {"hazard": [event.hazard], "situation": [event.situation], "mode": [situation.mode]}
    values |= {"goal": [event.goal], "cause": event.causes}
    for parameter in PARAMETERS:
        number = event.judgement(parameter).class_
        values[parameter] = [None if number is None else class_name(parameter, number)]
    return {key: {(value or "none").casefold() for value in found} or {"none"} for key, found in values.items()}


def matching_events(model: Model, wanted: Filter) -> list[Event]:
    """The events that have, for every key, one of its values. A value that no event has is an error."""
    properties = {id: _properties(event, model) for id, event in model.events.items()}
    matches = list(model.events.values())
    for written, values in wanted.items():
        key = written.casefold()
        known = {value for own in properties.values() for value in own.get(key, ())}
        if not known:
            keys = sorted({key for own in properties.values() for key in own})
            raise InputError(
                f"Events cannot be filtered by '{written}'. The keys are: {', '.join(keys) or 'none yet'}."
            )
        for value in values:
            if value.casefold() not in known and value.casefold() != "none":
                raise InputError(f"No event has {written}={value}.{did_you_mean(value, sorted(known))}")
        folded = {value.casefold() for value in values}
        matches = [event for event in matches if folded & properties[event.id].get(key, {"none"})]
    return matches


def search_events(results: Results, text: str, **wanted: str) -> list[EventResult]:
    """The events that have every word of the text, and each `hazard`, `mode`, `situation`, `goal` and `asil` given.

    The ASIL is the required one, or "unrated". Unlike in `matching_events`, an unknown value just finds nothing.
    """
    model, words = results.model, text.casefold().split()

    def matches(result: EventResult) -> bool:
        event, situation = result.event, model.situations[result.event.situation]
        own = {
            "hazard": event.hazard,
            "mode": (situation.mode or "").casefold(),
            "situation": situation.id,
            "goal": event.goal,
            "asil": result.required.asil or UNRATED,
        }
        searched = " ".join((event.id, event.name, event.harm, model.hazards[event.hazard].name, situation.name))
        has_values = all(value in ("", own[key]) for key, value in wanted.items())
        return has_values and all(word in searched.casefold() for word in words)

    return list(filter(matches, results.events.values()))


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


def next_unrated(results: Results, id: str) -> str | None:
    """The first unrated event after this one. After the last event the search goes on from the first."""
    ids, unrated = list(results.events), set(results.open_work.unrated_events)
    position = ids.index(id)
    return next((other for other in [*ids[position + 1 :], *ids[:position]] if other in unrated), None)
