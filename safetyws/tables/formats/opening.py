"""From a file's bytes to its sheets. The content tells the format; the file's name does not."""

from dataclasses import replace
from pathlib import Path

from safetyws.errors import InputError
from safetyws.tables import limits
from safetyws.tables.formats.archives import ZIP_MARK, unpack
from safetyws.tables.formats.delimited import read_delimited
from safetyws.tables.options import ReadOptions
from safetyws.tables.sheets import Book

_XLS_MARK = b"\xd0\xcf\x11\xe0"


def read_file(path: Path, most_bytes: int = limits.MAX_TABLE_BYTES) -> bytes:
    if not path.is_file():
        message = "This is not a file." if path.exists() else "No such file."
        raise InputError.at(str(path), None, "missing-file", message)
    limits.check_bytes(str(path), path.stat().st_size, most_bytes)
    return path.read_bytes()


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP_MARK, _XLS_MARK))


def open_book(data: bytes, name: str, options: ReadOptions | None = None) -> Book:
    options = options or ReadOptions()
    data, sheet = unpack(data, name, options.sheet, limits.MAX_TABLE_BYTES)
    if not data or data.isspace():
        raise InputError.at(name, None, "no-rows", "The file is empty.")
    # Each workbook library is imported only for its own files, so that commands start fast.
    if data.startswith(ZIP_MARK):
        from safetyws.tables.formats.workbooks import read_workbook

        return read_workbook(data, name, sheet)
    if data.startswith(_XLS_MARK):
        from safetyws.tables.formats.old_excel import read_xls

        return read_xls(data, name, sheet)
    return read_delimited(data, name, replace(options, sheet=None))
