"""`safetyws export xlsx`."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.export.target import File, write_export
from safetyws.cli.project import assessment_of
from safetyws.errors import InputError, RefusedError
from safetyws.exchange.importing import holds_other_work
from safetyws.exchange.workbook.export_xlsx import export_xlsx

Force = Annotated[bool, typer.Option("--force", help="Replace a workbook that holds edits or someone else's work.")]


def xlsx(context: typer.Context, file: File, force: Force = False) -> None:
    """Write a workbook that colleagues can edit, and 'import hara' takes back.

    \b
    Example:
      safetyws export xlsx battery.xlsx
    """
    assessment = assessment_of(context)
    if file.suffix.casefold() != ".xlsx":
        raise InputError(f"{file}: a workbook's name must end in .xlsx, or Excel will not open it.")
    if file.is_file() and not force and holds_other_work(file, assessment.project):
        raise RefusedError(
            f"{file} holds work that is not in the project. Import it first, or replace it with --force."
        )
    content, cut = export_xlsx(assessment)
    if cut:
        terminal.warn(f"The text in {', '.join(cut[:10])} is longer than a cell can hold, and is cut there.")
    write_export(file, content, assessment)
