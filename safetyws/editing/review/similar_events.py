"""The rated events that one event's rating should be consistent with."""

from heapq import nlargest
from typing import NamedTuple

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.hara.ratings import EventResult

MOST_OF_EACH = 3


class Similar(NamedTuple):
    same_hazard: list[EventResult]  # to compare severity and controllability
    same_situation: list[EventResult]  # to compare exposure, which belongs to the situation


def similar_events(assessment: Assessment, id: str) -> Similar:
    """The best events to compare with: the most alike of the same hazard, the most exposed of the same situation."""
    model = assessment.model
    event = model.events[id]
    situation = model.situations[event.situation]

    def likeness(result: EventResult) -> tuple[bool, int]:
        other = model.situations[result.event.situation]
        shared = len(other.conditions.items() & situation.conditions.items()) + (result.event.causes == event.causes)
        return other.mode == situation.mode, shared

    others = [result for result in assessment.events.values() if result.id != id]
    same_hazard = (one for one in others if one.event.hazard == event.hazard and one.initial.asil)
    same_situation = (one for one in others if one.event.situation == event.situation and one.initial.e is not None)
    return Similar(
        nlargest(MOST_OF_EACH, same_hazard, key=likeness),
        nlargest(MOST_OF_EACH, same_situation, key=lambda result: result.initial.e or 0),
    )
