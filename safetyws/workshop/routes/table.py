"""The events as a table: filters, editing in place, and rating in bulk."""

import json
from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field

from safetyws.analysis.hara.selection import search_events
from safetyws.editing.rating import judgement_marks, rate
from safetyws.editing.seen import digest, mark_of, read_mark, require_unchanged
from safetyws.errors import InputError
from safetyws.model.asil import ASILS, PARAMETERS, UNRATED, class_names
from safetyws.wording import counted
from safetyws.workshop.minuting import minuting
from safetyws.workshop.screens import asil_table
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


@router.get("/events")
def events(visit: Visit, filters: Annotated[Filters, Query()]) -> HTMLResponse:
    assessment, model = visit.assessment, visit.assessment.model
    matches = search_events(assessment, **filters.model_dump(exclude={"page", "rows"}))
    pages = max(1, -(-len(matches) // filters.rows))
    page = min(filters.page, pages)
    shown = matches[(page - 1) * filters.rows : page * filters.rows]
    return visit.page(
        "events",
        rows=[(one, digest(one.id), mark_of(assessment.project, one.id), judgement_marks(one.event)) for one in shown],
        filters=filters,
        query=filters.model_dump(exclude_defaults=True, exclude={"page"}),
        matches=len(matches),
        most_rows=MOST_ROWS,
        page=page,
        pages=pages,
        modes=model.modes,
        asils=[*ASILS[::-1], UNRATED],
        class_names={parameter: class_names(parameter) for parameter in PARAMETERS},
        asil_table=asil_table(),
    )


class RateMany(Posted):
    events: dict[Line, str]  # each with its mark
    severity: Line = ""
    exposure: Line = ""
    controllability: Line = ""
    why: Text = ""
    seen: str = ""  # the mark from a conflict, which replaces those above when the edit is sent again


@router.post("/api/rate-many")
def rate_many(visit: Visit, posted: RateMany) -> Reply:
    """Rate all the events or none. In an open review, each rating that is then complete is minuted."""
    ids = list(posted.events)
    if not ids:
        raise InputError("Tick the events to rate.")
    classes = {parameter: getattr(posted, parameter) for parameter in PARAMETERS if getattr(posted, parameter)}
    marks = {name: part for mark in posted.events.values() for name, part in read_mark(mark).items()}
    with minuting(visit) as minutes:
        require_unchanged(minutes.project, posted.seen or json.dumps(marks), *ids)
        for id in ids:
            rate(minutes.edit, id, classes, posted.why)
        minutes.minute_ratings(ids)
        minutes.change.label = f"{counted(len(ids), 'event')} rated."
    return confirmation(minutes.change)
