"""Cutting a graph into few parts, each small enough for a page.

Parts are cut off from the leaves inwards, so that each is well filled and none is a scrap.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

import networkx as nx

from safetyws.render.diagrams import Edge

Branches = Callable[[str], Sequence[tuple[str, Edge]]]


@dataclass
class Part:
    root: str
    branches: list[tuple[str, Edge]] = field(default_factory=list)
    widths: list[int] = field(default_factory=list)  # how many nodes stand in each rank beyond the root


def _explore(root: str, branches: Branches, closed: Collection[str], most_nodes: int) -> "nx.DiGraph[str]":
    """The graph near the root. A node has all its branches in it, or none."""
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
) -> list[Part]:
    """The root's part comes first. No branch is in two parts, and the branches of a `closed` node are in none."""
    graph = _explore(root, branches, closed, most_nodes)
    order = [key for generation in nx.topological_generations(graph) for key in generation]
    owner = {child: key for key in order for child in graph.succ[key]}  # the parent furthest from the root
    growing: dict[str, Part] = {}
    finished: list[Part] = []
    for key in reversed(order):
        parts = [Part(key)]
        for child, link in graph.succ[key].items():
            beyond = growing.pop(child) if owner[child] == key else Part(child)
            widths = [0 if link["edge"].beside else 1, *beyond.widths]
            fits = max(_joined(parts[-1].widths, widths)) <= abreast
            if len(widths) >= ranks or (not fits and max(widths) > abreast // 2 and beyond.branches):
                finished.append(beyond)
                beyond, widths = Part(child), [1]
            if max(_joined(parts[-1].widths, widths)) > abreast:
                parts.append(Part(key))
            parts[-1].branches += [(child, link["edge"]), *beyond.branches]
            parts[-1].widths = _joined(parts[-1].widths, widths)
        growing[key] = parts[0]
        finished += parts[1:]
    place = {key: index for index, key in enumerate(order)}
    return [growing[root], *sorted(finished, key=lambda part: place[part.root])]
