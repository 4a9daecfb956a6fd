"""A file as sheets of cells, whatever its format was."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from safetyws.errors import InputError
from safetyws.tables import limits
from safetyws.tables.cells.values import Cell, Unreadable, column_letter
from safetyws.wording import did_you_mean


class Merge(NamedTuple):
    """A merged area, counted from 0, both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    name: str  # '' for a CSV file
    rows: list[list[Cell]]  # from A1; rows of a CSV file keep their own lengths
    hidden: bool = False
    covered: dict[tuple[int, int], Merge] = field(default_factory=dict)  # each merged cell except an area's first

    def put(self, row: int, column: int, cell: Cell) -> None:
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        self.rows[row].extend([""] * (column + 1 - len(self.rows[row])))
        self.rows[row][column] = cell

    def at(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if 0 <= row < len(self.rows) and column < len(self.rows[row]) else ""

    def place(self, header_row: int) -> str:
        """For a message. The row is as the spreadsheet numbers it, or 0 for none."""
        header = f"header in row {header_row}" if header_row else "no header"
        return f"sheet '{self.name}', {header}" if self.name else header

    def merge(self, areas: Sequence[Merge], file: str) -> None:
        """Fill in merged areas. An area's value counts for each of its rows, but only for its first column."""
        width = max(map(len, self.rows), default=0)
        areas = [Merge(a.top, a.left, min(a.bottom, len(self.rows) - 1), min(a.right, width - 1)) for a in areas]
        if sum(max(a.bottom - a.top + 1, 0) * max(a.right - a.left + 1, 0) for a in areas) > limits.MAX_CELLS:
            raise limits.damaged(file, "its merged areas overlap")
        for area in areas:
            value = self.at(area.top, area.left)
            beside = Unreadable(f"is merged into {column_letter(area.left)}{area.top + 1}", looks_empty=True)
            for row in range(area.top, area.bottom + 1):
                for column in range(area.left, area.right + 1):
                    if (row, column) != (area.top, area.left):
                        self.covered[row, column] = area
                        self.put(row, column, value if column == area.left or value == "" else beside)


@dataclass(frozen=True)
class Book:
    name: str  # the file, as messages name it
    format: str  # such as 'xlsx'; 'csv' stands for all delimited text
    sheets: tuple[Sheet, ...]
    delimiter: str = ""  # of a CSV file
    encoding: str = ""
    other_sheets: tuple[str, ...] = ()  # the names of those that were not asked for

    @property
    def description(self) -> str:
        if self.format != "csv":
            return self.format
        delimiter = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}[self.delimiter]
        return f"{self.encoding} text with {delimiter}"


def chosen_sheets(file: str, names: Sequence[str], wanted: str | None) -> list[str]:
    """The sheet that --sheet names, by name or number; without it, all."""
    if wanted is None:
        if len(names) > limits.MAX_SHEETS:
            raise limits.too_large(file, f"The workbook has {len(names):,} sheets; the limit is {limits.MAX_SHEETS}.")
        return list(names)
    if wanted in names:
        return [wanted]
    if alike := [name for name in names if name.strip().casefold() == wanted.strip().casefold()]:
        return alike[:1]
    if wanted.isdecimal() and len(wanted) < 6 and 1 <= int(wanted) <= len(names):
        return [names[int(wanted) - 1]]
    known = did_you_mean(wanted, names) or f" It has {', '.join(repr(name) for name in names[:30])}."
    raise InputError.at(file, None, "unknown-sheet", f"The file has no sheet '{wanted}'.{known}")
