"""A matplotlib figure as inline SVG: the same bytes each time, with text that stays text."""

import hashlib
import io
import re
import threading
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any
from xml.etree import ElementTree

import matplotlib.style
from markupsafe import Markup
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from safetyws.render import fonts, palette
from safetyws.render.templates import printable

PAGE_WIDTH_IN = 6.9

_STYLE: dict[str, Any] = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.family": list(fonts.TEXT_FAMILIES),
    "font.size": 8,
    "text.color": palette.INK,
    "axes.titlesize": 8.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.labelcolor": palette.MUTED,
    "axes.edgecolor": palette.MUTED,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.prop_cycle": f"cycler(color={list(palette.SERIES)})".replace("#", ""),
    "grid.color": palette.RULE,
    "grid.linewidth": 0.5,
    "xtick.color": palette.MUTED,
    "ytick.color": palette.MUTED,
    "ytick.labelcolor": palette.INK,
    "lines.linewidth": 1.2,
    "legend.frameon": False,
}
_XLINK_HREF = "{http://www.w3.org/1999/xlink}href"
_REFERENCE = re.compile(r'(?:href="|url\()#([\w-]+)')
_STYLE_IS_GLOBAL = threading.Lock()


def chart_svg(
    draw: Callable[[Figure], object], *, title: str, height_in: float, width_in: float = PAGE_WIDTH_IN
) -> Markup:
    """Give `draw` an empty figure in the house style, and return what it drew.

    `title` is what a screen reader says. Charts on one page need different titles, which keep their ids apart.
    """
    text = io.StringIO()
    style = {**_STYLE, "svg.hashsalt": hashlib.sha256(printable(title).encode()).hexdigest()}
    with _STYLE_IS_GLOBAL, matplotlib.style.context(["default", style]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")  # the viewer draws the text
        _register_fonts()
        figure = Figure(figsize=(width_in, height_in), layout="constrained")
        draw(figure)
        figure.savefig(text, format="svg", transparent=True, metadata={"Date": None})
    return _inline(printable(text.getvalue()), title)


@cache
def _register_fonts() -> None:
    """Let matplotlib measure text with the fonts that will show it."""
    for face in fonts.FACES:
        fontManager.addfont(face.path)
    for symbols in [entry for entry in fontManager.ttflist if entry.name == fonts.SYMBOLS]:
        fontManager.ttflist.append(replace(symbols, weight=700))  # or matplotlib complains that it has no bold


def _inline(document: str, title: str) -> Markup:
    """Drop what must not repeat or leak in a page that holds many charts: unused ids, and a global style sheet."""
    used = set(_REFERENCE.findall(document))
    root = ElementTree.fromstring(document)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element[:] = [child for child in element if not child.tag.endswith(("}metadata", "}style"))]
        if element.get("id") not in used:
            element.attrib.pop("id", None)
        if _XLINK_HREF in element.attrib:
            element.set("href", element.attrib.pop(_XLINK_HREF))
        _style_to_attributes(element)
        element.tail = None
        element.text = element.text if element.tag in {"text", "tspan"} else None
    root.attrib.update({"xmlns": "http://www.w3.org/2000/svg", "class": "chart", "role": "img", "aria-label": title})
    root.attrib.update(
        {"font-family": fonts.FONT_FAMILY, "text-rendering": "geometricPrecision", "stroke-linejoin": "round"}
    )
    return Markup(ElementTree.tostring(root, encoding="unicode"))


def _style_to_attributes(element: ElementTree.Element) -> None:
    """Attributes, unlike `style`, pass a strict content security policy."""
    for declaration in element.attrib.pop("style", "").split(";"):
        name, _, value = (part.strip() for part in declaration.partition(":"))
        if name and name != "font-family":
            element.set(name, value)
