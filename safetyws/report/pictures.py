"""Pictures with captions, and the cutting of a large graph into parts that can be read on paper."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from markupsafe import Markup

from safetyws.render.diagrams import Diagram, Drawing, Edge, Node, draw

# An A4 page has about 500 by 660 points for a picture. Shrunk to fit, this size still prints 6-point text.
WIDEST_PT = 700
TALLEST_PT = 900


@dataclass(frozen=True, slots=True)
class Picture:
    svg: Markup
    caption: str


@dataclass(frozen=True)
class Tree:
    """A graph seen from its root. Branches may join again."""

    frame: Diagram  # title, direction and gaps
    root: str
    node: Callable[[str], Node]
    branches: Callable[[str], Sequence[tuple[str, Edge]]]  # the next nodes away from the root
    most_ranks: int
    most_abreast: int


@dataclass
class _Part:
    """As much of the tree as fits on one page, from one node outwards, in whole branches where possible."""

    tree: Tree
    drawn_before: dict[str, int]  # node -> how many of its branches earlier parts hold
    most_ranks: int
    room: int  # for further ends of branches
    drawn: dict[str, int] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)

    def grow(self, key: str, rank: int, is_first: bool) -> None:
        self.drawn[key] = self.drawn_before.get(key, 0)
        branches = self.tree.branches(key)[self.drawn[key] :] if self._opens(key, rank) else ()
        self.room -= not branches
        for child, edge in branches:
            if edge.beside:
                self.drawn.setdefault(child, 0)
            elif child not in self.drawn:
                if not is_first and self._ends(child, rank + 1) > self.room:
                    break
                self.grow(child, rank + 1, is_first)
                is_first = False
            self.edges.append(edge)
            self.drawn[key] += 1

    def _opens(self, key: str, rank: int) -> bool:
        return rank == 1 or (rank < self.most_ranks and key not in self.drawn_before)

    def _ends(self, key: str, rank: int) -> int:
        """How many ends the branch would add. The count stops once it is past the room that is left."""
        ends, seen, pending = 0, {key}, [(key, rank)]
        while pending and ends <= self.room:
            key, rank = pending.pop()
            branches = self.tree.branches(key) if self._opens(key, rank) else ()
            ends += not branches
            fresh = [child for child, edge in branches if not (edge.beside or child in seen or child in self.drawn)]
            seen.update(fresh)
            pending += [(child, rank + 1) for child in fresh]
        return ends


@dataclass
class _Series:
    """The parts of one tree. Each starts at a node that an earlier part left unfinished."""

    tree: Tree
    most_parts: int
    starts: list[str]
    drawn: dict[str, int] = field(default_factory=dict)
    home: dict[str, int] = field(default_factory=dict)  # node -> the first part that shows its branches

    def draw_part(self, number: int) -> Drawing:
        ranks, abreast = self.tree.most_ranks, self.tree.most_abreast
        while True:
            part = _Part(self.tree, self.drawn, ranks, abreast)
            part.grow(self.starts[number - 1], 1, is_first=True)
            starts, home = list(self.starts), dict(self.home)
            nodes = [self._signposted(key, part, number, starts, home) for key in part.drawn]
            drawing = draw(replace(self.tree.frame, nodes=nodes, edges=part.edges))
            too_wide, too_tall = drawing.width_pt > WIDEST_PT, drawing.height_pt > TALLEST_PT
            too_long, too_broad = (too_wide, too_tall) if self.tree.frame.direction in "LRL" else (too_tall, too_wide)
            if too_long and ranks > 2:
                ranks -= 1
            elif (too_long or too_broad) and abreast > 1:
                abreast = abreast * 3 // 4
            else:
                self.starts, self.home, self.drawn = starts, home, self.drawn | part.drawn
                return drawing

    def _signposted(self, key: str, part: _Part, number: int, starts: list[str], home: dict[str, int]) -> Node:
        node, before, now = self.tree.node(key), self.drawn.get(key), part.drawn[key]
        is_finished = now == len(self.tree.branches(key))
        if now > (before or 0):
            home.setdefault(key, number)
        if before is not None and key != starts[number - 1] and self.tree.branches(key):
            sign = f"see part {home[key]}" if home[key] <= self.most_parts else "more not drawn"
        elif is_finished:
            return node
        else:
            starts.append(key)
            home.setdefault(key, len(starts))
            sign = f"continued in part {len(starts)}" if len(starts) <= self.most_parts else "more not drawn"
        return replace(node, note=f"{node.note}\n▸ {sign}".strip())


def tree_pictures(tree: Tree, most_parts: int) -> list[Picture]:
    """The tree in as many parts as it needs, up to a limit. The last caption says if anything is left out."""
    series = _Series(tree, most_parts, [tree.root])
    drawings: list[Drawing] = []
    while len(drawings) < min(len(series.starts), most_parts):
        drawings.append(series.draw_part(len(drawings) + 1))
    title = tree.frame.title
    captions = [f"{title}, part {number} of {len(drawings)}." for number in range(1, len(drawings) + 1)]
    if len(drawings) == 1:
        captions = [f"{title}."]
    if len(series.starts) > len(drawings):
        captions[-1] += " It is too large to draw in full; the tables hold the rest."
    return [Picture(drawing.svg, caption) for drawing, caption in zip(drawings, captions, strict=True)]


def parts_for_each(count: int) -> int:
    """How many parts each of that many diagrams may take, so that a large project's report stays readable."""
    return max(1, min(10, 100 // max(count, 1)))
