"""The one graph of a project: each record is a node, and each link an edge, keyed by the field that holds it."""

from collections.abc import Iterator, Mapping

import networkx as nx

from safetyws.model.fields import Record


class ProjectGraph:
    """A link is written on one of its two records. The graph finds it from the other one too."""

    def __init__(self, records: Mapping[str, Record]) -> None:
        self._records = records
        self._links: nx.MultiDiGraph[str] = nx.MultiDiGraph()
        self._links.add_nodes_from(records)
        for id, record in records.items():
            for link in (*record.links(), *record.loose_links()):
                if link.target in records:
                    self._links.add_edge(id, link.target, key=link.path[0])

    def edges(self) -> Iterator[tuple[str, str, str]]:
        """Each link as the record that holds it, the record that it names, and the field."""
        return iter(self._links.edges(keys=True))

    def linking_to(self, id: str, kind: str | None = None, field: str | None = None) -> list[str]:
        """The records that name this one, in the project's order. `kind` and `field` narrow it."""
        return [
            source
            for source, fields in self._links.pred[id].items()
            if kind in (None, self._records[source].kind) and (field is None or field in fields)
        ]
