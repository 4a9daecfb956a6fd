"""`safetyws report`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from safetyws.cli import terminal
from safetyws.cli.options import ProjectFolder
from safetyws.cli.project import assessment_of
from safetyws.errors import InputError, RefusedError
from safetyws.files.atomic import write_atomically
from safetyws.render.pdf import PangoMissingError, html_to_pdf
from safetyws.report.case import Case
from safetyws.report.documents import Report

_PAGES_PER_NOTE = 10


def report(
    folder: ProjectFolder,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write to.")],
    only: Annotated[
        Literal["html", "pdf"] | None, typer.Option("--format", case_sensitive=False, help="Write only this one.")
    ] = None,
    concept: Annotated[bool, typer.Option("--concept", help="Write the short safety-concept report instead.")] = False,
    since: Annotated[
        str | None,
        typer.Option(
            "--since", metavar="NAME", help="Show changes since this iteration or git revision, not the last."
        ),
    ] = None,
) -> None:
    """Write the safety case as HTML and PDF.

    A case with errors, stale claims or unrated events is written too, and is marked as a draft.

    Examples:
      safetyws -C demo report --out out
      safetyws -C demo report --out out --since 1-first-hara --format html
      safetyws -C demo report --out out --concept --format pdf
    """
    if concept and since is not None:
        raise InputError("The short report shows no changes. Leave out --concept or --since.")
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file, and --out needs a folder.")
    case = Case(assessment_of(folder), since, progress=lambda step: terminal.note(f"{step} ..."))
    document = Report(case, "safety-concept" if concept else "safety-case")
    if only != "pdf":
        _write(out / f"{document.document}.html", document.html().encode("utf-8"))
    if only != "html":
        path = out / f"{document.document}.pdf"
        _write(path, _pdf(document.html(on_paper=True), path))
    if case.assessment.is_draft:
        terminal.note(f"It is marked as a draft: {', '.join(case.standing.why_draft)}. See 'safetyws check'.")


def _write(path: Path, data: bytes) -> None:
    write_atomically(path, data)
    terminal.say(f"Wrote {path}")


def _pdf(html: str, path: Path) -> bytes:
    def on_page(number: int) -> None:
        if number % _PAGES_PER_NOTE == 0:
            terminal.note(f"  page {number}")

    def on_refused(url: str) -> None:
        terminal.warn(f"{url[:200]} was not read: a report holds only what is inside it.")

    terminal.note("Laying out the PDF ...")
    try:
        return html_to_pdf(html, on_page=on_page, on_refused=on_refused)
    except PangoMissingError as error:
        older = f"\n{path} is from an earlier run, and may be out of date." if path.exists() else ""
        raise RefusedError(f"{error.message}\n'--format html' writes the HTML alone.{older}") from error
