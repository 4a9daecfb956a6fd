"""Importing a file that we exported: exactly the cells that were edited, and no field that both sides changed."""

import re
from collections.abc import Sequence
from typing import Any, Literal

from safetyws.errors import ConflictError, Finding
from safetyws.exchange.sheets.changes import CellSource, FieldPath, SheetChanges, plain_text
from safetyws.exchange.sheets.rating_cells import asil_in, is_asil
from safetyws.exchange.sheets.writing import MOST_CHARACTERS
from safetyws.exchange.workbook import cell_codecs as codecs
from safetyws.exchange.workbook.baseline import SHEET, Baseline, digest, digest_of_rows
from safetyws.exchange.workbook.forms import FORMS, HARA_FORM, LIVE_ASIL, Computed, Entry
from safetyws.exchange.workbook.own_sheets import OwnSheet
from safetyws.model.asil import PARAMETERS, asil_of, parse_class
from safetyws.model.model import KINDS
from safetyws.tables.cells.numbers import CellError
from safetyws.tables.cells.values import Cell, hides_a_value, is_blank, quoted, text_of
from safetyws.tables.headers import name_key
from safetyws.tables.sheets import Book

Side = Literal["project", "sheet"]

_HOMES = {
    (form.kind, c.path): (form.title, c.header)
    for form in FORMS
    for c in form.columns
    if isinstance(c, Entry) and not c.via
}


def import_own(
    changes: SheetChanges, book: Book, sheets: Sequence[OwnSheet], baseline: Baseline | None, prefer: Side | None
) -> None:
    titles = ", ".join(own.form.title for own in sheets)
    changes.notes.append(f"Read as {book.description} that safetyws exported: {titles}.")
    exported = {id for records in baseline.cells.values() for id in records} if baseline else set()
    if baseline is None:
        changes.notes.append(
            "The file does not record what was exported, so every cell that differs counts as an edit."
        )
    else:
        for sheet in book.sheets:
            if baseline.views.get(sheet.name) not in (None, digest_of_rows(sheet.rows)):
                changes.notes.append(f"Not imported: edits in the sheet '{sheet.name}', which only shows results.")
        known = {SHEET, *baseline.views, *(own.sheet.name for own in sheets)}
        added = (repr(sheet.name) for sheet in book.sheets if sheet.rows and sheet.name not in known)
        changes.note_ids("Not imported: sheets that were added to the workbook", added)
    is_of_this_project = not exported.isdisjoint(changes.model.records)
    _RoundTrip(changes, baseline if baseline and is_of_this_project else Baseline(), prefer).run(sheets)


