"""`safetyws export xlsx`, `export csv` and `export reqif`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.editing import assessment_of
from safetyws.errors import InputError, RefusedError

if TYPE_CHECKING:
    from safetyws.analysis.assessment import Assessment

File = Annotated[Path, typer.Argument(metavar="FILE", help="The file to write.")]
Force = Annotated[bool, typer.Option("--force", help="Replace a workbook that holds edits or someone else's work.")]

_TABLES = (
    "hara, fmea, goals, requirements, measures, matrix, claims, evidence, hazards, situations, elements, functions."
)


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    for command in (xlsx, csv, reqif):
        group.command()(command)
    app.add_typer(group, name="export", help="Write the project as a workbook, CSV or ReqIF.")


def xlsx(context: typer.Context, file: File, force: Force = False) -> None:
    """Write a workbook that colleagues can edit, and 'import hara' takes back.

    \b
    Example:
      safetyws export xlsx battery.xlsx
    """
    from safetyws.exchange.importing import holds_other_work
    from safetyws.exchange.workbook.export_xlsx import export_xlsx

    assessment = assessment_of(context)
    if file.suffix.casefold() != ".xlsx":
        raise InputError(f"{file}: a workbook's name must end in .xlsx, or Excel will not open it.")
    if file.is_file() and not force and holds_other_work(file, assessment.project):
        raise RefusedError(
            f"{file} holds work that is not in the project. Import it first, or replace it with --force."
        )
    content, cut = export_xlsx(assessment)
    if cut:
        terminal.note(f"warning: The text in {', '.join(cut[:10])} is longer than a cell can hold, and is cut there.")
    _write(file, content, assessment)


def csv(
    context: typer.Context,
    file: File,
    table: Annotated[str, typer.Option(metavar="NAME", help=_TABLES)] = "hara",
    semicolons: Annotated[bool, typer.Option("--semicolons", help="With decimal commas, for a German Excel.")] = False,
) -> None:
    """Write one of the workbook's sheets as CSV.

    \b
    Example:
      safetyws export csv goals.csv --table goals
    """
    from safetyws.exchange.workbook.export_csv import export_csv

    assessment = assessment_of(context)
    _write(file, export_csv(assessment, table, semicolons), assessment)


def reqif(
    context: typer.Context,
    file: File,
    scope: Annotated[str, typer.Option(metavar="TEXT", help="Keeps two projects' identifiers apart in one tool.")] = "",
) -> None:
    """Write goals and requirements, with ASILs and links, as ReqIF.

    \b
    Example:
      safetyws export reqif concept.reqif
    """
    from safetyws.exchange.reqif import export_reqif

    assessment = assessment_of(context)
    _write(file, export_reqif(assessment, scope), assessment)


def _write(file: Path, content: bytes, assessment: Assessment) -> None:
    from safetyws.files.atomic import write_atomically
    from safetyws.store.sources import is_yaml

    project = assessment.project
    own_files = {(project.root / name).resolve() for name in project.files} if project.root else set()
    if file.resolve() in own_files or is_yaml(file.name):
        raise InputError(f"{file} is, or would pass for, one of the project's own files. Name another.")
    write_atomically(file, content)
    if assessment.errors:
        terminal.note(f"warning: The project has errors ({len(assessment.errors)}); 'safetyws check' lists them.")
    terminal.say(f"Wrote {file}.")
