"""Which items belong on the agenda of a review.

Failure modes, questions and measures come from the catalogs, whether or not the project has them yet. The scope is
followed through one failure net that joins the catalogs' with the project's.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import TypeVar

import networkx as nx

from safetyws.analysis.assessment import Assessment, assess
from safetyws.analysis.catalog_links import entries_of_all_records, records_of_entries
from safetyws.analysis.changes.diff import Diff, compare
from safetyws.errors import InputError
from safetyws.model.project import Project
from safetyws.model.reviews import TOPICS, Scope, Topic
from safetyws.store.iterations import load_iteration
from safetyws.wording import did_you_mean

T = TypeVar("T")
Agenda = dict[Topic, list[str]]

PAIR = ":"  # between a function and a guide word


def build_agenda(assessment: Assessment, scope: Scope, topics: Iterable[Topic] = TOPICS) -> Agenda:
    """The items of each wanted topic that has any. An item is on it if every limit of the scope lets it in."""
    candidates = _Candidates(assessment)
    limits = [
        limit(value)
        for limit, value in (
            (candidates.on_level, scope.level),
            (candidates.of_hazard, scope.hazard),
            (candidates.of_discipline, scope.discipline),
            (candidates.changed_since, scope.since),
        )
        if value
    ]

    def within(kind: str, ids: Iterable[str]) -> list[str]:
        return [id for id in ids if all(id in getattr(limit, kind) for limit in limits)]

    catalogs, model = assessment.project.catalogs, assessment.model
    functions = within("functions", candidates.element_of_function)
    agenda: Agenda = {
        "changes": candidates.other_changes(scope.since) if scope.since else [],
        "guide-words": [f"{function}{PAIR}{word}" for function in functions for word in catalogs.guide_words],
        "failures": within("failures", catalogs.failures),
        "questions": within("questions", catalogs.checklists),
        "measures": within("measures", catalogs.measures),
        "events": within("events", model.events),
        "claims": within("claims", model.claims),
    }
    wanted = set(topics)
    return {topic: items for topic, items in agenda.items() if items and topic in wanted}


def scope_hazards(project: Project) -> dict[str, str]:
    """The hazards that a scope can name, with their titles: the project's, then those that only the catalogs have."""
    model, adopted = project.model, records_of_entries(project.model, project.catalogs)
    others = {id: entry.name for id, entry in project.catalogs.hazards.items() if id not in adopted}
    return {id: hazard.title for id, hazard in model.hazards.items()} | others


def diff_since(assessment: Assessment, iteration: str) -> Diff:
    if assessment.project.root is None:
        raise InputError("Only a project in a folder has iterations.")
    return compare(assess(load_iteration(assessment.project.root, iteration)), assessment)


@dataclass(frozen=True)
class _InScope:
    """The ids that one limit of a scope, such as its level, admits to the agenda."""

    functions: set[str]
    failures: set[str]
    questions: set[str]
    measures: set[str]
    events: set[str]
    claims: set[str]


