"""A project as a workbook, to send to colleagues and to take back with their edits."""

from collections.abc import Mapping, Sequence
from typing import Any

from safetyws.analysis.assessment import Assessment
from safetyws.errors import RefusedError
from safetyws.exchange.sheets.writing import BODY, GREY, MOST_CHARACTERS, Workbook, fit_row, write_cell
from safetyws.exchange.workbook import baseline as baselines
from safetyws.exchange.workbook import views
from safetyws.exchange.workbook.cell_codecs import Shown
from safetyws.exchange.workbook.forms import FORMS, HARA_FORM, ID_HEADER, LIVE_ASIL, Computed, Entry, Form
from safetyws.model.asil import ASILS, PARAMETERS, UNRATED
from safetyws.tables.cells.values import column_letter

_LAST_ROW, _MOST_COLUMNS = 1_048_575, 16_384
_AS_TEXT = {"num_format": "@"}  # so that 007 and =x stay text when someone edits them
_STYLES: dict[str, dict[str, Any]] = {
    "id": BODY | _AS_TEXT | {"bold": True},
    "text": BODY | _AS_TEXT,
    "choice": BODY | _AS_TEXT | {"align": "center"},
    "number": BODY | {"align": "center"},
    "computed": BODY | {"bg_color": GREY, "align": "center"},
    "asil": BODY | {"bg_color": GREY, "bold": True, "align": "center"},
    "shown": BODY | {"bg_color": GREY},
    "new text": {"text_wrap": True, "valign": "top"} | _AS_TEXT,
}
_ASIL_COLOURS = dict(zip(ASILS, ("#DDEFD9", "#FFF6CC", "#FDE2B0", "#FAC39A", "#F2A09A"), strict=True))
_ORDER = ("HARA", "FMEA", "Goals", "Requirements", "Measures", "Measure matrix", "Claims", "Evidence")


def _asil_formula(columns: Sequence[Entry | Computed]) -> str:
    """The rule of `asil_of`, with # for the row. A class that is missing or does not exist gives no ASIL."""
    terms = []
    for index, column in enumerate(columns, 1):
        if isinstance(column, Entry) and column.path in [(name, "class") for name in PARAMETERS]:
            classes = ",".join(f'"{name}"' for name in column.codec.choices)
            terms.append(f"MATCH(TRIM({column_letter(index)}#),{{{classes}}},0)-1")
    by_sum = f'CHOOSE(MAX({"+".join(terms)}-5,1),"QM","A","B","C","D")'
    return f'=IFERROR(IF(MIN({",".join(terms)})=0,"QM",{by_sum}),"{UNRATED}")'


class _Writer(Workbook):
    def __init__(self, item: str) -> None:
        super().__init__(_STYLES)
        self.item = item
        self.baseline = baselines.Baseline()
        self.cut: list[str] = []
        self.quoted = {name: self.book.add_format(style | {"quote_prefix": True}) for name, style in _STYLES.items()}

    def page(self, title: str, widths: Mapping[str, int], rows: int) -> Any:
        if rows > _LAST_ROW or len(widths) > _MOST_COLUMNS:
            raise RefusedError(f"The sheet {title} would be larger than a workbook allows. Export it as CSV.")
        page = self.add_page(title, widths)
        fit_row(page, 0, widths, (width - 2 for width in widths.values()))  # the filter's button takes room
        page.freeze_panes(1, 1)
        page.autofilter(0, 0, max(rows, 1), len(widths) - 1)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        page.hide_gridlines(1)
        page.set_paper(8 if sum(widths.values()) > 200 else 9)  # A3 or A4
        page.repeat_rows(0)
        page.set_header(f"&L {self.item[:100].replace('&', '&&')}&R&A")
        page.set_footer("&RPage &P of &N")
        return page

    def cell(self, page: Any, row: int, column: int, value: Shown, style: str) -> None:
        is_risky = isinstance(value, str) and value.startswith(("=", "+", "-", "@"))
        if isinstance(value, str) and len(value) > MOST_CHARACTERS:
            self.cut.append(f"{page.name}!{column_letter(column)}{row + 1}")
        write_cell(page, row, column, value, (self.quoted if is_risky else self.styles)[style])

    def form(self, form: Form, assessment: Assessment) -> None:
        columns, rows = form.table(assessment)
        id_width = min(max([14, *(len(str(row[0])) + 6 for row in rows)]), 36)
        widths = {ID_HEADER: id_width} | {column.header: column.width for column in columns}
        page = self.page(form.title, widths, len(rows))
        styles = ["id", *map(_style_of, columns)]
        live = list(widths).index(LIVE_ASIL) if form is HARA_FORM else None
        formula = _asil_formula(columns)
        for row, values in enumerate(rows, 1):
            fit_row(page, row, values, widths.values())
            for index, value in enumerate(values):
                if index == live:
                    values[index] = value or UNRATED
                    in_row = formula.replace("#", str(row + 1))
                    page.write_formula(row, index, in_row, self.styles["asil"], values[index])
                else:
                    self.cell(page, row, index, value, styles[index])
        page.set_column(0, 0, id_width, self.styles["new text"])
        for index, column in enumerate(columns, 1):
            if styles[index] == "asil":
                self._colour_asils(page, index)
            elif isinstance(column, Entry):
                page.set_column(index, index, column.width, None if column.codec.is_number else self.styles["new text"])
                if choices := list(column.codec.choices):
                    page.data_validation(1, index, _LAST_ROW, index, {"validate": "list", "source": choices})
        self.baseline.add(form.title, list(widths), rows)

    def _colour_asils(self, page: Any, column: int) -> None:
        for asil, colour in _ASIL_COLOURS.items():
            fill = self.book.add_format({"bg_color": colour})
            rule = {"type": "cell", "criteria": "==", "value": f'"{asil}"', "format": fill}
            page.conditional_format(1, column, _LAST_ROW, column, rule)

    def view(self, view: views.View) -> None:
        page = self.page(view.title, view.widths, len(view.rows))
        for row, values in enumerate(view.rows, 1):
            fit_row(page, row, values, view.widths.values())
            for index, value in enumerate(values):
                is_figure = value == "unknown" or isinstance(value, int | float)
                self.cell(page, row, index, value, "computed" if is_figure else "shown")
        self.baseline.views[view.title] = baselines.digest_of_rows([list(view.widths), *view.rows])

    def hide_baseline(self) -> None:
        page = self.book.add_worksheet(baselines.SHEET)
        for row, values in enumerate(self.baseline.rows()):
            for index, value in enumerate(values):
                write_cell(page, row, index, value, None)
        page.hide()


def _style_of(column: Entry | Computed) -> str:
    if isinstance(column, Computed):
        return "asil" if "ASIL" in column.header else "computed"
    return "number" if column.codec.is_number else "choice" if column.codec.choices else "text"


def export_xlsx(assessment: Assessment) -> tuple[bytes, list[str]]:
    """The workbook, and the cells whose text was too long for it."""
    shown = [view(assessment) for view in (*views.VIEWS.values(), views.about)]
    sheets: list[Form | views.View] = [*FORMS, *shown]
    writer = _Writer(assessment.model.item.name)
    for sheet in sorted(sheets, key=lambda sheet: (*_ORDER, sheet.title).index(sheet.title)):
        if isinstance(sheet, Form):
            writer.form(sheet, assessment)
        else:
            writer.view(sheet)
    writer.hide_baseline()
    return writer.finished(), writer.cut
