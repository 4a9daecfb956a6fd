"""`safetyws review list`."""

from typing import Any

import typer

from safetyws.cli import terminal
from safetyws.cli.editing import assessment_of
from safetyws.cli.options import AsJson
from safetyws.editing.review.course import last_sat
from safetyws.model.model import Model
from safetyws.model.reviews import Review


def list_reviews(context: typer.Context, as_json: AsJson = False) -> None:
    """List the reviews. With --json, all that they decided.

    \b
    Example:
      safetyws review list
    """
    print_reviews(assessment_of(context).model, as_json)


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
