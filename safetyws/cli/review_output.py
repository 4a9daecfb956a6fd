"""Reviews and worksheets as text, as JSON and as files."""

from itertools import groupby
from pathlib import Path
from typing import Any

from safetyws.analysis.assessment import Assessment
from safetyws.cli import terminal
from safetyws.cli.review_prompts import show_item
from safetyws.editing.review.agenda_items import AgendaItems
from safetyws.editing.review.course import last_sat
from safetyws.errors import InputError
from safetyws.files.atomic import write_atomically
from safetyws.model.model import Model
from safetyws.model.reviews import TOPIC_TITLES, Review
from safetyws.wording import counted


def _as_json(review: Review) -> dict[str, Any]:
    return review.model_dump(mode="json") | {
        "actions": [action.model_dump() for action in review.all_actions],
        "coverage": [row._asdict() for row in review.coverage],
    }


def print_reviews(model: Model, as_json: bool) -> None:
    reviews = sorted(model.reviews.values(), key=last_sat)
    if as_json:
        terminal.show_json({"reviews": [_as_json(review) for review in reviews]})
    elif reviews:
        rows = ((r.id, r.status, f"{len(r.decided)} of {len(r.items)}", r.title, r.iteration or None) for r in reviews)
        terminal.show_table(("Review", "Status", "Decided", "Name", "Iteration"), rows, wrap=("Name", "Iteration"))
    else:
        terminal.say("No reviews.")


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
    from safetyws.render.pdf import html_to_pdf
    from safetyws.workshop.documents import worksheet_html

    if path.suffix.lower() not in (".html", ".pdf"):
        raise InputError(f"{path.name}: a worksheet is written as .html or .pdf. Leave --out out for plain text.")
    html = worksheet_html(assessment, review)
    write_atomically(path, html_to_pdf(html) if path.suffix.lower() == ".pdf" else html.encode("utf-8"))
    terminal.note(f"Wrote {path}")
