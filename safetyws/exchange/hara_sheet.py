"""The HARA in someone's spreadsheet: which table it is, and which of its rows are hazardous events."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from safetyws.errors import InputError
from safetyws.exchange.hara_layout import HARA
from safetyws.exchange.rating_cells import asil_in, class_of, is_asil, is_class_of, looks_like_class
from safetyws.model.asil import PARAMETERS, Asil, Parameter, asil_of, class_name
from safetyws.tables import ReadOptions
from safetyws.tables.cells import NO_VALUE, Unreadable, has_value, is_blank, text_of
from safetyws.tables.headers import words
from safetyws.tables.numbers import CellError
from safetyws.tables.search import Preference, find_table
from safetyws.tables.sheets import Book
from safetyws.tables.table import EXAMPLE, Row, Table

_DESCRIBING = ("hazard", "event", "situation", "hazard_id", "situation_id", "description", "harm")
_GUIDANCE = re.compile(
    r"\s*(<.*>|\[.*\]|\(.*\)|.*\?|(e\.g\.|z\. ?b\.).*|(please|describe|enter|select|choose|insert|fill|give|specify|"
    r"unique|bitte|hier|beschreiben)\b.*)\s*",
    re.IGNORECASE | re.DOTALL,
)
_DITTO = frozenset({'"', "〃", "ditto", "dito", "dto.", "same as above", "as above", "see above", "s.o.", "wie oben"})
_GOAL_WITH_ID = re.compile(r"\[?((?:SG|SZ)[ _.-]?[\w.-]*\d\w*)\]?(?:\s*[:.–—-]?\s+(.*)|:(.*))?", re.DOTALL)


@dataclass(frozen=True, slots=True)
class HaraRow:
    row: Row
    texts: dict[str, str]  # by field; a cell that says "no value" is left out
    classes: dict[Parameter, int | None]
    stated_asil: Asil | None
    problems: dict[str, str]  # by field: why its class or ASIL cannot be read

    @property
    def id(self) -> str | None:
        return self.texts.get("id")

    @property
    def asil(self) -> Asil | None:
        s, e, c = self.classes.values()
        return None if s is None or e is None or c is None else asil_of(s, e, c)

    @property
    def rating(self) -> str:
        return "/".join(class_name(*entry) for entry in self.classes.items())


@dataclass(frozen=True)
class HaraSheet:
    table: Table
    rows: Sequence[HaraRow]
    skipped: Sequence[int]  # rows of help, titles and remarks

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.table.notes, *skipped_note(self.skipped))


def skipped_note(rows: Sequence[int]) -> Iterable[str]:
    if rows:
        listed = ", ".join(map(str, rows[:15])) + (f" and {len(rows) - 15:,} more" if len(rows) > 15 else "")
        yield f"Rows left out as help, headings or remarks: {listed}."


def _describes_events(table: Table, _: Sequence[Table]) -> bool:
    """A legend and an ASIL look-up table have classes too, and say nothing of what happens."""
    return any(has_value(table.cell(row, field)) for row in table.rows for field in _DESCRIBING)


def _is_rated(table: Table, _: Sequence[Table]) -> bool:
    return any(is_class_of(name, table.cell(row, name)) for row in table.rows for name in PARAMETERS)


def _is_no_goal_list(table: Table, _: Sequence[Table]) -> bool:
    first = min(table.fields, key=lambda name: table.fields[name].index)
    return not first.startswith("goal") or "situation" in table.fields


def _is_not_named_example(table: Table, others: Sequence[Table]) -> bool:
    """A name proves nothing, so it decides only between tables of about one size."""
    is_much_longer = all(len(table.rows) > 2 * len(other.rows) for other in others if other is not table)
    return is_much_longer or not EXAMPLE.search(words(table.sheet.name))


NOT_AN_EXAMPLE: tuple[Preference, ...] = (
    lambda table, _: not table.is_titled_example,
    lambda table, _: not table.sheet.hidden,
)
_PREFERENCES: tuple[Preference, ...] = (
    _describes_events,
    *NOT_AN_EXAMPLE,
    _is_rated,
    _is_no_goal_list,
    lambda table, _: "id" in table.fields or "situation" in table.fields,
    _is_not_named_example,
)


def read_hara(book: Book, options: ReadOptions) -> HaraSheet:
    table = find_table(book, (HARA,), options, _PREFERENCES)
    rows: list[HaraRow] = []
    skipped = []
    is_set_apart = False  # by an empty row, from the last event
    for index, row in enumerate(table.rows):
        is_set_apart = bool(rows) and (is_set_apart or row.number > table.rows[index - 1].number + 1)
        read = _read_row(table, row, rows[-1].texts if rows else {})
        if only_continues(table, row):
            continue
        if _is_event(table, read, is_set_apart):
            rows.append(read)
            is_set_apart = False
        elif any(map(has_value, row.cells)):
            skipped.append(row.number)
    if not rows:
        is_uncalculated = any(
            isinstance(cell, Unreadable) and not is_blank(cell) for row in table.rows for cell in row.cells
        )
        cause = " Its formulas have no stored values: open it in a spreadsheet program and save it." * is_uncalculated
        message = f"The HARA ({table.place}) has no hazardous events.{cause}"
        raise InputError.at(book.name, table.header_row, "no-rows", message)
    return HaraSheet(table, rows, skipped)


def texts_of(table: Table, row: Row, above: dict[str, str]) -> dict[str, str]:
    """The row's fields that hold a value. A ditto mark stands for the value above it."""
    texts = {}
    for name, column in table.fields.items():
        text = text_of(row.at(column))
        if len(text) < 15 and text.casefold() in _DITTO:
            text = above.get(name, "")
        if len(text) > 15 or text.casefold() not in NO_VALUE:
            texts[name] = text
    return texts


