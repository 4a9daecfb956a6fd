"""How far the votes on an event agree, for each parameter and for the ASIL."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from safetyws.analysis.hara.ratings import rating_of
from safetyws.model.asil import ASILS, PARAMETERS, Asil, Parameter, class_names
from safetyws.model.reviews import Vote


@dataclass(frozen=True)
class ParameterSpread:
    parameter: Parameter
    counts: dict[str, int]  # for every class, by its name
    verdict: str


@dataclass(frozen=True)
class Spread:
    parameters: tuple[ParameterSpread, ...]
    asils: dict[Asil, int]  # of the votes that give all three classes
    votes: Sequence[Vote]


def spread_of(votes: Sequence[Vote]) -> Spread:
    asils = Counter(rating_of(vote.severity, vote.exposure, vote.controllability).asil for vote in votes)
    parameters = tuple(_spread(parameter, votes) for parameter in PARAMETERS)
    return Spread(parameters, {asil: asils[asil] for asil in ASILS if asils[asil]}, votes)


def _spread(parameter: Parameter, votes: Sequence[Vote]) -> ParameterSpread:
    chosen = Counter(number for vote in votes if (number := vote.class_of(parameter)) is not None)
    counts = {name: chosen[number] for number, name in enumerate(class_names(parameter))}
    width = max(chosen) - min(chosen) if chosen else None
    verdict = {None: "no votes", 0: "agreed", 1: "one class apart"}.get(width, f"{width} classes apart")
    return ParameterSpread(parameter, counts, verdict)
