"""The part of a hazard's failure net around one chosen node, small enough for a projector."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

import networkx as nx
from markupsafe import Markup

from safetyws.model.model import Model
from safetyws.render.diagrams import Diagram, Edge, Node, draw
from safetyws.report.diagrams.net_nodes import net_node
from safetyws.wording import counted

MOST_COLUMNS = 6
MOST_ABREAST = 9
MOST_NEIGHBOURS = 40  # direct causes and effects are drawn even if that takes scrolling


def _around(model: Model, hazard: str, chosen: str) -> set[str]:
    """The nodes to draw. Whole ranks of effects and of causes are added in turn, for as long as they fit."""
    graph, within = model.net.graph, {hazard, *model.net.upstream(hazard)}
    shown = {chosen}
    fronts: list[tuple[Mapping[str, Iterable[str]], list[str]]] = [(graph.succ, [chosen]), (graph.pred, [chosen])]
    while fronts:
        neighbours, front = fronts.pop(0)
        rank = sorted({node for last in front for node in neighbours[last] if node in within or last == chosen} - shown)
        fits = len(rank) <= MOST_ABREAST and nx.dag_longest_path_length(graph.subgraph([*shown, *rank])) < MOST_COLUMNS
        if rank and (fits or front == [chosen]):
            shown.update(rank[:MOST_NEIGHBOURS])
            fronts.append((neighbours, rank[:MOST_NEIGHBOURS]))
    return shown


def net_excerpt(model: Model, hazard: str, chosen: str, href: Callable[[str], str]) -> Markup:
    """The chosen node is amber. Nodes are named without their ids, to save room."""
    graph, shown = model.net.graph, _around(model, hazard, chosen)

    def node(id: str) -> Node:
        causes, effects = (len(set(side[id]) - shown) for side in (graph.pred, graph.succ))
        counts = ((causes, "more cause"), (len(model.measures_on(id)), "measure"), (effects, "more effect"))
        notes = (counted(count, noun) for count, noun in counts if count)
        usual = net_node(model, id, *notes, text_width_pt=78, href=href(id))
        return replace(usual, title=model.records[id].title, text="", tone="amber" if id == chosen else usual.tone)

    edges = [Edge(cause, effect) for cause in sorted(shown) for effect in graph.succ[cause] if effect in shown]
    nodes = [node(id) for id in sorted(shown)]
    return draw(Diagram(f"Failure net around {chosen}", "LR", nodes, edges, rank_gap_pt=18, node_gap_pt=8)).svg
