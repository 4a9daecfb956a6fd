"""Rating one event at a time."""

from collections.abc import Mapping
from functools import cache
from itertools import product
from typing import Literal

from fastapi import APIRouter
from fastapi.responses import RedirectResponse, Response

from safetyws.analysis.hara.ratings import rating_of
from safetyws.editing.rating import parse_classes
from safetyws.editing.review.decisions import Judgements, Ruling, rate_event, unfinished
from safetyws.editing.review.similar_events import similar_events
from safetyws.editing.seen import digest, mark_of, require_unchanged
from safetyws.errors import InputError
from safetyws.model.asil import HIGHEST_CLASS, PARAMETERS, Parameter, class_name
from safetyws.model.hara import Event
from safetyws.workshop.minuting import WithDissent, after_item, item_url, minuting
from safetyws.workshop.routes.voting import poll_view
from safetyws.workshop.visit import Line, Reply, Text, Visit, confirmation, url

router = APIRouter()


@cache
def asil_table() -> dict[str, str | None]:
    """For the ASIL that the page shows while classes are chosen. The script looks it up, and knows no formula."""
    classes = product(*(range(HIGHEST_CLASS[parameter] + 1) for parameter in PARAMETERS))
    return {f"S{s}E{e}C{c}": rating_of(s, e, c).asil for s, e, c in classes}


def _trace(written_class: str, rationale: str) -> str:
    return digest(written_class, rationale.split())[:8]


def shown_of(event: Event) -> str:
    """Lets a save tell which of the three judgements the person touched, and leave the others alone."""
    judged = ((parameter, event.judgement(parameter)) for parameter in PARAMETERS)
    return ".".join(
        _trace("" if one.class_ is None else class_name(name, one.class_), one.rationale) for name, one in judged
    )


def rating_context(visit: Visit, id: str) -> dict[str, object]:
    assessment = visit.assessment
    result = assessment.events[id]
    return {
        "result": result,
        "seen": mark_of(assessment.project, id),
        "shown": shown_of(result.event),
        "asil_table": asil_table(),
        "guides": {parameter: assessment.project.catalogs.guides(parameter) for parameter in PARAMETERS},
        "similar": similar_events(assessment, id),
        "poll": poll_view(visit, id),
    }


@router.get("/rate")
def rate_page(visit: Visit, id: str = "") -> Response:
    events = visit.assessment.events
    ids, unrated = list(events), [id for id, result in events.items() if result.initial.asil is None]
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

    def touched(self) -> Judgements:
        shown = dict(zip(PARAMETERS, self.shown.split("."), strict=False))
        judgements: dict[Parameter, tuple[int, str]] = {}
        for parameter in PARAMETERS:
            written, why = getattr(self, parameter), getattr(self, f"{parameter}_why")
            if _trace(written, why) == shown.get(parameter) or not (written or why.strip()):
                continue
            if not written:
                raise InputError(f"The {parameter} has a rationale and no class.")
            judgements[parameter] = parse_classes({parameter: written})[parameter], why
        return judgements


@router.post("/api/rate")
def rate(visit: Visit, posted: Rate) -> Reply:
    """In an open review a whole rating is minuted as a decision. A part of one is only saved."""
    id, judgements, dissent = posted.id, posted.touched(), posted.dissents()
    with minuting(visit) as minutes:
        minutes.project.model.need(id, "events")
        require_unchanged(minutes.project, posted.seen, id)
        rate_event(minutes.edit, id, judgements)
        is_whole = not unfinished(minutes.edit, id)
        if minutes.poll_on(id) or dissent or posted.then == "agenda" or (minutes.review and is_whole):
            minutes.minute("events", [id], Ruling("adopted", dissent=dissent))
        elif not judgements and not is_whole:
            raise InputError("Choose a class and give its rationale.")
        minutes.change.label = f"Rating of {id} saved."
        minutes.change.page = {"agenda": item_url(("events", id)), "next": url("/rate", id=id)}.get(posted.then)
    if posted.then == "agenda":
        return confirmation(minutes.change, after_item(minutes.need_review(), ("events", id)))
    return confirmation(
        minutes.change, _next_unrated(minutes.project.model.events, id) if posted.then and is_whole else None
    )


def _next_unrated(events: Mapping[str, Event], id: str) -> str | None:
    ids = list(events)
    position = ids.index(id)
    for other in [*ids[position + 1 :], *ids[:position]]:
        if any(events[other].judgement(parameter).class_ is None for parameter in PARAMETERS):
            return url("/rate", id=other)
    return None
