"""How each kind of field is shown in a cell, and read back from one."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from safetyws.exchange.sheets.changes import plain_text
from safetyws.exchange.sheets.rating_cells import class_of
from safetyws.model.asil import Parameter, class_name, class_names
from safetyws.model.fields import Part
from safetyws.model.shapes import Shape
from safetyws.tables.cells.numbers import CellError, number_of
from safetyws.tables.cells.units import seconds_of
from safetyws.tables.cells.values import Cell, has_value, quoted, text_of
from safetyws.wording import spelt_out

Shown = str | float | None

_NEVER_ACTIVE = "(never)"


@dataclass(frozen=True)
class Codec:
    show: Callable[[Any], Shown]
    read: Callable[[Cell], Any]  # of a cell that is not empty; raises CellError
    choices: tuple[str | int, ...] = ()  # for a drop-down
    is_number: bool = False


def _lines(cell: Cell) -> list[str]:
    return [line.strip() for line in text_of(cell).split("\n") if line.strip()]


def _score(cell: Cell) -> int | None:
    if not has_value(cell):
        return None
    if (number := number_of(cell, ".")) not in range(1, 11):
        raise CellError(f"holds {quoted(cell)}, which is no score from 1 to 10")
    return int(number)


def _show_actions(actions: list[dict[str, Any]] | None) -> Shown:
    rows = ([a["text"], a.get("owner", ""), a.get("due", ""), "done" * a.get("done", False)] for a in actions or ())
    return "\n".join(" | ".join(map(_escaped, row)).rstrip(" |") for row in rows) or None


def _escaped(text: str) -> str:
    """The separators of a cell of actions, swapped for marks that look alike."""
    return text.replace("|", "¦").replace("\n", "↵")


def _read_actions(cell: Cell) -> list[dict[str, Any]]:
    actions = []
    for line in _lines(cell):
        parts = [part.strip().replace("¦", "|").replace("↵", "\n") for part in line.split("|")]
        if len(parts) > 4 or (len(parts) == 4 and parts[3].casefold() not in ("", "done")):
            raise CellError(f"holds {quoted(line)}; write an action as: what | who | due | done")
        action = zip(("text", "owner", "due", "done"), parts, strict=False)
        actions.append({key: True if key == "done" else value for key, value in action if value})
    return actions


def _read_pairs(cell: Cell) -> dict[str, str]:
    pairs = [re.split(r":(?:\s+|$)", line, maxsplit=1) for line in _lines(cell)]
    if any(len(pair) != 2 for pair in pairs):
        raise CellError(f"holds {quoted(cell)}; write each condition on a line, as in 'place: garage'")
    return dict(pairs)


def _number(cell: Cell) -> float:
    number = number_of(cell, None)
    return int(number) if number.is_integer() else number


def _refuse(cell: Cell) -> Any:
    raise CellError("cannot be edited in a sheet; use 'safetyws set'")


def _show_block(value: Any) -> Shown:
    return None if value is None else spelt_out(value.model_dump(mode="json") if isinstance(value, Part) else value)


def choice(*choices: str) -> Codec:
    spelt = {one.casefold(): one for one in choices}
    return Codec(lambda value: value, lambda cell: spelt.get(word := text_of(cell).casefold(), word), choices)


def class_codec(parameter: Parameter) -> Codec:
    def read(cell: Cell) -> str | None:
        return None if (number := class_of(parameter, cell)) is None else class_name(parameter, number)

    return Codec(lambda value: value, read, tuple(class_names(parameter)))


TEXT = Codec(lambda value: plain_text(value) or None, text_of)
LIST = Codec(lambda entries: "\n".join(entries or ()) or None, lambda cell: list(dict.fromkeys(_lines(cell))))
MODES = Codec(
    lambda modes: _NEVER_ACTIVE if modes == [] else LIST.show(modes),
    lambda cell: [] if text_of(cell) == _NEVER_ACTIVE else _lines(cell),
)
SCORE = Codec(lambda value: value, _score, tuple(range(1, 11)), is_number=True)
SECONDS = Codec(lambda value: value, lambda cell: seconds_of(cell, 1, None), is_number=True)
NUMBER = Codec(lambda value: value, _number, is_number=True)
TRUTH = Codec(lambda value: None if value is None else str(value).lower(), text_of, ("true", "false"))
SHOWN_ONLY = Codec(_show_block, _refuse)
ACTIONS = Codec(_show_actions, _read_actions)
PAIRS = Codec(lambda pairs: "\n".join(f"{key}: {value}" for key, value in (pairs or {}).items()) or None, _read_pairs)


def codec_for(key: str, shape: Shape) -> Codec:
    """For a field that no sheet lays out by hand. What does not fit into one cell is shown, and takes no edits."""
    if shape.form == "number":
        return SECONDS if key.endswith("_s") else NUMBER
    if shape.form in ("text", "word"):
        return choice(*shape.choices) if shape.choices else TEXT
    if shape.form == "list" and shape.entry.form == "word":
        return LIST
    return TRUTH if shape.form == "truth" else SHOWN_ONLY
