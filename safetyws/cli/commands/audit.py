"""`safetyws audit`: check a HARA that someone keeps in a spreadsheet."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from safetyws.cli import table_options, terminal
from safetyws.cli.options import AsJson
from safetyws.errors import InputError
from safetyws.exchange.hara.audit import Remark
from safetyws.exchange.hara.audit import audit as audit_sheet
from safetyws.exchange.hara.audit_workbook import marked_workbook
from safetyws.exchange.hara.sheet import HaraSheet, read_hara
from safetyws.files.atomic import write_atomically
from safetyws.tables.formats.opening import open_book, read_file

_MOST_ROWS_SHOWN = 40
_MOST_WARNINGS_OF_A_RULE = 10


def audit(
    file: Annotated[Path, typer.Argument(metavar="SHEET", help="An xlsx, xls, ods, CSV or TSV file.")],
    out: Annotated[Path | None, typer.Option(metavar="FILE.xlsx", help="Write a marked-up copy.")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 on warnings too.")] = False,
    show_all: Annotated[bool, typer.Option("--all", help="List every warning of a long sheet.")] = False,
    sheet: table_options.Sheet = None,
    header_row: table_options.HeaderRow = None,
    column: table_options.Columns = None,
    encoding: table_options.Encoding = None,
    as_json: AsJson = False,
) -> None:
    """Recompute every ASIL in a HARA sheet, and list its faults by cell.

    It needs no project and never changes the sheet. Exit 1 means errors.

    \b
    Example:
      safetyws audit my-hara.xlsx --out marked.xlsx
      safetyws audit my-hara.xlsx --sheet HARA --column severity=Q
    """
    options = table_options.read_options(sheet, header_row, column, encoding)
    hara = read_hara(open_book(read_file(file), str(file), options), options)
    remarks = audit_sheet(hara)
    table_options.show_notes(hara.notes)
    if out:
        _write_marked(out, file, hara, remarks)
    if as_json:
        terminal.show_json(_as_json(hara, remarks))
    else:
        _show(hara, remarks, show_all)
    if any(strict or remark.severity == "error" for remark in remarks):
        raise typer.Exit(1)


def _write_marked(out: Path, original: Path, hara: HaraSheet, remarks: Sequence[Remark]) -> None:
    if out.exists() and out.samefile(original):
        raise InputError(f"--out {out} is the sheet itself, which an audit never changes. Name another file.")
    if out.suffix.casefold() != ".xlsx":
        raise InputError(f"--out {out}: the marked-up copy is a workbook, so its name must end in .xlsx.")
    write_atomically(out, marked_workbook(hara, remarks))
    terminal.note(f"Wrote {out}.")


def _as_json(hara: HaraSheet, remarks: Sequence[Remark]) -> dict[str, Any]:
    table = hara.table
    return {
        "file": table.book.name,
        "sheet": table.sheet.name or None,
        "header_row": table.header_row,
        "columns": {name: column.letter for name, column in table.fields.items()},
        "rows": [
            {"row": row.row.number, "id": row.id}
            | {name[0]: number for name, number in row.classes.items()}
            | {"stated_asil": row.stated_asil, "asil": row.asil}
            for row in hara.rows
        ],
        "skipped_rows": [row.number for row in hara.skipped],
        "findings": [remark.as_json(table.book.name) for remark in remarks],
    }


def _show(hara: HaraSheet, remarks: Sequence[Remark], show_all: bool) -> None:
    if len(hara.rows) <= _MOST_ROWS_SHOWN:
        verdicts = {
            r.row: r.rule.removeprefix("asil-").replace("-", " ") for r in remarks if r.rule.startswith("asil-")
        }
        rows = [
            (r.row.number, r.id, r.rating, r.stated_asil, r.asil, verdicts.get(r.row.number, "")) for r in hara.rows
        ]
        terminal.show_table(("Row", "Id", "Classes", "Stated", "ASIL", ""), rows, wrap=("Id",))
        terminal.say()
    seen: Counter[str] = Counter()
    for remark in remarks:
        seen[remark.rule] += 1
        if show_all or remark.severity == "error" or seen[remark.rule] <= _MOST_WARNINGS_OF_A_RULE:
            sheet = f"'{remark.sheet}'!" if remark.sheet != hara.table.sheet.name else ""
            place = f"{sheet}{remark.cell}" if remark.cell else "Table"
            terminal.paragraph(f"{remark.severity}[{remark.rule}]: {remark.message}", f"{place}: ".ljust(7))
    warnings = Counter(remark.rule for remark in remarks if remark.severity == "warning")
    for rule, count in warnings.items():
        if count > _MOST_WARNINGS_OF_A_RULE and not show_all:
            terminal.say(f"... and {count - _MOST_WARNINGS_OF_A_RULE:,} more of {rule}; --all lists them.")
    if remarks:
        terminal.say()
    terminal.paragraph(
        f"Events: {len(hara.rows):,}. Wrong ASILs: {seen['asil-too-low']:,} too low, "
        f"{seen['asil-too-high']:,} too high. "
        f"Errors: {len(remarks) - warnings.total():,}. Warnings: {warnings.total():,}."
    )
