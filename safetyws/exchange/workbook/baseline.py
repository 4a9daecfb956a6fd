"""What an exported workbook held when it left, kept in a hidden sheet as a short hash of each cell.

With it, an import tells a cell that was edited in the workbook from a field that changed in the project meanwhile.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from safetyws.errors import InputError
from safetyws.exchange.sheets.writing import MOST_CHARACTERS
from safetyws.tables.cells.values import Cell, text_of
from safetyws.tables.sheets import Book

SHEET = "_baseline"

_MARK = "safetyws baseline"
_VERSION = "1"
_NOT_KEPT_BY_SPREADSHEETS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]|_x00[01][0-9A-Fa-f]_")


def digest(cell: Cell | None) -> str:
    """A hash of as much of a cell as a spreadsheet program keeps when it saves."""
    text = text_of(cell[:MOST_CHARACTERS] if isinstance(cell, str) else "" if cell is None else cell)
    text = _NOT_KEPT_BY_SPREADSHEETS.sub("", text).replace("\t", " ")
    return hashlib.blake2s(text.encode(errors="replace"), digest_size=5).hexdigest() if text else "-"


def digest_of_rows(rows: Iterable[Sequence[Cell | None]]) -> str:
    """A hash of a sheet's values, in whatever order its rows are sorted."""
    texts = ([f"{cell:.9g}" if isinstance(cell, int | float) else cell for cell in row] for row in rows)
    digests = ("".join(found for cell in row if (found := digest(cell)) != "-") for row in texts)
    return hashlib.blake2s("".join(sorted(digests)).encode(), digest_size=8).hexdigest()


@dataclass
class Baseline:
    cells: dict[str, dict[str, dict[str, str]]] = field(default_factory=dict)  # sheet -> id -> header -> digest
    views: dict[str, str] = field(default_factory=dict)  # sheets that take no edits -> digest

    def add(self, title: str, headers: Sequence[str], rows: Iterable[Sequence[Cell | None]]) -> None:
        keys = [digest(header) for header in headers]
        self.cells[title] = {str(row[0]): dict(zip(keys, map(digest, row), strict=True)) for row in rows}

    def exported(self, title: str, id: str, header: str) -> str | None:
        """None for a row that was not exported."""
        row = self.cells.get(title, {}).get(id)
        return None if row is None else row.get(digest(header), "-")

    def has_column(self, title: str, header: str) -> bool:
        return digest(header) in next(iter(self.cells.get(title, {}).values()), ())

    def rows(self) -> Iterator[tuple[str, ...]]:
        yield _MARK, _VERSION, "An import reads this sheet to tell your edits from the project's. Leave it as it is."
        for title, records in self.cells.items():
            yield "columns", title, "", " ".join(next(iter(records.values()), ()))
            yield from (("row", title, id, " ".join(cells.values())) for id, cells in records.items())
        yield from (("view", title, "", found) for title, found in self.views.items())


def read_baseline(book: Book) -> Baseline | None:
    sheet = next((sheet for sheet in book.sheets if sheet.at(0, 0) == _MARK), None)
    if sheet is None:
        return None
    if text_of(sheet.at(0, 1)) != _VERSION:
        raise InputError.at(book.name, None, "newer-format", "A newer safetyws wrote this workbook. Update safetyws.")
    baseline, keys = Baseline(), {}
    for index in range(1, len(sheet.rows)):
        kind, title, id, digests = (text_of(sheet.at(index, column)) for column in range(4))
        if kind == "columns":
            keys[title], baseline.cells[title] = digests.split(), {}
        elif kind == "view":
            baseline.views[title] = digests
        elif kind == "row" and len(digests.split()) == len(keys.get(title, ())) > 0:
            baseline.cells[title][id] = dict(zip(keys[title], digests.split(), strict=True))
        elif kind:
            message = f"The hidden sheet {SHEET} was changed. Export again, or remove that sheet to import every cell."
            raise InputError.at(book.name, index + 1, "damaged-file", message)
    return baseline
