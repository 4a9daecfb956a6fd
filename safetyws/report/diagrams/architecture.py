"""The item's elements, level by level, as a picture."""

from collections import defaultdict

from safetyws.model.model import Model
from safetyws.render.diagrams import Diagram, Edge, Node, Tone
from safetyws.report.anchors import link_to
from safetyws.report.pictures import Picture, Tree, tree_pictures
from safetyws.wording import counted

_NO_ELEMENT = ""  # no id is empty


def architecture_pictures(model: Model) -> list[Picture]:
    parts: dict[str, list[tuple[str, Edge]]] = defaultdict(list)
    for element in model.elements.values():
        whole = element.parent or _NO_ELEMENT
        parts[whole].append((element.id, Edge(whole, element.id, head="none")))
    tops = parts[_NO_ELEMENT]
    if not tops:
        return []

    def node(id: str) -> Node:
        if id == _NO_ELEMENT:
            return Node(id, "Elements with no parent", tone="muted", dashed=True)
        element = model.elements[id]
        cells = counted(element.cell_count, "cell") if element.cell_count else None
        is_outside = element.level == "vehicle"
        note = ", ".join(filter(None, [element.level, cells]))
        tone: Tone = "blue" if element.level and not is_outside else "plain"
        return Node(id, id, element.name, note, tone=tone, dashed=is_outside, href=link_to(id), text_width_pt=102)

    frame = Diagram("Architecture", "LR", rank_gap_pt=26, node_gap_pt=6)
    root = tops[0][0] if len(tops) == 1 else _NO_ELEMENT
    return tree_pictures(Tree(frame, root, node, parts.__getitem__, most_ranks=6, most_abreast=15), most_parts=4)
