"""Numbers, counts and lists in words, alike in the terminal, in messages, on pages and in pictures."""

import json
import math
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from itertools import islice
from typing import Any

UNKNOWN = "–"

_MOST_CANDIDATES = 2_000


def exact(value: float) -> str:
    """A limit or a measured value in a message, with the digits that it was given with."""
    return f"{value:.10g}" if abs(value) >= 1 else f"{value:.6g}"


def number(value: float | None, digits: int = 3, marks: tuple[int, ...] = (1, 100)) -> str:
    """At least that many significant digits, and more where rounding would make it seem to reach one of the marks."""
    if value is None:
        return UNKNOWN
    if math.isinf(value):
        return "∞"
    if value and not 1e-4 <= abs(value) < 1e12:
        return f"{value:.2g}".replace("-", "−")
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    while value != round(value, decimals) in marks and decimals < 9:
        decimals += 1
    text = f"{value + 0.0:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def fixed(value: float | None, decimals: int = 3) -> str:
    """For a column whose decimal points line up."""
    return "-" if value is None else f"{value:.{decimals}f}"


def rounded(value: float | None, decimals: int = 3) -> str:
    """A figure that is not 0, such as a rare false alarm or a margin just missed, is never shown as 0."""
    if value is None:
        return "-"
    return f"{near:.10g}" if (near := round(value, decimals)) else f"{value:.2g}"


def seconds(value: float | None) -> str:
    return UNKNOWN if value is None else f"{number(value, 4)}\u00a0s"


def percent(share: float | None) -> str:
    """C2 takes 90 % and C1 99 %, so no share is rounded up to those."""
    return UNKNOWN if share is None else f"{number(round(100 * share, 9), marks=(90, 99, 100))}\u00a0%"


def noun_for(count: int, noun: str, plural: str = "") -> str:
    return noun if count == 1 else plural or noun + "s"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun_for(count, noun, plural)}"


def listed(names: Iterable[str], most: int = 3, before_last: str = " and ") -> str:
    """`A, B and C`, or `A, B, C and 4 more`. A single name past `most` is given instead of counted."""
    shown = list(names)
    if len(shown) > most + 1:
        return f"{', '.join(shown[:most])} and {len(shown) - most:,} more"
    return before_last.join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def spanned(names: Sequence[str], most: int = 4) -> str:
    """A series such as a log's channels. A long one is cut to its ends, which show what it spans."""
    return ", ".join(names) if len(names) <= most else f"{names[0]}, {names[1]} ... {names[-1]} ({len(names)})"


def comma_separated(*texts: str) -> list[str]:
    return [value.strip() for text in texts for value in text.split(",") if value.strip()]


def first_lines(lines: Sequence[str], most: int | None, advice: str = "") -> list[str]:
    """At most that many lines, and then one that counts the rest. `advice` says how to see them."""
    if most is None or len(lines) <= most:
        return list(lines)
    return [*lines[:most], and_more(len(lines) - most, advice)]


def and_more(count: int, advice: str = "") -> str:
    return f"... and {count:,} more{advice and '; '}{advice}."


def sentence(reasons: Iterable[str]) -> str:
    """Reasons as one sentence."""
    text = "; ".join(reasons)
    return text if text.endswith("?") else f"{text}."


def spelt_out(value: Any) -> str:
    """Plain data on one line. A text of several words is quoted."""
    if isinstance(value, list):
        return ", ".join(map(spelt_out, value)) or "(empty)"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {spelt_out(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, str):
        return f"'{' '.join(value.split())}'" if len(value.split()) != 1 else value
    return "(not set)" if value is None else json.dumps(value).removesuffix(".0")


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that names the nearest known word; empty if none is near."""
    by_folded = {name.casefold(): name for name in islice(known, _MOST_CANDIDATES)}
    nearest = get_close_matches(word.casefold()[:200], by_folded, n=1)
    return f" Did you mean {by_folded[nearest[0]]}?" if nearest else ""
