"""Joining the room, voting in secret, and revealing the votes."""

import secrets
from typing import Annotated

import segno
from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from pydantic import StringConstraints

from safetyws.editing.rating import rating_guides
from safetyws.editing.review import course
from safetyws.errors import InputError
from safetyws.model.reviews import Classes, Participant, Scope
from safetyws.store.clock import now
from safetyws.workshop.minuting import minuting
from safetyws.workshop.room import seat_of
from safetyws.workshop.screens import poll_view
from safetyws.workshop.visit import SEAT_COOKIE, Line, Name, Posted, Reply, Visit, confirmation, url

router = APIRouter()

_SEAT_KEPT_S = 30 * 24 * 3600


@router.get("/room")
def room(visit: Visit, network: int = 0) -> HTMLResponse:
    access = visit.workshop.access
    address = access.join_urls[network % len(access.join_urls)]
    return visit.page(
        "room",
        ("project", "poll", "room"),
        address=address,
        code=segno.make(address, error="m").svg_data_uri(scale=8, light="white"),
        other_network=network + 1 if len(access.join_urls) > 1 else None,
        reaches_others=access.reaches_others,
        present=visit.present,
        poll=(poll := visit.room_state.poll) and poll_view(visit, poll.event),
    )


@router.get("/poll")
def running_poll(visit: Visit) -> Response:
    """Go to the event that is being voted on. If it is gone, go to the room, where the vote can be discarded."""
    poll = visit.room_state.poll
    return RedirectResponse(
        url("/rate", id=poll.event) if poll and poll.event in visit.assessment.events else "/room", 303
    )


@router.get("/join")
def join_page(visit: Visit, again: bool = False) -> Response:
    me = visit.room_state.people.get(visit.seat)
    return RedirectResponse("/vote", 303) if me and not again else visit.page("join", (), me=me)


@router.get("/vote")
def vote_page(visit: Visit) -> Response:
    state, assessment = visit.room_state, visit.assessment
    if visit.seat not in state.people:
        return RedirectResponse("/join", 303)
    event = assessment.model.events.get(state.poll.event) if state.poll else None
    review = course.open_review(assessment.model)
    return visit.page(
        "vote",
        me=state.people[visit.seat],
        event=event,
        poll=event and poll_view(visit, event.id),
        guides=rating_guides(assessment.project),
        last=review.decisions[-1] if review and review.decisions else None,
    )


class Join(Posted):
    name: Name
    discipline: Line


@router.post("/api/join")
def join(visit: Visit, posted: Join, response: Response) -> Reply:
    if not posted.discipline:
        raise InputError("Choose your discipline.")
    person = course.part_from(Participant, name=" ".join(posted.name.split()), discipline=posted.discipline)
    secret = visit.request.cookies.get(SEAT_COOKIE) or secrets.token_urlsafe(24)
    visit.room.join(seat_of(secret), person)
    response.set_cookie(SEAT_COOKIE, secret, max_age=_SEAT_KEPT_S, httponly=True, samesite="lax")
    return {"message": f"Welcome, {person.name}.", "go": "/vote"}


class OfPoll(Posted):
    poll: Line


class Cast(OfPoll):
    severity: Line = ""
    exposure: Line = ""
    controllability: Line = ""
    comment: Annotated[str, StringConstraints(max_length=1_000)] = ""


@router.post("/api/vote")
def vote(visit: Visit, posted: Cast) -> Reply:
    classes = course.part_from(Classes, **posted.model_dump(include=set(Classes.model_fields)))
    visit.room.vote(visit.seat, posted.poll, classes, posted.comment)
    return {"message": "Your vote is in."}


class OpenPoll(Posted):
    event: Line


@router.post("/api/poll/open")
def open_poll(visit: Visit, posted: OpenPoll) -> Reply:
    """Votes are kept in a review, so one is started if none is open."""
    with minuting(visit) as minutes:
        minutes.project.model.need(posted.event, "events")
        if minutes.review is None:
            name = f"Ratings of {now()[:10]}"
            course.start(minutes.edit, Scope(), name=name, agenda={"events": [posted.event]})
            minutes.change.label = f"The review '{name}' was started, to keep the votes in."
    visit.room.open_poll(posted.event)
    reply = confirmation(minutes.change) | {"message": f"The vote is open. {minutes.change.label}".strip()}
    return reply | {"poll": (poll := visit.room_state.poll) and poll.id}


@router.post("/api/poll/reveal")
def reveal(visit: Visit, posted: OfPoll) -> Reply:
    visit.room.reveal(posted.poll)
    return {"message": ""}


@router.post("/api/poll/discard")
def discard(visit: Visit, posted: OfPoll) -> Reply:
    visit.room.end_poll(posted.poll)
    return {"message": "The vote is discarded."}


class Dismissal(Posted):
    seat: Line


@router.post("/api/room/dismiss")
def dismiss(visit: Visit, posted: Dismissal) -> Reply:
    visit.room.dismiss(posted.seat)
    return {"message": "The name is free again."}
