"""What the edits of the workshop add to the review in progress: the decision, the votes, and who is in the room."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from safetyws.editing import claims
from safetyws.editing.review import course
from safetyws.editing.review.agenda_items import AgendaItems, subjects_of
from safetyws.editing.review.decisions import Ruling, decide, unfinished
from safetyws.editing.seen import require_unchanged
from safetyws.errors import InputError, RefusedError
from safetyws.model.reviews import Decision, Dissent, Review, Topic
from safetyws.workshop.desk import PendingEdit
from safetyws.workshop.room import Poll, Room
from safetyws.workshop.visit import Line, Posted, Text, Visit


class WithDissent(Posted):
    dissent_by: Line = ""
    dissent: Text = ""

    def dissents(self) -> list[Dissent]:
        if bool(self.dissent_by.strip()) != bool(self.dissent.strip()):
            raise InputError("Dissent needs both a name and a statement.")
        return [Dissent(by=self.dissent_by, statement=self.dissent)] if self.dissent.strip() else []


class Minuting:
    """One edit, and the review that it is made in, if one is open."""

    def __init__(self, change: PendingEdit, room: Room) -> None:
        self.change, self.edit, self.project = change, change.edit, change.before.project
        self.review = course.open_review(self.project.model)
        self.settled: Poll | None = None
        self._room, self._state = room, room.state()

    def need_review(self) -> Review:
        if self.review is None:
            raise RefusedError("No review is open to keep this in. Start or resume one first.")
        return self.review

    def need_as_shown(self, id: str, kind: str, mark: str) -> None:
        self.project.model.need(id, kind)
        require_unchanged(self.project, mark, id)

    def poll_on(self, event: str) -> Poll | None:
        """The revealed vote on an event that is about to be decided. A vote that is still hidden refuses the edit."""
        poll = self._state.poll
        if poll is None or poll.event != event:
            return None
        if not poll.is_revealed:
            raise RefusedError(f"The vote on {event} is still running. Reveal it, or discard it.")
        return poll

    def minute(self, topic: Topic, keys: Sequence[str], ruling: Ruling) -> list[Decision]:
        review, items = self.need_review(), AgendaItems(self.change.before)
        rulings = []
        for key in keys:
            poll = self.poll_on(key) if topic == "events" else None
            rulings.append((items.of(topic, key), replace(ruling, votes=poll.all_votes) if poll else ruling))
            if poll:
                self.settled, self.change.on_undo = poll, partial(self._room.restore, poll)
        return decide(self.edit, self.change.before, review.id, rulings, self._room.present(self._state).values())

    def decide_item(self, key: tuple[Topic, str], ruling: Ruling, mark: str) -> Decision:
        """Decide an item of the open review's agenda, unless it has changed since the mark was taken."""
        review = self.need_review()
        if key not in review.items:
            raise InputError(f"{key[1]} is not on the agenda of {review.title}.")
        require_unchanged(self.project, mark, *subjects_of(*key), decision=(review, *key))
        return self.minute(key[0], [key[1]], ruling)[0]

    def minute_ratings(self, events: Sequence[str], dissent: Sequence[Dissent] = (), *, always: bool = False) -> bool:
        """Minute the ratings that were voted on, objected to or completed in an open review. True if there are any."""
        due = [
            id
            for id in events
            if self.poll_on(id) or dissent or always or (self.review and not unfinished(self.edit, id))
        ]
        if due:
            self.minute("events", due, Ruling("adopted", dissent=dissent))
        return bool(due)

    def accept(self, claim: str, by: str, note: str) -> None:
        """Sign a claim. In an open review that is a decision, unless the claim is accepted already."""
        if self.review and self.change.before.claims[claim].status != "accepted":
            self.minute("claims", [claim], Ruling("adopted", note, by=by))
        else:
            claims.accept(self.edit, [claim], by, note.strip())

    def withdraw(self, claim: str, note: str) -> None:
        """Take back an acceptance. In an open review that is a rejection."""
        if self.review and self.project.model.claims[claim].accepted:
            self.minute("claims", [claim], Ruling("rejected", note))
        else:
            claims.withdraw(self.edit, claim)

    def require_no_vote(self) -> None:
        """Before a review ends or pauses, since votes belong to the one they were cast in. An empty poll is ended."""
        if poll := self._state.poll:
            poll.require_no_votes()
            self._room.end_poll(poll.id)

    def note_who_is_present(self, review_id: str) -> None:
        course.attend(self.edit, review_id, self._room.present(self._state).values())


@contextmanager
def minuting(visit: Visit) -> Iterator[Minuting]:
    """Make an edit that a review may minute. A vote is ended only after the decision that holds it is on disk."""
    with visit.desk.changing() as change:
        minutes = Minuting(change, visit.room)
        yield minutes
    if minutes.settled:
        visit.room.end_poll(minutes.settled.id)
