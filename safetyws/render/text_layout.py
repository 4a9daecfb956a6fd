"""Breaking text into lines for a picture, by estimated widths, so that the result is the same on every machine."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache

# Upper bounds for Helvetica and Arial, in ems.
_WIDTHS_EM = {" iljI.,:;'|!ft/\\[]": 0.29, 'r()-"`*{}': 0.37, "cksvxyzJ": 0.51, "mwMW%@—…": 0.95}
_PIECES = re.compile(r"[^\s\u2e80-\ud7ff]+\s*|.\s*")
_AFTER_HYPHENS = re.compile(r"[^-]+-*|-+")


@cache
def _character_em(character: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    usual = 0.74 if character.isupper() else 0.57 if character.isascii() else 0.64
    return next((width for group, width in _WIDTHS_EM.items() if character in group), usual)


def width_em(text: str) -> float:
    return sum(map(_character_em, text))


def _pieces(paragraph: str, limit_em: float) -> Iterator[tuple[str, float]]:
    """Words. One that is too long for a line breaks after its hyphens, or else anywhere."""
    for word in _PIECES.findall(paragraph):
        for piece in [word] if width_em(word.rstrip()) <= limit_em else _AFTER_HYPHENS.findall(word):
            for part in [piece] if width_em(piece.rstrip()) <= limit_em else piece:
                yield part, width_em(part)


@lru_cache(maxsize=4096)
def wrap(text: str, limit_em: float, most_lines: int = 12) -> tuple[str, ...]:
    """Lines no wider than the limit. Text past `most_lines` gives way to an ellipsis."""
    lines: list[str] = []
    for paragraph in text[: int(most_lines * limit_em * 8)].splitlines():
        line, used_em = "", 0.0
        for piece, width in _pieces(paragraph, limit_em):
            if line and used_em + width > limit_em + _character_em(" ") * piece.endswith(" "):
                lines.append(line.rstrip())
                line, used_em = "", 0.0
            line, used_em = line + piece, used_em + width
        if line.strip():
            lines.append(line.rstrip())
    return tuple(lines) if len(lines) <= most_lines else (*lines[: most_lines - 1], lines[most_lines - 1][:-1] + "…")
