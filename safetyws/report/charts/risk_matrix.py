"""The risk matrix: events by severity and controllability, with one panel for each class of exposure."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from safetyws.analysis.hara.ratings import EventResult, Rating, rating_of
from safetyws.model.asil import PARAMETERS


class RiskCell(NamedTuple):
    rating: Rating
    initial: int  # events
    residual: int


class Move(NamedTuple):
    """The events that share all three ratings."""

    number: int
    initial: Rating
    required: Rating
    residual: Rating
    events: list[EventResult]

    @property
    def claims(self) -> list[str]:
        steps = list(product(("required", "residual"), PARAMETERS))
        return sorted({id for event in self.events for step in steps for id in event.credited(*step)})


class Arrow(NamedTuple):
    start: Rating
    end: Rating
    lowers_required: bool
    moves: list[int]


@dataclass(frozen=True)
class RiskMatrix:
    cells: dict[int, list[RiskCell]]  # by exposure, from E4 down
    arrows: list[Arrow]
    moves: list[Move]
    outside: int  # events that are unrated or have a class of 0


def risk_matrix(events: Iterable[EventResult]) -> RiskMatrix:
    results = list(events)
    initial, residual = Counter(event.initial for event in results), Counter(event.residual for event in results)
    cells = {
        e: [
            RiskCell(rating := rating_of(s, e, c), initial[rating], residual[rating])
            for s, c in product((1, 2, 3), repeat=2)
        ]
        for e in (4, 3, 2, 1)
    }
    moved: dict[tuple[Rating, Rating, Rating], list[EventResult]] = {}
    for event in sorted(results, key=lambda event: (event.initial.e or 0, event.initial.classes_text), reverse=True):
        if event.is_lowered:
            moved.setdefault((event.initial, event.required, event.residual), []).append(event)
    moves = [Move(number, *ratings, own) for number, (ratings, own) in enumerate(moved.items(), 1)]
    arrows: dict[tuple[Rating, Rating, bool], list[int]] = {}
    for move in moves:
        for step in ((move.initial, move.required, True), (move.required, move.residual, False)):
            if step[0] != step[1] and step[0].s and step[0].e and step[0].c:
                arrows.setdefault(step, []).append(move.number)
    inside = sum(cell.initial for panel in cells.values() for cell in panel)
    return RiskMatrix(cells, [Arrow(*step, numbers) for step, numbers in arrows.items()], moves, len(results) - inside)
