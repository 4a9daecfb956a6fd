"""Pictures with captions. A large graph becomes several, each of which can be read on paper."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace

from markupsafe import Markup

from safetyws.render.diagrams import FONT_PT, Diagram, Drawing, Node, draw
from safetyws.report.diagrams.graph_parts import Branches, Subgraph, cut_into_parts

# An A4 page has about 500 by 640 points for a picture. Shrunk to fit, this size still prints 6-point text.
WIDEST_PT = 705
TALLEST_PT = 900

_NODES_PER_PART = 60  # no part holds more, so there is no need to look further into a graph


@dataclass(frozen=True, slots=True)
class Picture:
    svg: Markup
    caption: str
    width_em: float | None = None  # a diagram's width, in multiples of its font size


@dataclass(frozen=True)
class Tree:
    """A graph seen from its root. Branches may join again."""

    frame: Diagram  # title, direction and gaps
    root: str
    node: Callable[[str], Node]
    branches: Branches  # the next nodes away from the root
    most_ranks: int
    most_abreast: int


def tree_pictures(tree: Tree, most_parts: int, drawn_at: dict[str, str] | None = None) -> list[Picture]:
    """The tree in as many parts as it needs, up to a limit. The last caption says if anything is left out.

    `drawn_at` says where earlier pictures show a node's branches, and is added to. A tree too large for one
    picture refers to those instead of drawing them again.
    """
    ranks, abreast, elsewhere = tree.most_ranks, tree.most_abreast, dict[str, str]()
    while True:
        parts = cut_into_parts(
            tree.root,
            tree.branches,
            closed=elsewhere,
            ranks=ranks,
            abreast=abreast,
            most_nodes=most_parts * _NODES_PER_PART,
        )
        if len(parts) > 1 and drawn_at and not elsewhere:
            elsewhere = dict(drawn_at)
            continue
        pages = _Pages(tree, parts[:most_parts], elsewhere)
        drawings = pages.drawings()
        too_wide, too_tall = drawings[-1].width_pt > WIDEST_PT, drawings[-1].height_pt > TALLEST_PT
        too_long = too_wide if tree.frame.direction in ("LR", "RL") else too_tall
        if too_long and ranks > 2:
            ranks -= 1
        elif (too_wide or too_tall) and abreast > 1:
            abreast -= 1 + abreast // 8
        else:
            drawings += map(pages.drawing, range(len(drawings) + 1, len(pages.parts) + 1))
            return pages.pictures(drawings, drawn_at)


class _Pages:
    """Draws the parts of one tree. A node whose branches are in another part gets a note that points there."""

    def __init__(self, tree: Tree, parts: list[Subgraph], elsewhere: dict[str, str]) -> None:
        self.tree, self.parts, self.elsewhere = tree, parts, elsewhere
        self.branches_in: dict[str, list[int]] = defaultdict(list)  # node -> the part of each of its branches
        self.is_complete = True
        for number, part in enumerate(parts, 1):
            for child, edge in part.branches:
                self.branches_in[edge.source if edge.target == child else edge.target].append(number)

    def drawings(self) -> list[Drawing]:
        """Draw the parts in order, and stop after the first that is too large for a page."""
        drawings = []
        for number in range(1, len(self.parts) + 1):
            drawings.append(self.drawing(number))
            if drawings[-1].width_pt > WIDEST_PT or drawings[-1].height_pt > TALLEST_PT:
                break
        return drawings

    def drawing(self, number: int) -> Drawing:
        part = self.parts[number - 1]
        keys = dict.fromkeys([part.root, *(child for child, _ in part.branches)])
        nodes = [self._with_pointer(key, number) for key in keys]
        return draw(replace(self.tree.frame, nodes=nodes, edges=[edge for _, edge in part.branches]))

    def _with_pointer(self, key: str, number: int) -> Node:
        node, numbers = self.tree.node(key), self.branches_in.get(key, [])
        others = [other for other in numbers if other != number]
        if key in self.elsewhere:
            pointer = self.elsewhere[key]
        elif others:
            pointer = f"part {next((other for other in others if other > number), others[0])}"
        elif len(numbers) < len(self.tree.branches(key)):
            pointer = "more not drawn"
        else:
            return node
        self.is_complete &= key in self.elsewhere or len(numbers) == len(self.tree.branches(key))
        return replace(node, note=f"{node.note}\n▸ {pointer}".strip())

    def pictures(self, drawings: list[Drawing], drawn_at: dict[str, str] | None) -> list[Picture]:
        title, count = self.tree.frame.title, len(drawings)
        captions = [f"{title}, part {n} of {count}." if count > 1 else f"{title}." for n in range(1, count + 1)]
        if not self.is_complete:
            captions[-1] += " It is too large to draw in full; the tables hold the rest."
        if drawn_at is not None:
            for key, numbers in self.branches_in.items():
                drawn_at.setdefault(key, self.tree.root + (f", part {numbers[0]}" if count > 1 else ""))
        return [
            Picture(drawing.svg, caption, round(drawing.width_pt / FONT_PT, 1))
            for drawing, caption in zip(drawings, captions, strict=True)
        ]


def parts_for_each(count: int) -> int:
    """How many parts each of that many diagrams may take, so that a large project's report stays readable."""
    return max(2, min(12, 120 // max(count, 1)))
