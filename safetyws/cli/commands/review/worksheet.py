"""`safetyws review worksheet`."""

from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from safetyws.analysis.assessment import Assessment
from safetyws.cli import terminal
from safetyws.cli.commands.review.options import (
    Discipline,
    Hazard,
    Level,
    Since,
    Topics,
    chosen_review,
    parse_scope,
    parse_topics,
)
from safetyws.cli.commands.review.prompts import show_item
from safetyws.cli.editing import assessment_of
from safetyws.cli.options import AsJson
from safetyws.editing.review.agenda import build_agenda
from safetyws.editing.review.agenda_items import AgendaItems
from safetyws.errors import InputError
from safetyws.files.atomic import write_atomically
from safetyws.model.reviews import TOPIC_TITLES, Review
from safetyws.render.pdf import html_to_pdf
from safetyws.wording import counted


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
        review = chosen_review(assessment.model, id)
    else:
        scope = parse_scope(level, hazard, discipline, since)
        agenda = {key: tuple(items) for key, items in build_agenda(assessment, scope, parse_topics(topic)).items()}
        review = Review(id="not started", name=f"Review of {scope.text}", scope=scope, agenda=agenda)
    if out:
        write_worksheet(assessment, review, out)
    if as_json or not out:
        print_worksheet(assessment, review, as_json)


def print_worksheet(assessment: Assessment, review: Review, as_json: bool) -> None:
    describe, decided = AgendaItems(assessment, review.scope.since), review.decided
    items = [describe.with_changes(*key) for key in review.items]
    outcomes = {key: decision.outcome for key, decision in decided.items()}
    if as_json:
        listed = [
            {"topic": one.topic, "item": one.key, "title": one.title, "text": one.text, "facts": one.facts}
            | {"records": one.records, "outcome": outcomes.get((one.topic, one.key))}
            for one in items
        ]
        terminal.show_json({"scope": review.scope.model_dump(), "items": listed})
        return
    terminal.paragraph(f"Worksheet: {review.title}, {counted(len(items), 'item')}")
    for topic, numbered in groupby(enumerate(items, 1), key=lambda pair: pair[1].topic):
        terminal.say(f"\n{TOPIC_TITLES[topic]}\n{'-' * len(TOPIC_TITLES[topic])}")
        for number, item in numbered:
            terminal.paragraph(f"{item.title} ({item.key})", f"{number:>4}. ")
            show_item(item, " " * 6)
            decision = decided.get((topic, item.key))
            blank = "[ ] adopt  [ ] reject, because ______________  [ ] defer to ____________"
            terminal.paragraph(
                f"[x] {decision.outcome}. {decision.reason} {decision.owner}" if decision else blank, " " * 6
            )
            terminal.say()


def write_worksheet(assessment: Assessment, review: Review, path: Path) -> None:
    from safetyws.workshop.documents import worksheet_html

    if path.suffix.lower() not in (".html", ".pdf"):
        raise InputError(f"{path.name}: a worksheet is written as .html or .pdf. Leave --out out for plain text.")
    html = worksheet_html(assessment, review)
    write_atomically(path, html_to_pdf(html) if path.suffix.lower() == ".pdf" else html.encode("utf-8"))
    terminal.note(f"Wrote {path}")