def _read_row(table: Table, row: Row, above: dict[str, str]) -> HaraRow:
    texts = texts_of(table, row, above)
    if "goal_id" not in texts and (goal := _GOAL_WITH_ID.fullmatch(texts.get("goal", ""))):
        texts["goal_id"] = goal[1]
        del texts["goal"]
        texts.update({"goal": statement} if (statement := (goal[2] or goal[3] or "").strip()) else {})
    classes: dict[Parameter, int | None] = dict.fromkeys(PARAMETERS)
    problems = {}
    stated = None
    for name in (*PARAMETERS, "asil"):
        cell = texts.get(name) or table.cell(row, name)
        try:
            if name in PARAMETERS:
                classes[name] = class_of(name, cell)
            else:
                stated = asil_in(cell)
        except CellError as error:
            problems[name] = str(error)
    return HaraRow(row, texts, classes, stated, problems)


def only_continues(table: Table, row: Row) -> bool:
    """True for the lower part of a row of merged cells."""
    covered = table.sheet.covered
    return bool(covered) and all(is_blank(cell) or (row.number - 1, at) in covered for at, cell in enumerate(row.cells))


def looks_like_id(text: str) -> bool:
    return len(text) <= 40 and any(map(str.isdigit, text)) and text.count(" ") < 2 and not _GUIDANCE.fullmatch(text)


def is_guidance(texts: Iterable[str]) -> bool:
    """Whether half of the texts tell the reader what to fill in."""
    found = [bool(_GUIDANCE.fullmatch(text[:500])) for text in texts]
    return 2 * sum(found) >= len(found) > 0


def _is_event(table: Table, read: HaraRow, is_set_apart: bool) -> bool:
    texts = read.texts
    described = [texts[field] for field in _DESCRIBING if field in texts]
    ratings = [texts[name] for name in PARAMETERS if name in texts]
    has_id = looks_like_id(texts.get("id", ""))
    if any(map(looks_like_class, ratings)) or (
        any(n is not None for n in read.classes.values()) and not is_guidance(ratings)
    ):
        is_empty_formulas = (
            set(ratings) == {"0"} and not any(text != "0" for text in described) and _has_any(table, _DESCRIBING)
        )
        is_legend = is_set_apart and not (described or has_id or read.stated_asil) and _has_any(table, _DESCRIBING)
        return not (is_empty_formulas or is_legend)
    others = [text for cell in read.row.cells if has_value(cell) and (text := text_of(cell)) != "0"]
    if len([text for text in others if text != read.id and not is_asil(text)]) == 0:
        return read.stated_asil not in (None, "QM")  # else a row of a template that nobody filled in
    if has_id or read.stated_asil:
        return True
    is_range = any(len(re.findall(r"\d", text)) > 1 or text.count(" ") > 1 for text in ratings)
    if is_range or is_guidance(others) or not described:
        return False
    if len(others) == 1:
        first = next(index for index, cell in enumerate(read.row.cells) if has_value(cell))
        is_heading = (read.row.number - 1, first + 1) in table.sheet.covered or first == min(
            c.index for c in table.fields.values()
        )
        return not (is_heading or is_set_apart) and bool({"hazard", "event"} & texts.keys())
    return not is_set_apart or len(described) > 1 and "id" not in texts


def _has_any(table: Table, fields: Iterable[str]) -> bool:
    return any(field in table.fields for field in fields)
