"""The fonts that come with the package, so that pages and pictures look the same on every machine.

Each font is cut into parts, and a document carries only the parts that its text needs. Characters that no part has,
such as Chinese, are drawn by a font of the reader's machine.
"""

import base64
import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from safetyws.resources import shipped

Style = Literal["regular", "bold", "italic"]

SANS, SANS_EXTENDED, SYMBOLS, MONO = "SafetywsSans", "SafetywsSansExtended", "SafetywsSymbols", "SafetywsMono"
TEXT_FAMILIES = (SANS, SANS_EXTENDED, SYMBOLS)  # in the order in which a character is looked for, as in base.css
FONT_FAMILY = ",".join([*TEXT_FAMILIES, "sans-serif"])  # without blanks, which WeasyPrint takes for part of a name
MISSING_EM = 1.05  # the room for a character that the machine draws: Chinese and Japanese signs are 1 em wide

_STYLES: tuple[Style, ...] = ("regular", "bold", "italic")
_DESCRIPTORS: dict[Style, str] = {"regular": "", "bold": " font-weight: bold;", "italic": " font-style: italic;"}
_ASCII = bytes(range(128))


@dataclass(frozen=True, slots=True)
class Face:
    """One font file."""

    family: str
    style: Style = "regular"

    @property
    def path(self) -> Path:
        return shipped("templates") / "shared" / "fonts" / f"{self.family}-{self.style.capitalize()}.ttf"


FACES = (*(Face(family, style) for family in (SANS, SANS_EXTENDED) for style in _STYLES), Face(SYMBOLS), Face(MONO))


@cache
def widths_em(style: Style) -> dict[str, float]:
    """The width of each character that the shipped fonts have for running text."""
    return _widths_em(Face(SYMBOLS)) | _widths_em(Face(SANS_EXTENDED, style)) | _widths_em(Face(SANS, style))


def style_sheet(faces: Iterable[Face], address_of: Callable[[Face], str]) -> str:
    """The CSS that tells a browser where the fonts are."""
    return "".join(
        f"@font-face {{ font-family: {face.family};{_DESCRIPTORS[face.style]} src: url({address_of(face)}); }}\n"
        for face in faces
    )


def html_with_fonts(html: str) -> str:
    """The finished page with its fonts inside, whether a shipped template or a project's own made it."""
    head, end, rest = html.partition("</head>")
    return f"{head}{_embedded(html, {SANS, MONO})}{end}{rest}"


def svg_with_fonts(svg: str) -> str:
    """The picture as a file that holds its fonts. A picture inside a page uses those of the page."""
    start, end, rest = str(svg).rpartition("</svg>")
    return f"{start}{_embedded(svg, {SANS})}{end}{rest}"


def _embedded(document: str, families: set[str]) -> str:
    """A style element with these families, and with any other that has a character of the document."""
    rare = set(document.encode("utf-8").translate(None, _ASCII).decode("utf-8"))  # quick on many megabytes
    rare -= _widths_em(Face(SANS)).keys()
    families = families | {family for family in TEXT_FAMILIES if not rare.isdisjoint(_widths_em(Face(family)))}
    return f"<style>\n{style_sheet((face for face in FACES if face.family in families), _data_url)}</style>\n"


@cache
def _widths_em(face: Face) -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(face.path) as font:
        advances, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): advances[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@cache
def _data_url(face: Face) -> str:
    """The font as WOFF, which is the same file compressed."""
    from fontTools.ttLib import TTFont

    packed = io.BytesIO()
    with TTFont(face.path, recalcTimestamp=False) as font:
        font.flavor = "woff"
        font.save(packed)
    return f"data:font/woff;base64,{base64.b64encode(packed.getvalue()).decode('ascii')}"
