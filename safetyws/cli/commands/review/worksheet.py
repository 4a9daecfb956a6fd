"""`safetyws review worksheet`."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.review.options import (
    Discipline,
    Hazard,
    Level,
    Since,
    Topics,
    parse_scope,
    parse_topics,
)
from safetyws.cli.commands.review.prompts import show_item
from safetyws.cli.options import AsJson
from safetyws.cli.project import assessment_of
from safetyws.editing.review.course import chosen_review
from safetyws.editing.review.worksheet import AgendaWorksheet
from safetyws.errors import InputError
from safetyws.files.atomic import write_atomically
from safetyws.model.reviews import TOPIC_TITLES
from safetyws.render.pdf import html_to_pdf
from safetyws.wording import counted

_INDENT = " " * 6
_BLANK = "[ ] adopt  [ ] reject, because ______________  [ ] defer to ____________"


def worksheet(
    context: typer.Context,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="A review. Leave it out to give a scope.")] = None,
    level: Level = "",
    hazard: Hazard = "",
    discipline: Discipline = "",
    since: Since = "",
    topic: Topics = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="An .html or .pdf file, instead of text.")] = None,
    as_json: AsJson = False,
) -> None:
    """Print an agenda as a worksheet. It starts no review.

    \b
    Example:
      safetyws review worksheet --level cell --out cell.pdf
    """
    assessment = assessment_of(context)
    if id and (level or hazard or discipline or since or topic):
        raise InputError("A review's agenda is fixed: give either its id or a scope.")
    if id:
        sheet = AgendaWorksheet(assessment, chosen_review(assessment.model, id))
    else:
        sheet = AgendaWorksheet.of_scope(assessment, parse_scope(level, hazard, discipline, since), parse_topics(topic))
    if out:
        _write(sheet, out)
    if as_json:
        terminal.show_json(sheet.as_json())
    elif not out:
        _show(sheet)


def _show(sheet: AgendaWorksheet) -> None:
    terminal.paragraph(f"Worksheet: {sheet.review.title}, {counted(len(sheet.items), 'item')}")
    topic = None
    for number, (item, decision) in enumerate(sheet.items, 1):
        if item.topic != topic:
            topic = item.topic
            terminal.say(f"\n{TOPIC_TITLES[topic]}\n{'-' * len(TOPIC_TITLES[topic])}")
        terminal.paragraph(f"{item.title} ({item.key})", f"{number:>4}. ")
        show_item(item, _INDENT)
        ticked = decision and f"[x] {decision.outcome}. {decision.reason} {decision.owner}"
        terminal.paragraph(ticked or _BLANK, _INDENT)
        terminal.say()


def _write(sheet: AgendaWorksheet, path: Path) -> None:
    from safetyws.workshop.documents import worksheet_html  # slow to import, and only wanted with --out

    if path.suffix.lower() not in (".html", ".pdf"):
        raise InputError(f"{path.name}: a worksheet is written as .html or .pdf. Leave --out out for plain text.")
    html = worksheet_html(sheet.assessment, sheet.review)
    write_atomically(path, html_to_pdf(html) if path.suffix.lower() == ".pdf" else html.encode("utf-8"))
    terminal.note(f"Wrote {path}")
