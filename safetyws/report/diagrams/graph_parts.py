"""Cutting a graph into few parts, each small enough for a page.

The cuts are made from the leaves inwards, which fills each part well and avoids tiny ones.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

import networkx as nx

from safetyws.render.diagrams import Edge

Branches = Callable[[str], Sequence[tuple[str, Edge]]]


@dataclass
class Subgraph:
    root: str
    branches: list[tuple[str, Edge]] = field(default_factory=list)
    widths: list[int] = field(default_factory=list)  # how many nodes are in each rank beyond the root


def _explore(root: str, branches: Branches, closed: Collection[str], most_nodes: int) -> "nx.DiGraph[str]":
    """The graph from the root outwards, up to about `most_nodes`. A node comes with all its branches or none."""
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_node(root)
    queue = [root]
    for key in queue:
        if key not in closed and len(graph) < most_nodes:
            for child, edge in branches(key):
                if child not in graph:
                    queue.append(child)
                graph.add_edge(key, child, edge=edge)
    return graph


def _joined(one: list[int], other: list[int]) -> list[int]:
    return [a + b for a, b in zip_longest(one, other, fillvalue=0)]


def cut_into_parts(
    root: str, branches: Branches, *, closed: Collection[str], ranks: int, abreast: int, most_nodes: int
) -> list[Subgraph]:
    """Cut the graph, with the root's part first. Each branch is in one part; those of `closed` nodes are left out."""
    graph = _explore(root, branches, closed, most_nodes)
    order = [key for generation in nx.topological_generations(graph) for key in generation]
    owner = {child: key for key in order for child in graph.succ[key]}  # the parent furthest from the root
    growing: dict[str, Subgraph] = {}
    finished: list[Subgraph] = []
    for key in reversed(order):
        parts = [Subgraph(key)]
        for child, link in graph.succ[key].items():
            beyond = growing.pop(child) if owner[child] == key else Subgraph(child)
            widths = [0 if link["edge"].beside else 1, *beyond.widths]
            fits = max(_joined(parts[-1].widths, widths)) <= abreast
            if len(widths) >= ranks or (not fits and max(widths) > abreast // 2 and beyond.branches):
                finished.append(beyond)
                beyond, widths = Subgraph(child), [1]
            if max(_joined(parts[-1].widths, widths)) > abreast:
                parts.append(Subgraph(key))
            parts[-1].branches += [(child, link["edge"]), *beyond.branches]
            parts[-1].widths = _joined(parts[-1].widths, widths)
        growing[key] = parts[0]
        finished += parts[1:]
    place = {key: index for index, key in enumerate(order)}
    return [growing[root], *sorted(finished, key=lambda part: place[part.root])]