class _RoundTrip:
    def __init__(self, changes: SheetChanges, baseline: Baseline, prefer: Side | None) -> None:
        self.changes, self.baseline, self.prefer = changes, baseline, prefer
        self.conflicts: list[Finding] = []
        self._newer_here: dict[str, None] = {}
        self._removed_here: list[str] = []
        self._made: dict[tuple[str, str], str] = {}

    def run(self, sheets: Sequence[OwnSheet]) -> None:
        changes = self.changes
        changes.reserved |= {id for own in sheets for id in own.ids().values()}
        records = [(own, row, id) for own in sheets for row, id in self._identify(own)]
        for through_links in (False, True):
            for own, row, id in records:
                for index, column in own.entries.items():
                    if bool(column.via) == through_links:
                        self._cell(own, row, index, id, column)
        for own, row, id in records:
            self._check_computed(own, row, id)
        for own in sheets:
            gone = (id for id in self.baseline.cells.get(own.form.title, ()) if id not in changes.touched)
            text = f"No longer in the sheet {own.form.title}, and kept ('safetyws remove' removes a record)"
            changes.note_ids(text, (id for id in gone if id in changes.model.records))
        changes.note_ids("Changed in the project since the export, and left so", self._newer_here)
        changes.note_ids("Not in the project any more, and not added again", self._removed_here)
        if self.conflicts:
            advice = "Make the two sides agree, or settle it with --prefer project or --prefer sheet."
            raise ConflictError(f"Nothing was imported. {advice}", self.conflicts)

    def _edited(self, own: OwnSheet, row: int, index: int, id: str) -> bool:
        exported = self.baseline.exported(own.form.title, id, own.columns[index].header)
        cell = own.sheet.at(row, index)
        return digest(cell) != exported or hides_a_value(cell)

    def _identify(self, own: OwnSheet) -> list[tuple[int, str]]:
        changes, kind = self.changes, own.form.kind
        rows: dict[str, int] = {}
        exported = self.baseline.cells.get(own.form.title, ())
        for row, id in own.ids().items():
            source, other = own.source(row, own.id_column), changes.kind_of(id)
            if not id:
                changes.error(source, "missing-id", f"The row has no id. Give it one, such as {changes.new_id(kind)}.")
            elif id in rows:
                changes.error(source, "repeated-id", f"The id {id} is repeated from row {rows[id] + 1}.", id)
            elif other and other != kind:
                changes.error(source, "repeated-id", f"The id {id} is already used for a {KINDS[other].noun}.", id)
            elif own.sheet.name == "" and len(own.sheet.rows[row]) <= max(own.columns):
                changes.error(source, "short-row", "The row has fewer cells than the header. It may be cut off.", id)
            elif other is None and id in exported and not self._revives(own, row, id):
                self._removed_here.append(id)
            else:
                rows[changes.ensure(kind, id, source)] = row
        return [(row, id) for id, row in rows.items()]

    def _revives(self, own: OwnSheet, row: int, id: str) -> bool:
        """Whether an exported record that the project has lost is to be added again."""
        is_edited = any(self._edited(own, row, index, id) for index in own.entries)
        conflict = f"{id} is edited in the sheet, and removed or renamed in the project."
        return is_edited and self._sheet_wins(own.source(row, own.id_column), id, conflict)

    def _sheet_wins(self, source: CellSource, id: str, conflict: str) -> bool:
        if self.prefer is None:
            self.conflicts.append(self.changes.finding("error", source, "conflict", conflict, id))
        else:
            self.changes.warn(source, "conflict", f"{conflict} The {self.prefer} counts.", id)
        return self.prefer == "sheet"

    def _cell(self, own: OwnSheet, row: int, index: int, id: str, column: Entry) -> None:
        changes, cell = self.changes, own.sheet.at(row, index)
        source = own.source(row, index)
        is_new = id not in changes.model.records
        if not self._edited(own, row, index, id) and (column.via or not is_new):
            if not column.via and digest(column.codec.show(changes.before(id, column.path))) != digest(cell):
                self._newer_here[f"{id} {'.'.join(column.path)}"] = None
            return
        if hides_a_value(cell):
            changes.error(source, "bad-cell", f"The cell {cell.reason}.", id)
        elif column.via is None:
            self._merge(id, column, cell, source, self.baseline.exported(own.form.title, id, column.header))
        elif not is_blank(cell):
            self._through_link(id, column, column.via, cell, source)
        elif not is_new and (target := changes.get(id, column.via)) and target == changes.before(id, (column.via,)):
            home = _HOMES[f"{column.via}s", column.path][0]
            message = f"{id} still names {target}, which keeps its {column.header.lower()}. Edit that in {home}."
            changes.warn(source, "not-imported", message, id)

    def _through_link(self, event: str, column: Entry, via: str, cell: Cell, source: CellSource) -> None:
        """Import a cell that shows a linked record's text. If the row gives no id, find or add that record."""
        changes, kind, text = self.changes, f"{via}s", text_of(cell)
        target, old = changes.get(event, via), changes.before(event, (via,))
        if not target:
            if column.path == ("mode",):
                return
            known = changes.named(kind, text)
            target = known[0] if known else self._made.get((kind, name_key(text)))
            target = self._made[kind, name_key(text)] = target or changes.new_id(kind, "" if via == "goal" else text)
            changes.set(event, (via,), target, source)
            if known:
                return
        if changes.kind_of(changes.ensure(kind, target, source)) != kind:
            return
        title, header = _HOMES[kind, column.path]
        exported = self.baseline.exported(title, target, header)
        if digest(cell) == exported:
            return
        twins = changes.named(kind, text) if column.path != ("mode",) else []
        has_other_text = changes.get(target, *column.path) not in (None, text)
        if target != old and target in changes.model.records and has_other_text:
            message = f"{event} now names {target}, which keeps its own {column.header.lower()}. Edit that in {title}."
            changes.warn(source, "not-imported", message, event)
        elif has_other_text and twins and target not in twins:
            message = (
                f"{quoted(cell)} is the text of {twins[0]}. To move {event} there, change the id beside it. "
                f"To reword {target} for all its events, edit it in {title}."
            )
            changes.error(source, "ambiguous-edit", message, event)
        else:
            self._merge(target, column, cell, source, exported)

    def _merge(self, id: str, column: Entry, cell: Cell, source: CellSource, exported: str | None) -> None:
        changes, path = self.changes, column.path
        shown = column.codec.show(current := changes.before(id, path))
        written = text_of(cell).replace(",", ".") if column.codec.is_number else cell
        if shown is not None and digest(shown) == digest(written):
            return
        try:
            value = None if is_blank(cell) else self._value(column, cell)
        except CellError as error:
            changes.error(source, "bad-cell", f"{column.header} of {id} {error}.", id)
            return
        if value == current:
            return
        if (given := changes.given(id, path)) and given[0] != value:
            changes.error(source, "conflict", f"{given[1].cell} gives {id} another {column.header.lower()}.", id)
        elif len(plain_text(shown)) > MOST_CHARACTERS:
            message = f"The text is too long for a cell and was cut. Edit {id} in its file."
            changes.error(source, "bad-cell", message, id)
        elif (
            exported in (None, digest(shown))
            or id not in changes.model.records
            or self._sheet_wins(source, id, _conflict(id, path, cell, shown))
        ):
            changes.set(id, path, value, source)

    def _value(self, column: Entry, cell: Cell) -> Any:
        value = column.codec.read(cell)
        if value and column.codec in (codecs.LIST, codecs.MODES):  # people also list with commas, which an id may hold
            parts = ([entry] if self.changes.kind_of(entry) else re.split(r"\s*[,;]\s*", entry) for entry in value)
            return [entry for entries in parts for entry in entries if entry]
        return value

    def _check_computed(self, own: OwnSheet, row: int, id: str) -> None:
        changes = self.changes
        for index, column in own.columns.items():
            cell = own.sheet.at(row, index)
            if not isinstance(column, Computed) or not text_of(cell) or not self._edited(own, row, index, id):
                continue
            source = own.source(row, index)
            if own.form is HARA_FORM and column.header == LIVE_ASIL:
                classes = [changes.get(id, name, "class") for name in PARAMETERS]
                right = asil_of(*map(parse_class, PARAMETERS, classes)) if all(classes) else None
                if not is_asil(cell) or asil_in(cell) != right:
                    message = f"{id} states {quoted(cell)}, but its classes give {right or 'no ASIL'}, which counts."
                    changes.warn(source, "wrong-asil", message, id)
            elif self.baseline.exported(own.form.title, id, column.header):
                changes.warn(source, "not-imported", f"{column.header} is computed, so this edit is not imported.", id)
        for name in PARAMETERS if own.form is HARA_FORM else ():
            given = changes.given(id, (name, "class"))
            if given and changes.before(id, (name, "rationale")) and not changes.given(id, (name, "rationale")):
                changes.warn(given[1], "old-rationale", f"{id} has a new {name} and still its old rationale.", id)


def _conflict(id: str, path: FieldPath, cell: Cell, shown: codecs.Shown) -> str:
    sides = f"the sheet has {quoted(cell)}, and the project {quoted('' if shown is None else shown)}"
    return f"{id} {'.'.join(path)} changed on both sides since the export: {sides}."
