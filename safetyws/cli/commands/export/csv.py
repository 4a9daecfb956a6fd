"""`safetyws export csv`."""

from typing import Annotated

import typer

from safetyws.cli.commands.export.target import File, write_export
from safetyws.cli.project import assessment_of
from safetyws.exchange.workbook.export_csv import TABLES, export_csv


def csv(
    context: typer.Context,
    file: File,
    table: Annotated[str, typer.Option(metavar="NAME", help=f"{', '.join(TABLES)}.")] = "hara",
    semicolons: Annotated[bool, typer.Option("--semicolons", help="With decimal commas, for a German Excel.")] = False,
) -> None:
    """Write one of the workbook's sheets as CSV.

    \b
    Example:
      safetyws export csv goals.csv --table goals
    """
    assessment = assessment_of(context)
    write_export(file, export_csv(assessment, table, semicolons), assessment)
