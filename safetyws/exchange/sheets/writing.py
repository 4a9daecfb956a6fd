"""Writing workbooks, without turning a user's text into a formula, a link or a number."""

import io
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

import xlsxwriter

MOST_CHARACTERS = 32_767  # in one cell
_LINE_POINTS, _MOST_ROW_POINTS = 15, 409
_LOST_TO_WRAPPING = 3  # characters of a line, on average
_FIXED_DATE = datetime(2000, 1, 1)  # so that one project always gives the same bytes

_HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F", "text_wrap": True, "valign": "vcenter"}
BODY = {"text_wrap": True, "valign": "top", "border": 1, "border_color": "#D0D5DB"}
RED, AMBER, GREY = "#F8C9C4", "#FDE9B8", "#EEF1F4"


class Workbook:
    """A workbook in memory that makes no formula, link or number out of a string."""

    def __init__(self, styles: Mapping[str, Mapping[str, Any]]) -> None:
        self._content = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self.book = xlsxwriter.Workbook(self._content, options)
        self.book.set_properties({"created": _FIXED_DATE})
        self.styles = {name: self.book.add_format(style) for name, style in {"header": _HEADER, **styles}.items()}

    def add_page(self, title: str, widths: Mapping[str, int]) -> Any:
        """A sheet that prints on the width of a page. `widths` gives the headers in its first row."""
        page = self.book.add_worksheet(title)
        for column, (header, width) in enumerate(widths.items()):
            write_cell(page, 0, column, header, self.styles["header"])
            page.set_column(column, column, width)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        return page

    def finished(self) -> bytes:
        self.book.close()
        return self._content.getvalue()


def write_cell(sheet: Any, row: int, column: int, value: str | float | None, style: Any) -> None:
    if isinstance(value, int | float):
        sheet.write_number(row, column, value, style)
    elif not value:
        sheet.write_blank(row, column, None, style)
    elif value.startswith("<r>") and value.endswith("</r>"):  # the library would take it for its own markup
        sheet.write_rich_string(row, column, value[:1], value[1:2], value[2:], style)
    else:
        sheet.write_string(row, column, value, style)


def _wrapped_lines(text: str, width: int) -> int:
    room = max(width - _LOST_TO_WRAPPING, 1)
    return sum(len(line) // room + 1 if len(line) > width else 1 for line in text.split("\n"))


def fit_row(sheet: Any, row: int, values: Iterable[object], widths: Iterable[int]) -> None:
    """Make the row as high as its wrapped text. Not every program does that when it opens a file."""
    cells = zip(values, widths, strict=False)
    lines = max((_wrapped_lines(value, width) for value, width in cells if isinstance(value, str)), default=1)
    sheet.set_row(row, min(lines * _LINE_POINTS + 3, _MOST_ROW_POINTS))
