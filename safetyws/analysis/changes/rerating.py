"""What an edit did to claims and ratings, for the message that follows it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.claims.status import ClaimResult
from safetyws.analysis.hara.ratings import RATINGS, EventResult, GoalResult
from safetyws.wording import sentence


@dataclass(frozen=True)
class Rerating:
    """Only records that exist before and after the edit are compared."""

    before: Assessment
    after: Assessment

    def sentences(self) -> list[str]:
        return [f"{new.id}: {move}" for kind in _MOVES for _, new, move in self._moved(kind)]

    def as_json(self) -> dict[str, Any]:
        return {
            kind: [{"id": new.id, "before": old.as_json(), "after": new.as_json()} for old, new, _ in self._moved(kind)]
            for kind in _MOVES
        }

    def _moved(self, kind: str) -> Iterator[tuple[Any, Any, str]]:
        before = getattr(self.before, kind)
        for id, new in getattr(self.after, kind).items():
            if id in before and (move := _MOVES[kind](before[id], new)):
                yield before[id], new, move


def _claim_move(old: ClaimResult, new: ClaimResult) -> str:
    why = f": {sentence(new.reasons)}" if new.reasons else ""
    return f"{old.status} -> {new.status}{why}" if old.status != new.status else ""


def _event_move(old: EventResult, new: EventResult) -> str:
    pairs = [(name, getattr(old, name), getattr(new, name)) for name in RATINGS]
    if len({(one, other) for _, one, other in pairs}) == 1:
        pairs = [("all three ratings", old.initial, new.initial)]
    return ", ".join(f"{name} {one} -> {other}" for name, one, other in pairs if one != other)


def _goal_move(old: GoalResult, new: GoalResult) -> str:
    return f"{old.asil_text} -> {new.asil_text}" if old.asil_text != new.asil_text else ""


_MOVES: dict[str, Callable[[Any, Any], str]] = {"claims": _claim_move, "events": _event_move, "goals": _goal_move}
