"""`safetyws check`."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import assessment_of
from safetyws.store.loading import BrokenProjectError
from safetyws.wording import counted


def check(
    context: typer.Context,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False,
    as_json: AsJson = False,
) -> None:
    """List what is wrong or unfinished. Exit 1 on errors.

    \b
    Example:
      safetyws -C demo check --strict
    """
    try:
        assessment = assessment_of(context)
        findings, waived = assessment.findings, assessment.waived
    except BrokenProjectError as error:
        findings, waived = error.findings, ()
    errors = sum(finding.severity == "error" for finding in findings)
    if as_json:
        set_aside = [finding.as_json() | {"waiver": waiver.id} for finding, waiver in waived]
        terminal.show_json({"findings": [finding.as_json() for finding in findings], "waived": set_aside})
    else:
        terminal.show_findings(findings)
        counts = f"{counted(errors, 'error')}, {counted(len(findings) - errors, 'warning')}"
        terminal.say(f"{counts}, {len(waived)} waived." if waived else f"{counts}.")
    if errors or (strict and findings):
        raise typer.Exit(1)
