"""`safetyws review list`."""

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import Assessed
from safetyws.model.reviews import Review


def list_reviews(assessment: Assessed, as_json: AsJson = False) -> None:
    """List the reviews. With --json, all that they decided.

    Example:
      safetyws review list
    """
    reviews = sorted(assessment.model.reviews.values(), key=Review.last_sat)
    if as_json:
        terminal.show_json({"reviews": [assessment.open_work.reviews[review.id].as_json() for review in reviews]})
    elif reviews:
        rows = ((r.id, r.status, f"{len(r.decided)} of {len(r.items)}", r.title, r.iteration or None) for r in reviews)
        terminal.show_table(("Review", "Status", "Decided", "Name", "Iteration"), rows, wrap=("Name", "Iteration"))
    else:
        terminal.say("No reviews.")
