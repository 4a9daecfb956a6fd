"""Who is in the room, and the vote in progress.

Both are kept in `.safetyws/`, which git ignores: a vote survives a killed server, and stays out of the project's
files until a decision is stored with it.
"""

import hashlib
import secrets
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pydantic import BaseModel, ValidationError

from safetyws.errors import ConflictError, InputError, RefusedError
from safetyws.files.atomic import write_atomically
from safetyws.model.asil import PARAMETERS
from safetyws.model.reviews import Classes, Participant, Vote
from safetyws.store import journal

MOST_PARTICIPANTS = 200
PRESENT_FOR_S = 30 * 60  # this long after its last request, since a locked phone sends none


class Poll(BaseModel):
    """A vote on one event. Each round has its own id, so that a late vote cannot land in the next."""

    id: str
    event: str
    round: int = 1
    is_revealed: bool = False
    votes: dict[str, Vote] = {}  # by seat
    earlier: list[Vote] = []

    @property
    def all_votes(self) -> list[Vote]:
        return [*self.earlier, *self.votes.values()]

    def require_no_votes(self) -> None:
        """Refuse to go on if that would lose votes."""
        if self.all_votes:
            raise RefusedError(f"The vote on {self.event} is not settled. Decide that event, or discard the vote.")


class RoomState(BaseModel):
    people: dict[str, Participant] = {}  # by seat
    poll: Poll | None = None


def seat_of(secret: str) -> str:
    """The id of a participant: a hash of the secret in their cookie, so it is safe to show."""
    return hashlib.sha256(secret.encode("utf-8", "replace")).hexdigest()[:24]


class Room:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._path = root / journal.STATE_FOLDER / "workshop.json"
        self._lock = threading.RLock()
        self._last_seen: dict[str, float] = {}

    def state(self) -> RoomState:
        try:
            with self._lock:
                return RoomState.model_validate_json(self._path.read_bytes())
        except (FileNotFoundError, NotADirectoryError, ValidationError):
            return RoomState()

    @contextmanager
    def _changing(self) -> Iterator[RoomState]:
        with self._lock, journal.locked(self._root):
            state = self.state()
            yield state
            write_atomically(self._path, state.model_dump_json(exclude_none=True).encode("utf-8"))

    def note_presence(self, seat: str) -> None:
        self._last_seen[seat] = time.monotonic()

    def present(self, state: RoomState) -> dict[str, Participant]:
        """The participants, by seat, who made a request lately or have a vote in the poll."""
        voted, now = state.poll.votes if state.poll else {}, time.monotonic()
        return {
            seat: person
            for seat, person in state.people.items()
            if seat in voted or (seat in self._last_seen and now - self._last_seen[seat] < PRESENT_FOR_S)
        }

    def join(self, seat: str, person: Participant) -> None:
        """Seat a participant. A name in use on another device is refused, so that nobody votes as someone else."""
        with self._changing() as state:
            present = self.present(state)
            if state.poll and seat in state.poll.votes and state.people.get(seat) != person:
                raise RefusedError("You have voted under your name. Change it once this vote is over.")
            for other, named in list(state.people.items()):
                if other != seat and named.text.casefold() == person.text.casefold():
                    if other in present:
                        raise RefusedError(
                            f"{named.text} has joined already. Add an initial, or ask the moderator to free the name."
                        )
                    del state.people[other]
            if seat not in state.people and len(state.people) >= MOST_PARTICIPANTS:
                if len(present) >= MOST_PARTICIPANTS:
                    raise RefusedError(f"The room is full: it takes {MOST_PARTICIPANTS} participants.")
                state.people = present
            state.people[seat] = person
            self.note_presence(seat)

    def dismiss(self, seat: str) -> None:
        """Remove a participant, and their vote unless it has been revealed."""
        with self._changing() as state:
            state.people.pop(seat, None)
            if state.poll and not state.poll.is_revealed:
                state.poll.votes.pop(seat, None)

    def open_poll(self, event: str) -> None:
        """Start a vote, or another round of one that has been revealed."""
        with self._changing() as state:
            old, poll = state.poll, Poll(id=secrets.token_hex(6), event=event)
            if old and old.event != event:
                old.require_no_votes()
            if old and old.event == event:
                if not old.is_revealed:
                    return
                poll.round, poll.earlier = old.round + 1, old.all_votes
            state.poll = poll

    def vote(self, seat: str, poll_id: str, classes: Classes, comment: str) -> None:
        """Until the reveal, a second vote replaces the first."""
        if all(classes.class_of(parameter) is None for parameter in PARAMETERS):
            raise InputError("Choose a class for at least one of severity, exposure and controllability.")
        with self._changing() as state:
            if seat not in state.people:
                raise RefusedError("Join with your name and discipline first.")
            poll = _poll_in(state, poll_id)
            if poll.is_revealed:
                raise ConflictError("The votes have been revealed, so this one came too late and does not count.")
            fields = state.people[seat].model_dump() | classes.model_dump()
            poll.votes[seat] = Vote(**fields, comment=comment, round=poll.round)
            self.note_presence(seat)

    def reveal(self, poll_id: str) -> None:
        with self._changing() as state:
            poll = _poll_in(state, poll_id)
            if not poll.all_votes:
                raise RefusedError("Nobody has voted yet.")
            poll.is_revealed = True

    def end_poll(self, poll_id: str) -> None:
        with self._changing() as state:
            if state.poll and state.poll.id == poll_id:
                state.poll = None

    def restore(self, poll: Poll) -> None:
        """Bring back the vote of a decision that is being undone. The room holds one vote at a time."""
        with self._changing() as state:
            if state.poll and state.poll.id != poll.id and state.poll.all_votes:
                raise RefusedError(
                    f"Undoing this brings back the vote on {poll.event}. Discard the vote on {state.poll.event} first."
                )
            state.poll = poll


def _poll_in(state: RoomState, poll_id: str) -> Poll:
    if state.poll is None or state.poll.id != poll_id:
        raise ConflictError("That vote is over.")
    return state.poll
