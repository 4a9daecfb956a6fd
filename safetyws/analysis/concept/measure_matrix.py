"""The measures against a malfunction, by level and discipline (Martin et al. 2014, Figure 1.3).

A matrix shows where measures stand and where none does. It credits nothing: only claims do.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from safetyws.model.concept import Measure
from safetyws.model.fields import DISCIPLINES, LEVELS
from safetyws.model.model import Model

Target = Literal["cause", "itself", "effect"]


@dataclass(frozen=True)
class Matrix:
    """A measure with no level or no discipline stands under None, so that it does not drop out of sight."""

    id: str
    title: str
    measures: tuple[Measure, ...]
    acts_on: Mapping[str, Target]  # by the id of the measure
    cells: Mapping[tuple[str | None, str | None], Sequence[Measure]]

    @property
    def levels(self) -> tuple[str | None, ...]:
        return (*LEVELS, None) if any(level is None for level, _ in self.cells) else LEVELS

    @property
    def disciplines(self) -> tuple[str | None, ...]:
        return (*DISCIPLINES, None) if any(discipline is None for _, discipline in self.cells) else DISCIPLINES

    def cell(self, level: str | None, discipline: str | None) -> tuple[Measure, ...]:
        return tuple(self.cells.get((level, discipline), ()))

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "name": self.title,
            "measures": [{"id": measure.id, "acts_on": self.acts_on.get(measure.id)} for measure in self.measures],
            "cells": [
                {"level": level, "discipline": discipline, "measures": [measure.id for measure in measures]}
                for level in self.levels
                for discipline in self.disciplines
                if (measures := self.cell(level, discipline))
            ],
        }


def malfunctions(model: Model) -> list[str]:
    """The failures of the concept stage, and any that lead straight to a hazard."""
    return [
        id
        for id, failure in model.failures.items()
        if failure.stage == "concept" or any(effect in model.hazards for effect in failure.effects)
    ]


def measure_matrices(model: Model, ids: Sequence[str] | None = None) -> list[Matrix]:
    """For the given failures or hazards, or else for every malfunction."""
    addressing = {node: {measure.id for measure in model.measures_on(node)} for node in model.net.graph}
    on_causes = _gathered(model.net.causes_first, model.net.graph.pred, addressing)
    on_effects = _gathered(reversed(model.net.causes_first), model.net.graph.succ, addressing)

    def matrix(id: str) -> Matrix:
        acts_on: dict[str, Target] = dict.fromkeys(on_effects[id], "effect")
        acts_on |= dict.fromkeys(on_causes[id], "cause")
        acts_on |= dict.fromkeys(addressing[id], "itself")
        measures = tuple(model.measures[measure] for measure in sorted(acts_on))
        return Matrix(id, model.records[id].title, measures, acts_on, _cells(measures, model))

    return [matrix(id) for id in (malfunctions(model) if ids is None else ids)]


def matrix_of(model: Model, id: str) -> Matrix:
    model.need(id, "failures", "hazards")
    return measure_matrices(model, [id])[0]


def whole_matrix(model: Model) -> Matrix:
    """Every measure of the project, whatever it addresses."""
    measures = tuple(model.measures[id] for id in sorted(model.measures))
    return Matrix("", "All measures", measures, {}, _cells(measures, model))


def _gathered(
    order: Iterable[str], neighbours: Mapping[str, Iterable[str]], addressing: Mapping[str, set[str]]
) -> dict[str, set[str]]:
    """For each node, the measures on it and on all its causes, or all its effects. `order` has those first."""
    gathered: dict[str, set[str]] = {}
    for node in order:
        gathered[node] = addressing[node].union(*(gathered[other] for other in neighbours[node]))
    return gathered


def _cells(measures: Iterable[Measure], model: Model) -> dict[tuple[str | None, str | None], list[Measure]]:
    cells: dict[tuple[str | None, str | None], list[Measure]] = defaultdict(list)
    for measure in measures:
        for level in {model.elements[id].level for id in measure.elements} or {None}:
            for discipline in dict.fromkeys(measure.disciplines or (None,)):
                cells[level, discipline].append(measure)
    return dict(cells)
