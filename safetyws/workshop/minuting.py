"""What the edits of the workshop add to the review in progress: the decision, the votes, and who is in the room."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from safetyws.editing.review import course
from safetyws.editing.review.agenda_items import AgendaItems
from safetyws.editing.review.decisions import Ruling, decide
from safetyws.errors import InputError, RefusedError
from safetyws.model.reviews import Decision, Dissent, Review, Topic
from safetyws.workshop.desk import Change
from safetyws.workshop.room import Poll, Room
from safetyws.workshop.visit import Line, Posted, Text, Visit, url


class WithDissent(Posted):
    dissent_by: Line = ""
    dissent: Text = ""

    def dissents(self) -> list[Dissent]:
        if bool(self.dissent_by.strip()) != bool(self.dissent.strip()):
            raise InputError("Dissent needs both a name and a statement.")
        return [Dissent(by=self.dissent_by, statement=self.dissent)] if self.dissent.strip() else []


class Minuting:
    """One edit, and the review that it is made in, if one is open."""

    def __init__(self, change: Change, room: Room) -> None:
        self.change, self.edit, self.project = change, change.edit, change.before.project
        self.review = course.open_review(self.project.model)
        self.settled: Poll | None = None
        self._room, self._state = room, room.state()

    def need_review(self) -> Review:
        if self.review is None:
            raise RefusedError("No review is open to keep this in. Start or resume one first.")
        return self.review

    def poll_on(self, event: str) -> Poll | None:
        """The vote on an event that is about to be decided. Nobody decides past votes that are still hidden."""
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

    def note_who_is_present(self, review_id: str) -> None:
        course.attend(self.edit, review_id, self._room.present(self._state).values())


@contextmanager
def minuting(visit: Visit) -> Iterator[Minuting]:
    """A vote leaves the room only after the decision that holds it is on disk."""
    with visit.desk.changing() as change:
        minutes = Minuting(change, visit.room)
        yield minutes
    if minutes.settled:
        visit.room.end_poll(minutes.settled.id)


def item_url(key: tuple[Topic, str]) -> str:
    return url("/agenda", topic=key[0], item=key[1])


def after_item(review: Review, key: tuple[Topic, str]) -> str:
    """The next undecided item, round the end of the agenda; or the review's own page when none is left."""
    items, decided = review.items, review.decided
    position = items.index(key) if key in items else -1
    waiting = (one for one in [*items[position + 1 :], *items[: position + 1]] if one not in decided and one != key)
    return next(map(item_url, waiting), url("/review", id=review.id))
