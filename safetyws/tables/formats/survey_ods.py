"""The survey of an OpenDocument spreadsheet."""

from safetyws.tables import limits
from safetyws.tables.cells.values import NO_STORED_VALUE, Unreadable, error_cell
from safetyws.tables.formats.archives import Archive, password_protected
from safetyws.tables.formats.survey import Attributes, Survey, walk
from safetyws.tables.sheets import Merge

_CELL_TAGS = ("table-cell", "covered-table-cell")
_MANIFEST = "META-INF/manifest.xml"


class _ContentReader:
    def __init__(self, file: str) -> None:
        self.file = file
        self.surveys: list[Survey] = []
        self.row = self.column = self.text_bytes = 0
        self.rows_alike = 1
        self.cell: Attributes = {}
        self.shown = ""
        self.has_paragraph = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELL_TAGS:
            self.cell, self.shown, self.text_bytes, self.has_paragraph = attributes, "", 0, False
        elif tag == "p":
            self.has_paragraph = True
        elif tag == "s":
            self.text_bytes += _count(attributes, "text:c")
        elif tag == "table-row":
            self.column, self.rows_alike = 0, _count(attributes, "table:number-rows-repeated")
        elif tag == "table":
            self.surveys.append(Survey(self.file, attributes.get("table:name", "")))
            self.row = 0

    def text(self, text: str) -> None:
        self.shown = self.shown or text[:20]
        self.text_bytes += len(text)

    def end(self, tag: str) -> None:
        if tag == "table-row":
            self.row += self.rows_alike
        elif tag in _CELL_TAGS:
            columns_alike = _count(self.cell, "table:number-columns-repeated")
            if any(key.startswith("office:") or key == "table:formula" for key in self.cell):
                self._note_value(columns_alike)
            height, width = (_count(self.cell, f"table:number-{side}-spanned") for side in ("rows", "columns"))
            if height * width > 1:
                self.surveys[-1].merges.append(
                    Merge(self.row, self.column, self.row + height - 1, self.column + width - 1)
                )
            self.column += columns_alike

    def _note_value(self, columns_alike: int) -> None:
        survey = self.surveys[-1]
        rows, columns = range(self.row, self.row + self.rows_alike), range(self.column, self.column + columns_alike)
        size = self.text_bytes + len(self.cell.get("office:string-value", ""))
        survey.note_value(rows[-1], columns[-1], size * self.rows_alike * columns_alike)
        if problem := self._problem():
            survey.unreadable.update({(row, column): problem for row in rows for column in columns})

    def _problem(self) -> Unreadable | None:
        if self.cell.get("calcext:value-type") == "error":
            return error_cell(self.shown)
        has_result = self.has_paragraph or any(key.startswith("office:") and key.endswith("value") for key in self.cell)
        return NO_STORED_VALUE if "table:formula" in self.cell and not has_result else None


def _count(attributes: Attributes, key: str) -> int:
    return max(int(attributes.get(key, 1)), 1)


def survey_ods(archive: Archive) -> list[Survey]:
    if _MANIFEST in archive and b"encryption-data" in archive.read(_MANIFEST):
        raise password_protected(archive.name)
    xml = archive.read("content.xml")
    limits.check_cells(archive.name, xml.count(b"</table:table-cell>"))
    reader = _ContentReader(archive.name)
    walk(xml, archive.name, reader.start, reader.end, reader.text)
    return reader.surveys
