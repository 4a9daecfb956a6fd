"""Malfunctions to consider: each function with each guide word, and the causes that the catalogs know."""

from collections import defaultdict
from dataclasses import dataclass

from safetyws.analysis.catalog_links import entries_of_records, records_of_entries
from safetyws.catalog.entries import FailureEntry
from safetyws.model.project import Project


@dataclass(frozen=True, slots=True)
class Proposal:
    function: str
    guide_word: str
    name: str
    question: str
    known: tuple[str, ...]  # the catalog's failures of this pair that the project lacks


def proposals(project: Project) -> list[Proposal]:
    """The pairs of function and guide word that have no failure and are not marked as not applicable."""
    model, catalogs = project.model, project.catalogs
    considered = {(failure.function, failure.guide_word) for failure in model.failures.values()}
    entry_of = entries_of_records(model, catalogs, "functions")
    known = defaultdict(list)
    for entry in _not_adopted(project):
        known[entry.function, entry.guide_word].append(entry.id)
    return [
        Proposal(
            id, word.id, word.applied_to(function.title), word.question, tuple(known[entry_of.get(id, id), word.id])
        )
        for id, function in model.functions.items()
        for word in catalogs.guide_words.values()
        if (id, word.id) not in considered and word.id not in function.not_applicable
    ]


def known_causes(project: Project, id: str) -> list[FailureEntry]:
    """The catalog's direct causes of a failure or hazard that the project lacks."""
    entry_id = entries_of_records(project.model, project.catalogs, project.model.records[id].kind).get(id, id)
    return [entry for entry in _not_adopted(project) if entry_id in entry.effects]


def _not_adopted(project: Project) -> list[FailureEntry]:
    adopted = records_of_entries(project.model, project.catalogs)
    return [entry for entry in project.catalogs.failures.values() if entry.id not in adopted]
