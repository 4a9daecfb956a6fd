"""All the records of one project, by kind and id, and the graph of their links."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from safetyws.errors import InputError
from safetyws.model.architecture import Element, Failure, Function, Hazard
from safetyws.model.claims import Claim, Evidence
from safetyws.model.concept import Measure, Requirement, Waiver
from safetyws.model.failure_net import FailureNet
from safetyws.model.fields import Part, Record
from safetyws.model.generation import Generation
from safetyws.model.hara import Event, Goal, Situation
from safetyws.model.reviews import Review
from safetyws.model.settings import Item, Policy, ReportSettings
from safetyws.wording import did_you_mean

if TYPE_CHECKING:
    import networkx as nx

FORMAT = 1

_RECORD_TYPES: tuple[type[Record], ...] = (
    *(Element, Function, Failure, Hazard),
    *(Situation, Event, Goal),
    *(Measure, Requirement, Evidence, Claim, Waiver, Review),
)
KINDS: dict[str, type[Record]] = {record_type.kind: record_type for record_type in _RECORD_TYPES}
SECTIONS: dict[str, type[Part]] = {"item": Item, "policy": Policy, "report": ReportSettings, "generation": Generation}


@dataclass(frozen=True)
class Model:
    """Records keep the order of their files, for display. No result depends on it."""

    item: Item = field(default_factory=Item)
    policy: Policy = field(default_factory=Policy)
    report: ReportSettings = field(default_factory=ReportSettings)
    generation: Generation | None = None
    elements: Mapping[str, Element] = field(default_factory=dict)
    functions: Mapping[str, Function] = field(default_factory=dict)
    failures: Mapping[str, Failure] = field(default_factory=dict)
    hazards: Mapping[str, Hazard] = field(default_factory=dict)
    situations: Mapping[str, Situation] = field(default_factory=dict)
    events: Mapping[str, Event] = field(default_factory=dict)
    goals: Mapping[str, Goal] = field(default_factory=dict)
    measures: Mapping[str, Measure] = field(default_factory=dict)
    requirements: Mapping[str, Requirement] = field(default_factory=dict)
    evidence: Mapping[str, Evidence] = field(default_factory=dict)
    claims: Mapping[str, Claim] = field(default_factory=dict)
    waivers: Mapping[str, Waiver] = field(default_factory=dict)
    reviews: Mapping[str, Review] = field(default_factory=dict)

    @classmethod
    def of(cls, records: Iterable[Record], sections: Mapping[str, Any]) -> Model:
        by_kind: dict[str, Any] = {kind: {} for kind in KINDS}
        for record in records:
            by_kind[record.kind][record.id] = record
        return cls(**sections, **by_kind)

    @cached_property
    def records(self) -> Mapping[str, Record]:
        return {id: record for kind in KINDS for id, record in getattr(self, kind).items()}

    def need(self, id: str, *kinds: str) -> Record:
        """The record that a user named, or an InputError with the nearest id."""
        record = self.records.get(id)
        if record is not None and (not kinds or record.kind in kinds):
            return record
        wanted = " or ".join(KINDS[kind].noun for kind in kinds) or "record"
        if record is not None:
            raise InputError(f"There is no {wanted} {id}: that id is among the {record.kind}.")
        known = (other for kind in kinds or KINDS for other in getattr(self, kind))
        raise InputError(f"There is no {wanted} {id}.{did_you_mean(id, known)}")

    def mode_of(self, event: Event) -> str | None:
        return self.situations[event.situation].mode or None

    def measures_of(self, claim: Claim) -> list[Measure]:
        return [self.measures[id] for id in sorted(claim.measures)]

    def events_of(self, claim: Claim) -> list[Event]:
        return [self.events[id] for id in sorted(claim.events)]

    def element_of(self, failure: Failure) -> Element | None:
        id = failure.element or (failure.function and self.functions[failure.function].element)
        return self.elements[id] if id else None

    def requirement_edges(self) -> Iterator[tuple[str, str]]:
        """Pairs of a requirement and one that refines it or is a part of its decomposition."""
        for id, requirement in self.requirements.items():
            yield from ((parent, id) for parent in requirement.refines)
            if requirement.decomposition:
                yield from ((id, part) for part in requirement.decomposition.into)

    @cached_property
    def net(self) -> FailureNet:
        return FailureNet(self.failures, self.hazards)

    @cached_property
    def graph(self) -> nx.MultiDiGraph[str]:
        """Every record as a node (`kind`, `record`), and every link as an edge keyed by the field that holds it."""
        import networkx as nx

        graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
        for id, record in self.records.items():
            graph.add_node(id, kind=record.kind, record=record)
            for link in record.links():
                graph.add_edge(id, link.target, key=link.path[0])
        nx.freeze(graph)
        return graph
