"""`safetyws review list`."""

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import assessment_of
from safetyws.editing.review.course import last_sat


def list_reviews(context: typer.Context, as_json: AsJson = False) -> None:
    """List the reviews. With --json, all that they decided.

    \b
    Example:
      safetyws review list
    """
    reviews = sorted(assessment_of(context).model.reviews.values(), key=last_sat)
    if as_json:
        terminal.show_json({"reviews": [review.as_json() for review in reviews]})
    elif reviews:
        rows = ((r.id, r.status, f"{len(r.decided)} of {len(r.items)}", r.title, r.iteration or None) for r in reviews)
        terminal.show_table(("Review", "Status", "Decided", "Name", "Iteration"), rows, wrap=("Name", "Iteration"))
    else:
        terminal.say("No reviews.")
