"""The guided review: one agenda item at a time."""

from fastapi import APIRouter
from fastapi.responses import RedirectResponse, Response

from safetyws.editing.review.agenda_items import AgendaItems, subjects_of
from safetyws.editing.review.course import open_review
from safetyws.editing.review.decisions import Ruling
from safetyws.editing.seen import mark_of
from safetyws.model.reviews import TOPIC_TITLES, Outcome, Review, Topic
from safetyws.workshop.minuting import WithDissent, minuting
from safetyws.workshop.screens import claim_context, item_url, rating_context, url_after_item
from safetyws.workshop.visit import Line, NotFoundError, Reply, Text, Visit, confirmation, url

router = APIRouter()

_NEIGHBOURS_SHOWN = 11


def _surroundings(review: Review, key: tuple[Topic, str], items: AgendaItems) -> dict[str, object]:
    """Where an item is on the agenda, with the links to its neighbours and to each topic's first undecided item."""
    agenda, decided = review.items, review.decided
    position = agenda.index(key)
    first = max(0, min(position - 3, len(agenda) - _NEIGHBOURS_SHOWN))
    entries = {topic: item_url((topic, item)) for topic, item in [*agenda[::-1], *review.undecided[::-1]]}
    return {
        "review": review,
        "position": position + 1,
        "total": len(agenda),
        "decision": decided.get(key),
        "topic_title": TOPIC_TITLES[key[0]],
        "topic_urls": entries,
        "previous": item_url(agenda[position - 1]),
        "following": item_url(agenda[(position + 1) % len(agenda)]),
        "neighbours": [
            {"item": items.of(*one), "url": item_url(one), "decision": decided.get(one), "is_current": one == key}
            for one in agenda[first : first + _NEIGHBOURS_SHOWN]
        ],
    }


@router.get("/agenda")
def show_item(visit: Visit, topic: Topic | None = None, item: str = "") -> Response:
    assessment = visit.assessment
    review = open_review(assessment.model)
    if review is None:
        return RedirectResponse("/reviews", 303)
    if topic is None:
        return RedirectResponse(next(map(item_url, review.undecided), url("/review", id=review.id)), 303)
    if (topic, item) not in review.items:
        raise NotFoundError(f"{item} is not on the agenda of {review.title}.")
    items = AgendaItems(assessment, review.scope.since)
    context = _surroundings(review, (topic, item), items) | {
        "item": items.with_changes(topic, item),
        "item_seen": mark_of(assessment.project, *subjects_of(topic, item), decision=(review, topic, item)),
    }
    if topic == "events" and item in assessment.events:
        return visit.page("agenda_event", ("project", "poll", "room"), **context, **rating_context(visit, item))
    if topic == "claims" and item in assessment.claims:
        return visit.page("agenda_claim", ("project", "poll"), **context, **claim_context(visit, item))
    return visit.page("agenda_item", ("project", "poll"), **context)


class Decide(WithDissent):
    topic: Topic
    item: Text
    seen: str
    outcome: Outcome
    reason: Text = ""
    owner: Line = ""
    due: Line = ""
    name: Line = ""
    effect: Line = ""
    by: Line = ""


@router.post("/api/review/decide")
def decide(visit: Visit, posted: Decide) -> Reply:
    key = posted.topic, posted.item
    typed = posted.model_dump(include={"outcome", "reason", "owner", "due", "name", "by"})
    ruling = Ruling(**typed, dissent=posted.dissents(), effects=[posted.effect] if posted.effect else [])
    with minuting(visit) as minutes:
        decision = minutes.decide_item(key, ruling, posted.seen)
        minutes.change.page = item_url(key)
        minutes.change.label = f"{decision.outcome.capitalize()}: {decision.title.rstrip('.?')}."
    added = [id for id in decision.records if id not in minutes.project.model.records]
    if added:
        minutes.change.consequences.insert(0, f"Added to the project: {', '.join(added)}")
    elif decision.outcome == "rejected" and decision.records:
        minutes.change.consequences.append(f"Still in the project: {', '.join(decision.records)}")
    return confirmation(minutes.change, url_after_item(minutes.need_review(), key))
