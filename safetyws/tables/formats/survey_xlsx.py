"""The survey of an xlsx workbook."""

import posixpath
import re
from functools import lru_cache

from safetyws.tables import limits
from safetyws.tables.cells.values import NO_STORED_VALUE, column_index, error_cell
from safetyws.tables.formats.archives import Archive
from safetyws.tables.formats.survey import Attributes, Survey, check_elements, walk
from safetyws.tables.sheets import Merge, chosen_sheets

_SHARED_STRINGS = "xl/sharedStrings.xml"
_STRING_END = re.compile(rb"</(?:\w+:)?si>|<(?:\w+:)?si\s*/>")
_STRING_COUNT = re.compile(rb"uniqueCount=[\"'](\d{1,30})")

_column = lru_cache(maxsize=20_000)(column_index)


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    if not (letters.isalpha() and len(letters) <= 3) or (row := int(reference[len(letters) :])) < 1:
        raise ValueError(f"no cell is named {reference[:20]}")
    return row - 1, _column(letters)


class _SheetReader:
    def __init__(self, survey: Survey, string_sizes: list[int], never_calculated: bool) -> None:
        self.survey, self.string_sizes, self.never_calculated = survey, string_sizes, never_calculated
        self.row = self.column = -1
        self.type = self.value = ""
        self.has_formula = self.has_value = self.in_value = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            reference = attributes.get("r")
            self.row, self.column = _position(reference) if reference else (self.row, self.column + 1)
            self.type, self.value = attributes.get("t", "n"), ""
            self.has_formula = self.has_value = False
        elif tag in ("v", "is"):
            self.has_value = self.in_value = True
        elif tag == "f":
            self.has_formula = True
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].replace("$", "").partition(":")
            self.survey.merges.append(Merge(*_position(first), *_position(last or first)))

    def text(self, text: str) -> None:
        if self.in_value and len(self.value) < 100:
            self.value += text

    def end(self, tag: str) -> None:
        if tag in ("v", "is"):
            self.in_value = False
        elif tag == "c" and (self.has_value or self.has_formula):
            size = self.string_sizes[int(self.value)] if self.type == "s" and self.value else 0
            self.survey.note_value(self.row, self.column, size)
            if self.type == "e":
                self.survey.unreadable[self.row, self.column] = error_cell(self.value[:20])
            elif self.has_formula and not self._has_result():
                self.survey.unreadable[self.row, self.column] = NO_STORED_VALUE

    def _has_result(self) -> bool:
        """Whether the formula has a stored result. In a workbook that asks to be calculated on loading, 0 is none."""
        if self.never_calculated and self.value in ("", "0"):
            return self.type == "str" and self.has_value
        return bool(self.value) or (self.has_value and self.type == "str")


def _elements(archive: Archive, part: str) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []
    walk(archive.read(part), archive.name, lambda tag, attributes: found.append((tag, attributes)))
    return found


def _string_sizes(archive: Archive) -> list[int]:
    if _SHARED_STRINGS not in archive:
        return []
    xml = archive.read(_SHARED_STRINGS)
    stated = _STRING_COUNT.search(xml[:2000])
    if (stated and int(stated[1]) > limits.MAX_CELLS) or xml.count(b"si") > 20 * limits.MAX_CELLS:
        raise limits.too_large(archive.name, f"The workbook has more than {limits.MAX_CELLS:,} texts.")
    return [len(text) for text in _STRING_END.split(xml, maxsplit=limits.MAX_CELLS)]


def survey_xlsx(archive: Archive, wanted: str | None) -> list[Survey]:
    workbook = _elements(archive, "xl/workbook.xml")
    targets = {link.get("Id"): link.get("Target", "") for _, link in _elements(archive, "xl/_rels/workbook.xml.rels")}
    parts = {
        attributes.get("name", ""): targets.get(link, "")
        for tag, attributes in workbook
        for key, link in attributes.items()
        if tag == "sheet" and key.endswith(":id")
    }
    never_calculated = any(attributes.get("fullCalcOnLoad") in ("1", "true") for _, attributes in workbook)
    sheets = {
        name: archive.read(posixpath.normpath(posixpath.join("/xl", parts[name].removeprefix("xl/"))).lstrip("/"))
        for name in chosen_sheets(archive.name, list(parts), wanted)
        if parts[name]
    }
    limits.check_cells(archive.name, sum(xml.count(b"</c>") for xml in sheets.values()))
    check_elements(archive.name, sheets.values())
    string_sizes = _string_sizes(archive)
    surveys = [Survey(archive.name, name) for name in sheets]
    for survey in surveys:
        reader = _SheetReader(survey, string_sizes, never_calculated)
        walk(sheets[survey.sheet], archive.name, reader.start, reader.end, reader.text)
    return surveys