class _Candidates:
    """All that could be on an agenda, from the catalogs and the project. A copy of an entry has the entry's id."""

    def __init__(self, assessment: Assessment) -> None:
        self.assessment = assessment
        self.model, self.catalogs = assessment.model, assessment.project.catalogs
        self._entry_of = entries_of_all_records(self.model, self.catalogs)
        self._diff = cache(partial(diff_since, assessment))

    def key(self, id: str | None) -> str:
        return self._entry_of.get(id or "", id or "")

    def _joined(self, entries: Mapping[str, T], records: Mapping[str, T]) -> dict[str, T]:
        return {**entries, **{self.key(id): value for id, value in records.items()}}

    @cached_property
    def element_of_function(self) -> dict[str, str]:
        return self._joined(
            {id: function.element for id, function in self.catalogs.functions.items()},
            {id: self.key(function.element) for id, function in self.model.functions.items()},
        )

    @cached_property
    def function_of_failure(self) -> dict[str, str]:
        return self._joined(
            {id: failure.function for id, failure in self.catalogs.failures.items()},
            {id: self.key(failure.function) for id, failure in self.model.failures.items() if failure.function},
        )

    @cached_property
    def addressed_by(self) -> dict[str, set[str]]:
        addressed = {id: set(measure.addresses) for id, measure in self.catalogs.measures.items()}
        for id, measure in self.model.measures.items():
            addressed.setdefault(self.key(id), set()).update(map(self.key, measure.addresses))
        return addressed

    @cached_property
    def net(self) -> "nx.DiGraph[str]":
        net: nx.DiGraph[str] = nx.DiGraph()
        net.add_nodes_from([*self.catalogs.hazards, *map(self.key, self.model.hazards)])
        net.add_edges_from((id, effect) for id, entry in self.catalogs.failures.items() for effect in entry.effects)
        net.add_edges_from((self.key(cause), self.key(effect)) for cause, effect in self.model.net.graph.edges)
        return net

    def _functions_of(self, failures: set[str]) -> set[str]:
        return {function for failure, function in self.function_of_failure.items() if failure in failures}

    def _measures_against(self, nodes: set[str]) -> set[str]:
        return {id for id, addressed in self.addressed_by.items() if addressed & nodes}

    def _with_events_and_claims(
        self, functions: set[str], failures: set[str], questions: set[str], measures: set[str]
    ) -> _InScope:
        """Add the claims on these measures, their events, and the events that name one of these causes."""
        claims = {id for id, claim in self.model.claims.items() if measures & set(map(self.key, claim.measures))}
        events = {id for id, event in self.model.events.items() if failures & set(map(self.key, event.causes))}
        events.update(event for id in claims for event in self.model.claims[id].events)
        return _InScope(functions, failures, questions, measures, events, claims)

    def on_level(self, level: str) -> _InScope:
        """What is on one level. The vehicle level has every event and claim, since events are rated for the vehicle."""
        levels: dict[str, str | None] = self._joined(
            {id: element.level for id, element in self.catalogs.elements.items()},
            {id: element.level for id, element in self.model.elements.items()},
        )
        functions = {id for id, element in self.element_of_function.items() if levels.get(element) == level}
        failures = {id for id, function in self.function_of_failure.items() if function in functions}
        measures = {id for id, entry in self.catalogs.measures.items() if entry.level == level}
        measures |= {
            self.key(id)
            for id, measure in self.model.measures.items()
            if any(self.model.elements[element].level == level for element in measure.elements)
        }
        questions = {id for id, entry in self.catalogs.checklists.items() if not entry.levels or level in entry.levels}
        if level == "vehicle":
            return _InScope(functions, failures, questions, measures, set(self.model.events), set(self.model.claims))
        return self._with_events_and_claims(functions, failures, questions, measures)

    def of_hazard(self, id: str) -> _InScope:
        known = [*self.model.hazards, *self.catalogs.hazards]
        if id not in known:
            raise InputError(f"Neither the project nor the catalogs have a hazard {id}.{did_you_mean(id, known)}")
        hazard = self.key(id)
        failures = nx.ancestors(self.net, hazard)
        questions = {id for id, one in self.catalogs.checklists.items() if not one.hazards or hazard in one.hazards}
        events = {id for id, event in self.model.events.items() if self.key(event.hazard) == hazard}
        claims = {claim for event in events for claim in self.model.graph.linking_to(event, "claims", "events")}
        measures = self._measures_against(failures | {hazard})
        return _InScope(self._functions_of(failures), failures, questions, measures, events, claims)

    def of_discipline(self, discipline: str) -> _InScope:
        """A discipline's measures, and all that they act on. Functional safety has every hazardous event."""
        measures = {id for id, entry in self.catalogs.measures.items() if discipline in entry.disciplines}
        measures |= {self.key(id) for id, measure in self.model.measures.items() if discipline in measure.disciplines}
        failures = {node for id in measures for node in self.addressed_by[id]}
        checklist = self.catalogs.checklists.items()
        questions = {id for id, entry in checklist if not entry.disciplines or discipline in entry.disciplines}
        limit = self._with_events_and_claims(self._functions_of(failures), failures, questions, measures)
        return replace(limit, events=set(self.model.events)) if discipline == "FUSA" else limit

    def changed_since(self, iteration: str) -> _InScope:
        """What changed, the claims that name it, and what the catalogs say of changed functions and failures."""
        diff = self._diff(iteration)
        ids = {change.id for changes in (diff.records, diff.events, diff.claims) for change in changes}
        keys = set(map(self.key, ids))
        claims = {id for id, claim in self.model.claims.items() if any(link.target in ids for link in claim.links())}
        failures = {id for id, function in self.function_of_failure.items() if function in keys}
        questions = {id for id, entry in self.catalogs.checklists.items() if keys.intersection(entry.hazards)}
        return _InScope(keys, failures, questions, self._measures_against(keys), ids, ids | claims)

    def other_changes(self, iteration: str) -> list[str]:
        """The changed records, whatever the rest of the scope. Existing events and claims have topics of their own."""
        elsewhere = {*self.model.events, *self.model.claims}
        changes = self._diff(iteration).records
        return list(dict.fromkeys(one.id for one in changes if one.kind != "reviews" and one.id not in elsewhere))
