"""`safetyws export reqif`."""

from typing import Annotated

import typer

from safetyws.cli.commands.export.target import File, write_export
from safetyws.cli.project import assessment_of
from safetyws.exchange.reqif import export_reqif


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
    assessment = assessment_of(context)
    write_export(file, export_reqif(assessment, scope), assessment)
