"""Which column holds which field."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice, pairwise

from safetyws.errors import InputError
from safetyws.tables.cells.numbers import CellError
from safetyws.tables.cells.values import Cell, Unreadable, column_index, has_value, text_of
from safetyws.tables.headers import Column, words
from safetyws.tables.records.layout import NAMED_BY_USER, ColumnAssignment, Field, Layout
from safetyws.tables.records.table import Row
from safetyws.wording import did_you_mean

_LETTERS = re.compile(r"\$?[A-Za-z]{1,3}")
_SAMPLE_ROWS = 200


def named_columns(layouts: Sequence[Layout], wanted: Mapping[str, str]) -> dict[str, str]:
    """The user's --column choices under the fields' own names. A field's usual headers name it too."""
    fields = [field for layout in layouts for field in layout.fields]
    named = {}
    for name, column in wanted.items():
        spelled = [field for field in fields if words(field.name) == words(name)]
        alike = spelled or [field for field in fields if field.rank((words(name),))]
        if not alike:
            names = list(dict.fromkeys(field.name for field in fields))
            hint = did_you_mean(name, names) or f" The fields are {', '.join(names)}."
            raise InputError(f"--column {name}={column}: there is no such field.{hint}")
        named[alike[0].name] = column
    return named


def _named(columns: Sequence[Column], wanted: str) -> list[Column]:
    """The columns that a --column value may mean. `C` may be a header or a letter; `$C` is a letter."""
    found = [column for column in columns if column.header and words(column.header) == words(wanted)]
    if wanted.startswith("$"):
        found = []
    if _LETTERS.fullmatch(wanted) and (index := column_index(wanted.lstrip("$"))) < len(columns):
        found += [] if columns[index] in found else [columns[index]]
    return found


def candidates(layout: Layout, columns: Sequence[Column], named: Mapping[str, str]) -> dict[str, dict[Column, int]]:
    """For each field, the columns whose headers may name it, with their ranks."""
    found: dict[str, dict[Column, int]] = {}
    for column in columns:
        for name, rank in layout.ranks(column).items():
            if name not in named:
                found.setdefault(name, {})[column] = rank
    for field in layout.fields:
        if named.get(field.name) and (chosen := _named(columns, named[field.name])):
            found[field.name] = dict.fromkeys(chosen, NAMED_BY_USER)
    return found


def fit_of(field: Field, column: Column, sample: Sequence[Row]) -> int:
    """1 where the column's cells suit the field, -1 where they do not, 0 where it has none."""
    cells = [cell for row in sample if has_value(cell := row.at(column))]
    if not cells or field.accepts is None:
        return int(bool(cells))
    return 1 if 3 * sum(map(field.accepts, cells)) >= len(cells) else -1


def columns_by_signature(field: Field, columns: Sequence[Column], sample: Sequence[Row]) -> list[Column]:
    """The columns in which over two thirds of the cells match the field's signature, whatever their headers."""
    if field.signature is None:
        return []
    texts = {column: [text_of(row.at(column)) for row in sample if has_value(row.at(column))] for column in columns}
    matches = {column: sum(bool(field.signature.fullmatch(text)) for text in texts[column]) for column in columns}
    return [column for column in columns if 3 * matches[column] > 2 * len(texts[column])]


def _without_legends(layout: Layout, columns: Sequence[Column], rows: Sequence[Row]) -> Sequence[Column]:
    """The columns without the lists of values for drop-downs that may stand to the right, past an empty column."""
    gaps = [column.index for before, column in pairwise(columns) if before.header and not column.header]
    by_header = candidates(layout, columns, {})
    for field in layout.fields:
        first, *others = by_header.get(field.name) or columns[:1]
        for other in others:
            between = [gap for gap in gaps if first.index < gap < other.index]
            cells = (cell for row in rows if has_value(cell := row.at(other)))
            if between and field.is_legend and field.is_legend(list(islice(cells, _SAMPLE_ROWS))):
                return _without_legends(layout, columns[: between[-1]], rows)
    return columns


def _agree(field: Field, columns: Sequence[Column], rows: Sequence[Row]) -> bool:
    """Whether the columns mean the same in every row, as S3 and a 3 that is computed from it do."""

    def meaning(cell: Cell) -> object:
        try:
            return cell if isinstance(cell, Unreadable) else field.meaning(cell)
        except CellError:
            return text_of(cell)

    return len(columns) == 1 or all(len({meaning(row.at(column)) for column in columns}) == 1 for row in rows)


def assign(
    layout: Layout, columns: Sequence[Column], rows: Sequence[Row], named: Mapping[str, str]
) -> ColumnAssignment:
    """Give each field a column, in the layout's order. Cells that suit the field count most, then the header."""
    sample = rows[:: len(rows) // _SAMPLE_ROWS + 1]
    by_header = candidates(layout, columns, named)
    width = len(_without_legends(layout, columns, rows)) if columns else 0
    assignment = ColumnAssignment(columns, sample, named.keys(), {}, {})
    for field in sorted(layout.fields, key=lambda field: field.name not in named):
        ranks = by_header.get(field.name, {})
        free = [column for column in assignment.free if column.index < width or field.name in named]
        fits = {column: fit_of(field, column, sample) for column in free if column in ranks}
        if field.name not in named and max(fits.values(), default=-1) < 0:
            if matching := columns_by_signature(field, free, sample):
                ranks, fits = dict.fromkeys(matching, 1), dict.fromkeys(matching, 1)
            elif field.must_fit:
                continue
        merit = {column: (fit >= 0, ranks[column], fit) for column, fit in fits.items()}
        if best := [column for column in merit if merit[column] == max(merit.values())]:
            assignment.taken[field.name] = best[0]
            if (field.name in named or not field.first_wins) and not _agree(field, best, rows):
                assignment.doubts[field.name] = best
    if layout.settle:
        layout.settle(assignment)
    return assignment
