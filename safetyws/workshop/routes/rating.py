"""Rating one event at a time."""

from typing import Literal

from fastapi import APIRouter
from fastapi.responses import RedirectResponse, Response

from safetyws.analysis.hara.selection import next_unrated
from safetyws.editing.rating import edited_judgements, rate_event
from safetyws.editing.review.decisions import unfinished
from safetyws.errors import InputError
from safetyws.model.asil import PARAMETERS
from safetyws.workshop.minuting import WithDissent, minuting
from safetyws.workshop.screens import item_url, rating_context, url_after_item
from safetyws.workshop.visit import Line, Reply, Text, Visit, confirmation, url

router = APIRouter()


@router.get("/rate")
def rate_page(visit: Visit, id: str = "") -> Response:
    ids, unrated = list(visit.assessment.events), visit.assessment.open_work.unrated_events
    if not id:
        return RedirectResponse(url("/rate", id=(unrated or ids)[0]) if ids else "/events", 303)
    visit.need(id, "events")
    position = ids.index(id)
    return visit.page(
        "rate",
        ("project", "poll", "room"),
        **rating_context(visit, id),
        position=position + 1,
        total=len(ids),
        unrated=len(unrated),
        previous=url("/rate", id=ids[position - 1]),
        following=url("/rate", id=ids[(position + 1) % len(ids)]),
    )


class Rate(WithDissent):
    id: Line
    seen: str
    shown: Line = ""
    severity: Line = ""
    severity_why: Text = ""
    exposure: Line = ""
    exposure_why: Text = ""
    controllability: Line = ""
    controllability_why: Text = ""
    then: Literal["agenda", "next", ""] = ""  # which page follows


@router.post("/api/rate")
def rate(visit: Visit, posted: Rate) -> Reply:
    """Save the judgements that were edited. In an open review, a complete rating is also minuted."""
    typed = {parameter: (getattr(posted, parameter), getattr(posted, f"{parameter}_why")) for parameter in PARAMETERS}
    id, judgements, dissent = posted.id, edited_judgements(typed, posted.shown), posted.dissents()
    with minuting(visit) as minutes:
        minutes.need_as_shown(id, "events", posted.seen)
        rate_event(minutes.edit, id, judgements)
        is_whole = not unfinished(minutes.edit, id)
        is_minuted = minutes.minute_ratings([id], dissent, always=posted.then == "agenda")
        if not (is_minuted or judgements or is_whole):
            raise InputError("Choose a class and give its rationale.")
        minutes.change.label = f"Rating of {id} saved."
        minutes.change.page = {"agenda": item_url(("events", id)), "next": url("/rate", id=id)}.get(posted.then)
    if posted.then == "agenda":
        return confirmation(minutes.change, url_after_item(minutes.need_review(), ("events", id)))
    following = next_unrated(minutes.change.before, id) if posted.then and is_whole else None
    return confirmation(minutes.change, following and url("/rate", id=following))
