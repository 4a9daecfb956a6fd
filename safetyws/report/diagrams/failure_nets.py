"""The failure net of a hazard, as a picture."""

from collections.abc import Callable, Collection, Sequence
from functools import cache
from itertools import pairwise

from safetyws.model.model import Model
from safetyws.render.diagrams import Diagram, Edge, Node
from safetyws.report.anchors import link_to
from safetyws.report.pictures import Picture, Tree, tree_pictures
from safetyws.wording import listed


class FailureNets:
    """Draws the nets of one model. `href` gives the address of a record, or None for no link."""

    def __init__(self, model: Model, href: Callable[[str], str | None] = link_to) -> None:
        self._model = model
        self._href = href
        self._measures_at: dict[str, list[str]] = {}
        for measure in model.measures.values():
            for id in measure.addresses:
                self._measures_at.setdefault(id, []).append(measure.id)

    def pictures(
        self,
        hazard: str,
        *,
        causes: Collection[str] = (),
        open_path: Sequence[str] = (),
        most_parts: int = 12,
        drawn_at: dict[str, str] | None = None,
    ) -> list[Picture]:
        """All that leads to the hazard, or only the paths from `causes`. An `open_path` stands out."""
        net = self._model.net
        wanted = net.on_paths(hazard, causes) if causes else None
        open_steps = set(pairwise(open_path))

        @cache
        def causes_of(effect: str) -> list[tuple[str, Edge]]:
            return [
                (cause, Edge(cause, effect, tone="red" if is_open else "plain", heavy=is_open))
                for cause in net.graph.pred[effect]
                if wanted is None or cause in wanted
                for is_open in [(cause, effect) in open_steps]
            ]

        frame = Diagram(f"Failure net of {hazard}", "LR", rank_gap_pt=30, node_gap_pt=6)
        return tree_pictures(
            Tree(frame, hazard, self._node, causes_of, most_ranks=5, most_abreast=16), most_parts, drawn_at
        )

    def _node(self, id: str) -> Node:
        failure, measures = self._model.failures.get(id), self._measures_at.get(id, [])
        return Node(
            id,
            id,
            self._model.records[id].name,
            note=listed(measures, 2),
            shape="box" if failure else "rounded",
            tone="red" if failure is None else "blue" if measures else "plain",
            heavy=bool(measures),
            href=self._href(id),
            text_width_pt=101 if failure else 80,
        )
