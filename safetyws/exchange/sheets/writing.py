"""Writing workbooks, without turning a user's text into a formula, a link or a number."""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

import xlsxwriter

MOST_CHARACTERS = 32_767  # in one cell
_LINE_POINTS, _MOST_ROW_POINTS = 15, 409
_LOST_TO_WRAPPING = 3  # characters of a line, on average
_FIXED_DATE = datetime(2000, 1, 1)  # so that one project always gives the same bytes

HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F", "text_wrap": True, "valign": "vcenter"}
BODY = {"text_wrap": True, "valign": "top", "border": 1, "border_color": "#D0D5DB"}
RED, AMBER, GREY = "#F8C9C4", "#FDE9B8", "#EEF1F4"


@contextmanager
def new_workbook(target: io.BytesIO) -> Iterator[Any]:
    """A workbook that makes no formula, link or number out of a string."""
    workbook = xlsxwriter.Workbook(target, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False})
    workbook.set_properties({"created": _FIXED_DATE})
    yield workbook
    workbook.close()


def write_cell(sheet: Any, row: int, column: int, value: str | float | None, style: Any) -> None:
    if isinstance(value, int | float):
        sheet.write_number(row, column, value, style)
    elif not value:
        sheet.write_blank(row, column, None, style)
    elif value.startswith("<r>") and value.endswith("</r>"):  # the library would take it for its own markup
        sheet.write_rich_string(row, column, value[:1], value[1:2], value[2:], style)
    else:
        sheet.write_string(row, column, value, style)


def fit_row(sheet: Any, row: int, values: Iterable[object], widths: Iterable[int]) -> None:
    """Make the row as high as its wrapped text. Not every program does that when it opens a file."""
    lines = max(
        (
            sum(
                len(line) // max(width - _LOST_TO_WRAPPING, 1) + 1 if len(line) > width else 1
                for line in value.split("\n")
            )
            for value, width in zip(values, widths, strict=False)
            if isinstance(value, str)
        ),
        default=1,
    )
    sheet.set_row(row, min(lines * _LINE_POINTS + 3, _MOST_ROW_POINTS))
