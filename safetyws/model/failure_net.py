"""Questions to the failure net. Each is answered by one walk, because a net can have billions of paths."""

from collections import deque
from collections.abc import Collection, Iterable, Mapping, Set

import networkx as nx

from safetyws.model.architecture import Failure


class FailureNet:
    """Failures and hazards, with an edge from each cause to its effect."""

    def __init__(self, failures: Mapping[str, Failure], hazards: Iterable[str]) -> None:
        self.graph: nx.DiGraph[str] = nx.DiGraph()
        self.graph.add_nodes_from(sorted([*failures, *hazards]))
        self.graph.add_edges_from(
            sorted((id, effect) for id in failures for effect in failures[id].effects if effect in self.graph)
        )
        self._upstream: dict[str, frozenset[str]] = {}
        self._roots: dict[str, tuple[str, ...]] = {}

    def upstream(self, node: str) -> frozenset[str]:
        """The failures that lead to this failure or hazard."""
        if node not in self._upstream:
            self._upstream[node] = frozenset(nx.ancestors(self.graph, node))
        return self._upstream[node]

    def root_causes(self, node: str) -> tuple[str, ...]:
        if node not in self._roots:
            self._roots[node] = tuple(sorted(cause for cause in self.upstream(node) if not self.graph.pred[cause]))
        return self._roots[node]

    def starts(self, hazard: str, causes: Collection[str]) -> tuple[str, ...]:
        """Where an event's paths begin: its causes, or else every root cause, or else the hazard itself."""
        return tuple(sorted(causes)) or self.root_causes(hazard) or (hazard,)

    def on_paths(self, hazard: str, causes: Collection[str]) -> frozenset[str]:
        """Every node on a path from the causes to the hazard, both ends included."""
        return frozenset(_reach({hazard, *self.starts(hazard, causes)}, self.graph.succ, self.upstream(hazard)))

    def in_line_with(self, nodes: Set[str], hazard: str) -> set[str]:
        """The nodes that share a path to the hazard with any of the given ones, before it or after it."""
        leading = self.upstream(hazard) | {hazard}
        return _reach(nodes & leading, self.graph.succ, leading) | _reach(nodes & leading, self.graph.pred, leading)

    def open_path(self, hazard: str, causes: Collection[str], covered: Collection[str]) -> list[str] | None:
        """A shortest path from a cause to the hazard with no covered node, or None if there is none."""
        if hazard in covered:
            return None
        leading = self.upstream(hazard)
        came_from: dict[str, str | None] = {
            start: None for start in self.starts(hazard, causes) if start not in covered
        }
        pending = deque(came_from)
        while pending and hazard not in came_from:
            node = pending.popleft()
            for effect in self.graph.succ[node]:
                if effect not in came_from and effect not in covered and (effect in leading or effect == hazard):
                    came_from[effect] = node
                    pending.append(effect)
        if hazard not in came_from:
            return None
        path = [hazard]
        while (previous := came_from[path[-1]]) is not None:
            path.append(previous)
        return path[::-1]


def _reach(starts: Set[str], neighbours: Mapping[str, Iterable[str]], within: Set[str]) -> set[str]:
    reached, pending = set(starts), list(starts)
    while pending:
        for node in neighbours[pending.pop()]:
            if node in within and node not in reached:
                reached.add(node)
                pending.append(node)
    return reached


def path_text(path: list[str]) -> str:
    """`A -> B -> C`, with the middle of a long path counted instead of listed."""
    shown = path if len(path) <= 12 else [*path[:5], f"({len(path) - 10} more)", *path[-5:]]
    return " -> ".join(shown)
