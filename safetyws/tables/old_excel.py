"""The cells of an xls workbook (Excel 97 to 2003)."""

import io
from typing import Any

import xlrd

from safetyws.errors import InputError
from safetyws.tables import limits
from safetyws.tables.archives import password_protected
from safetyws.tables.cells import Cell, Unreadable, error_cell
from safetyws.tables.sheets import Book, Merge, Sheet, chosen_sheets

_EMPTY_RESULT = Unreadable(
    "holds a formula with an empty result or none, which an xls file cannot tell apart (save it as xlsx)",
    looks_empty=True,
)


def read_xls(data: bytes, name: str, wanted: str | None) -> Book:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise password_protected(name)
    try:
        workbook = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        sheets, cells = [], 0
        for title in chosen_sheets(name, workbook.sheet_names(), wanted):
            sheets.append(sheet := _sheet(workbook.sheet_by_name(title), name))
            if (cells := cells + sum(map(len, sheet.rows))) > limits.MAX_CELLS:
                raise limits.too_large(name, f"The workbook has more than {limits.MAX_CELLS:,} cells.")
    except InputError:
        raise
    except Exception as error:  # on a damaged file the library fails with any exception at all
        raise (password_protected(name) if "encrypted" in str(error) else limits.damaged(name, error)) from error
    others = set(workbook.sheet_names()) - {sheet.name for sheet in sheets}
    return Book(name, "xls", tuple(sheets), other_sheets=tuple(sorted(others)))


def _sheet(source: Any, file: str) -> Sheet:
    if sum(map(source.row_len, range(source.nrows))) > limits.MAX_CELLS:
        limits.check_extent(file, source.name, source.nrows, source.ncols)
    rows = [
        [
            _cell(*typed, source.book.datemode)
            for typed in zip(source.row_types(row), source.row_values(row), strict=True)
        ]
        for row in range(source.nrows)
    ]
    sheet = Sheet(source.name, rows, hidden=bool(source.visibility))
    sheet.merge([Merge(top, left, below - 1, beyond - 1) for top, below, left, beyond in source.merged_cells], file)
    return sheet


def _cell(kind: int, value: Any, date_mode: int) -> Cell:
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(value, ""))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value)
    if kind == xlrd.XL_CELL_TEXT:
        return str(value) or _EMPTY_RESULT
    if kind == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(value, date_mode)
        value = moment.time() if 0 <= value < 1 else moment
    cell: Cell = value
    return cell
