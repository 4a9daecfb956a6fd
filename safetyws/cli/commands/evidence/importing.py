"""`safetyws evidence import`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from safetyws.cli import table_options, terminal
from safetyws.cli.options import AsJson, DryRun, comma_separated
from safetyws.cli.saving import edit_of, save
from safetyws.editing.evidence_import import import_evidence
from safetyws.evidence.reading.files import read_evidence
from safetyws.evidence.selection import figures_of_table
from safetyws.tables.formats.opening import read_file
from safetyws.wording import counted


def import_table(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A runs or summary table: CSV, xlsx, xls or ods.")],
    id: Annotated[str, typer.Option("--id", metavar="ID", help="A known id replaces that evidence.")],
    basis: Annotated[
        Literal["test", "simulation"] | None, typer.Option(case_sensitive=False, help="Needed for new evidence.")
    ] = None,
    mode: Annotated[
        list[str] | None, typer.Option("--mode", metavar="MODE", help="The mode it was taken in. Can be repeated.")
    ] = None,
    source: Annotated[str | None, typer.Option(metavar="TEXT", help="The report or paper it is from.")] = None,
    hazard_moment: Annotated[str | None, typer.Option(metavar="TEXT", help="What t_hazard_s marks.")] = None,
    dry_run: DryRun = False,
    sheet: table_options.Sheet = None,
    header_row: table_options.HeaderRow = None,
    column: table_options.Columns = None,
    encoding: table_options.Encoding = None,
    decimal: table_options.Decimal = None,
    as_json: AsJson = False,
) -> None:
    """Copy a table into the project, and show which claims and ratings change.

    \b
    Example:
      safetyws evidence import runs.csv --id EV-1 --basis test --mode driving
    """
    edit = edit_of(context)
    options = table_options.read_options(sheet, header_row, column, encoding, decimal)
    table = read_evidence(read_file(file), str(file), options)
    terminal.note(*table.notes)
    modes = comma_separated(*mode or ())
    name = import_evidence(edit, table, id, basis=basis, modes=modes, source=source, hazard_moment=hazard_moment)
    rows = counted(len(table.rows), "run" if table.runs else "summary row")
    done = f"{id}: {rows} of {counted(len(table.detectors), 'detector')}, as {name}."
    figures = figures_of_table(table, edit.preview().warning_s) if as_json else ()
    save(edit, done, as_json, dry_run=dry_run, id=id, file=name, detectors=[entry.as_json() for entry in figures])
