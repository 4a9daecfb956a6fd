"""The scores in an FMEA sheet, and whether they are on the scale of 1 to 10 that action priorities need."""

import math
import re
from collections.abc import Sequence

from safetyws.exchange.fmea.layout import FMEA, SCORE, SCORES
from safetyws.exchange.sheets.changes import CellSource, SheetChanges
from safetyws.tables.cells.values import has_value, quoted
from safetyws.tables.records.table import Row, Table

SCORE_FIELDS = (*SCORES, *(f"{name}_after" for name in SCORES))

_STATED_SCALE = re.compile(r"(?<![\d.])([01])\s*(?:-|–|\.\.+|…|to|bis)\s*(\d{1,3})(?![\d.]\d)")


def score_of(table: Table, row: Row, field: str) -> int | None:
    match = SCORE.fullmatch(table.text(row, field)[:200])
    return int(match[1] or match[2]) if match else None


def other_scale(table: Table, rows: Sequence[Row], stated_top: int | None) -> str | None:
    """A reason to doubt that the scores run from 1 to 10, or None if there is none."""
    fields = [field for field in SCORE_FIELDS if field in table.fields]
    cells = [(row, field) for row in rows for field in fields if has_value(table.cell(row, field))]
    for row, field in cells:
        if not 1 <= (score_of(table, row, field) or 0) <= 10:
            return f"{table.address(row, field)} holds {quoted(table.cell(row, field))}"
    for column in table.other_columns.values() if "severity" not in table.fields else ():
        worded = next((row for row in rows if has_value(row.at(column))), None)
        if worded and "severity" in FMEA.ranks(column):  # such as High, or II
            return f"{column.letter}{worded.number} holds {quoted(worded.at(column))}"
    labels = [f"{table.fields[field].group} {table.fields[field].header}" for field in fields]
    labels += (title for title in table.titles if re.search("scale|skala|rating", title, re.IGNORECASE))
    tops = {stated_top} if stated_top else {int(match[2]) for label in labels if (match := _STATED_SCALE.search(label))}
    if cells and tops - {10}:
        return f"the scale ends at {min(tops - {10})}"
    if cells and not tops and all((score_of(table, row, field) or 0) <= 5 for row, field in cells):
        return "none is above 5, so the scale may end there; if it runs to 10, say so with --scale 10"
    return None


def check_rpn(changes: SheetChanges, table: Table, row: Row) -> None:
    """Warn where a stated risk priority number is not the product of the row's scores."""
    for ending in ("", "_after"):
        scores = [score_of(table, row, name + ending) or score_of(table, row, name) or 0 for name in SCORES]
        stated = table.text(row, f"rpn{ending}")
        if all(scores) and stated.isdecimal() and len(stated) < 9 and int(stated) not in (0, math.prod(scores)):
            message = f"The RPN is {stated}, but {' x '.join(map(str, scores))} is {math.prod(scores)}."
            changes.warn(CellSource.of(table, row, f"rpn{ending}"), "wrong-rpn", message)
