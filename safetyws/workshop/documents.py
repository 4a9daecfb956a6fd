"""A review on paper: its minutes, and its agenda as a worksheet. Each is one HTML file that needs nothing else."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from safetyws.editing.rating import rating_guides
from safetyws.editing.review.worksheet import AgendaWorksheet
from safetyws.files.atomic import write_atomically
from safetyws.model.project import Project
from safetyws.model.reviews import TOPIC_TITLES, Review
from safetyws.render.fonts import html_with_fonts
from safetyws.render.pdf import html_to_pdf
from safetyws.render.templates import environment, render

MINUTES_FOLDER = "minutes"


def minutes_html(project: Project, review: Review) -> str:
    """The minutes. They read only the review's record, so later changes to the project do not alter them."""
    return _html("minutes", project, review)


def worksheet_html(sheet: AgendaWorksheet) -> str:
    project, items = sheet.assessment.project, (item for item, _ in sheet.items)
    topics = [(topic, TOPIC_TITLES[topic], list(own)) for topic, own in groupby(items, key=lambda item: item.topic)]
    return _html("worksheet", project, sheet.review, topics=topics, guides=rating_guides(project))


def _html(name: str, project: Project, review: Review, **context: object) -> str:
    context |= {"review": review, "project_name": project.model.item.name}
    return html_with_fonts(render(environment(project.root), f"workshop/{name}.html", context))


def file_stem(kind: str, review: Review) -> str:
    return f"{kind}-{re.sub(r'[^a-z0-9]+', '-', review.id.lower()).strip('-')[:60] or 'review'}"


def write_minutes(project: Project, review: Review, folder: Path) -> Iterator[Path]:
    """Yields each file once it is written. The HTML comes first, so it is there even if Pango is missing."""
    html, stem = minutes_html(project, review), file_stem("minutes", review)
    write_atomically(folder / f"{stem}.html", html.encode("utf-8"))
    yield folder / f"{stem}.html"
    write_atomically(folder / f"{stem}.pdf", html_to_pdf(html))
    yield folder / f"{stem}.pdf"
