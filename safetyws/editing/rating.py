"""Rating hazardous events, one at a time or many by a filter."""

from collections.abc import Mapping, Sequence

from safetyws.errors import InputError
from safetyws.model.asil import PARAMETERS, Parameter, class_name, parse_class
from safetyws.model.fields import unless_invisible
from safetyws.model.hara import Event
from safetyws.model.model import Model
from safetyws.store.edit import Edit
from safetyws.wording import did_you_mean

Filter = Mapping[str, Sequence[str]]


def parse_classes(classes: Mapping[Parameter, int | str]) -> dict[Parameter, int]:
    if not classes:
        raise InputError("Give at least one of severity, exposure and controllability.")
    try:
        return {parameter: parse_class(parameter, written) for parameter, written in classes.items()}
    except ValueError as error:
        raise InputError(f"{error}.") from error


def rate(edit: Edit, id: str, classes: Mapping[Parameter, int | str], why: str, source: str = "") -> None:
    """Set classes of one event. The old rationale and source go with the old class, which they were given for."""
    if edit.kind_of(id) != "events":
        raise InputError(f"There is no hazardous event {id}: that id is among the {edit.kind_of(id)}.")
    if not unless_invisible(why):
        raise InputError("A rating needs its rationale.")
    reasons = {"rationale": why.strip()} | ({"source": source} if source else {})
    numbers = parse_classes(classes)
    edit.update(id, {name: {"class": class_name(name, number), **reasons} for name, number in numbers.items()})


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
    """The events that have, for every key, one of its values. A value that no event has is a slip, and an error."""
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


def rate_matching(
    edit: Edit, wanted: Filter, classes: Mapping[Parameter, int], why: str, source: str = "", *, overwrite: bool = False
) -> tuple[int, int]:
    """Rate the events that match. Returns how many were rated, and how many kept a class that they had."""
    events = matching_events(edit.before.model, wanted)
    if not events:
        raise InputError("No event matches the whole filter.")
    rated = kept = 0
    for event in events:
        own = {name: number for name, number in classes.items() if overwrite or event.judgement(name).class_ is None}
        if own:
            rate(edit, event.id, own, why, source)
        rated += bool(own)
        kept += own != classes
    return rated, kept
