"""The events as a table: filters, editing in place, and rating in bulk."""

import json
from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field

from safetyws.analysis.hara.ratings import EventResult
from safetyws.editing.rating import rate
from safetyws.editing.review.decisions import Ruling, unfinished
from safetyws.editing.seen import digest, mark_of, read_mark, require_unchanged
from safetyws.errors import InputError
from safetyws.model.asil import ASILS, HIGHEST_CLASS, PARAMETERS, class_name
from safetyws.model.model import Model
from safetyws.wording import counted
from safetyws.workshop.minuting import minuting
from safetyws.workshop.routes.rating import asil_table, shown_of
from safetyws.workshop.visit import Line, Posted, Reply, Text, Visit, confirmation

router = APIRouter()

PAGE_ROWS = 50
MOST_ROWS = 250  # each row is a form, and a browser is slow with thousands


class Filters(BaseModel):
    text: str = ""
    hazard: str = ""
    mode: str = ""
    situation: str = ""
    goal: str = ""
    asil: str = ""  # the required one, or "unrated"
    page: int = Field(1, ge=1)
    rows: int = Field(PAGE_ROWS, ge=1, le=MOST_ROWS)

    def admits(self, result: EventResult, model: Model) -> bool:
        event, situation = result.event, model.situations[result.event.situation]
        pairs = (
            (self.hazard, event.hazard),
            (self.mode, (situation.mode or "").casefold()),
            (self.situation, situation.id),
            (self.goal, event.goal),
            (self.asil, result.required.asil or "unrated"),
        )
        if any(wanted and wanted != own for wanted, own in pairs):
            return False
        words = (event.id, event.name, event.harm, model.hazards[event.hazard].name, situation.name)
        return all(word in " ".join(words).casefold() for word in self.text.casefold().split())


@router.get("/events")
def events(visit: Visit, filters: Annotated[Filters, Query()]) -> HTMLResponse:
    assessment, model = visit.assessment, visit.assessment.model
    matches = [result for result in assessment.events.values() if filters.admits(result, model)]
    pages = max(1, -(-len(matches) // filters.rows))
    page = min(filters.page, pages)
    shown = matches[(page - 1) * filters.rows : page * filters.rows]
    return visit.page(
        "events",
        rows=[(one, digest(one.id), mark_of(assessment.project, one.id), shown_of(one.event)) for one in shown],
        filters=filters,
        query=filters.model_dump(exclude_defaults=True, exclude={"page"}),
        matches=len(matches),
        most_rows=MOST_ROWS,
        page=page,
        pages=pages,
        modes=sorted({situation.mode.casefold() for situation in model.situations.values() if situation.mode}),
        asils=[*ASILS[::-1], "unrated"],
        class_names={name: [class_name(name, n) for n in range(top + 1)] for name, top in HIGHEST_CLASS.items()},
        asil_table=asil_table(),
    )


class RateMany(Posted):
    events: dict[Line, str]  # each with its mark
    severity: Line = ""
    exposure: Line = ""
    controllability: Line = ""
    why: Text = ""
    seen: str = ""  # after a conflict has been read: one mark for them all


@router.post("/api/rate-many")
def rate_many(visit: Visit, posted: RateMany) -> Reply:
    """All or none. In an open review, each rating that is then whole is minuted."""
    ids = list(posted.events)
    if not ids:
        raise InputError("Tick the events to rate.")
    classes = {parameter: getattr(posted, parameter) for parameter in PARAMETERS if getattr(posted, parameter)}
    marks = {name: part for mark in posted.events.values() for name, part in read_mark(mark).items()}
    with minuting(visit) as minutes:
        require_unchanged(minutes.project, posted.seen or json.dumps(marks), *ids)
        for id in ids:
            rate(minutes.edit, id, classes, posted.why)
        whole = [id for id in ids if minutes.poll_on(id) or (minutes.review and not unfinished(minutes.edit, id))]
        if whole:
            minutes.minute("events", whole, Ruling("adopted"))
        minutes.change.label = f"{counted(len(ids), 'event')} rated."
    return confirmation(minutes.change)
