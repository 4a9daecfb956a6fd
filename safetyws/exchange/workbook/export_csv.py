"""One sheet of the workbook as a CSV file."""

import csv
import io

from safetyws.analysis.assessment import Assessment
from safetyws.errors import InputError
from safetyws.exchange.workbook.cell_codecs import Shown
from safetyws.exchange.workbook.forms import FORMS, ID_HEADER
from safetyws.exchange.workbook.views import VIEWS
from safetyws.tables.cells.values import guarded, text_of
from safetyws.wording import did_you_mean

_FORMS = {form.title.casefold(): form for form in FORMS}
TABLES = (*_FORMS, *VIEWS)


def export_csv(assessment: Assessment, table: str, semicolons: bool = False) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel takes it for the local code page."""
    if form := _FORMS.get(table.casefold()):
        columns, rows = form.table(assessment)
        headers = [ID_HEADER, *(column.header for column in columns)]
    elif table.casefold() in VIEWS:
        view = VIEWS[table.casefold()](assessment)
        headers, rows = list(view.widths), view.rows
    else:
        raise InputError(f"There is no table '{table}'.{did_you_mean(table, TABLES)} There are {', '.join(TABLES)}.")

    def text(value: Shown) -> str:
        if value is None or isinstance(value, str):
            return guarded((value or "").replace("\0", ""))
        return text_of(value).replace(".", "," if semicolons else ".")

    target = io.StringIO()
    # Every cell is quoted, so that a program which splits at the other delimiter starts no formula inside one.
    writer = csv.writer(target, delimiter=";" if semicolons else ",", quoting=csv.QUOTE_ALL)
    writer.writerows([headers, *(map(text, row) for row in rows)])
    return target.getvalue().encode("utf-8-sig")
