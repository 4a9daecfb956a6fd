"""The labels of a table's columns, from one header row or two, with a row of units below."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from safetyws.tables.cells.units import is_units_row
from safetyws.tables.cells.values import column_letter, has_value, text_of
from safetyws.tables.sheets import Sheet

_CAMEL_HUMP = re.compile(r"(?<=[a-zäöüß])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_NO_LETTERS = re.compile(r"[\W_]+")
_PLAIN_LETTERS = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "é": "e", "è": "e", "ô": "o", "#": " no ", "'": "", "’": ""}
)


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    header: str  # '' where the column has none
    group: str = ""  # the label above the header

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def title(self) -> str:
        """The header on one line."""
        return " ".join(self.header.split()) or f"column {self.letter}"

    def __str__(self) -> str:
        return f"{self.letter} '{self.title[:60]}'" if self.header else self.letter


@lru_cache(maxsize=8192)
def words(text: str) -> str:
    """One spelling for a header: `justificationS`, `Justification (S)` and `JUSTIFICATION_S` are 'justification s'."""
    spaced = _CAMEL_HUMP.sub(" ", unicodedata.normalize("NFKC", text).replace("-\n", "").replace("\xad", ""))
    return _NO_LETTERS.sub(" ", spaced.casefold().translate(_PLAIN_LETTERS)).strip()


def name_key(text: str) -> str:
    """One spelling for names that differ only in letter case, spacing, Unicode form or a final full stop."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split()).rstrip(".")


def _groups(sheet: Sheet, row: int, width: int) -> list[str]:
    """The labels in a row, each spread over the columns that it heads."""
    labels = [text_of(sheet.at(row, column)) for column in range(width)]
    is_merged = any((row, column) in sheet.covered for column in range(width))
    is_title = sum(map(bool, labels)) < 2
    for column in range(1, width):
        if area := sheet.covered.get((row, column)):
            labels[column] = text_of(sheet.at(area.top, area.left))
        elif not (labels[column] or is_merged or is_title) and text_of(sheet.at(row + 1, column - 1)):
            labels[column] = labels[column - 1] if text_of(sheet.at(row + 1, column)) else ""  # CSV loses the merges
    return labels


def read_header(sheet: Sheet, row: int) -> tuple[list[Column], int]:
    """The columns whose header ends in that row (counted from 0), and the row at which their data start."""
    has_units = row + 1 < len(sheet.rows) and is_units_row(sheet.rows[row + 1])
    width = max(map(len, sheet.rows[max(row - 1, 0) : row + 1]), default=0)
    groups = _groups(sheet, row - 1, width)
    is_title = len(set(groups) - {""}) < 2
    columns = []
    for index, group in enumerate(groups):
        area = sheet.covered.get((row, index))
        header = text_of(sheet.at(area.top, area.left) if area else sheet.at(row, index))
        if not header and not is_title:
            header = group
        if has_units and has_value(unit := sheet.at(row + 1, index)):
            header = f"{header} ({text_of(unit).strip('()[]')})"
        columns.append(Column(index, header, "" if group == header else group))
    return columns, row + 1 + has_units
