"""`safetyws review`, `review resume`, `close` and `minutes`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.review.options import (
    Discipline,
    Hazard,
    Level,
    People,
    ReviewId,
    Since,
    Topics,
    parse_people,
    parse_scope,
    parse_topics,
)
from safetyws.cli.commands.review.prompts import AgendaWalk, PauseWanted, ask
from safetyws.cli.options import project_folder
from safetyws.cli.saving import edit_of
from safetyws.editing.review import course
from safetyws.errors import InputError, RefusedError
from safetyws.model.project import Project
from safetyws.render.pdf import PangoMissingError
from safetyws.store.edit import Edit
from safetyws.wording import counted

Out = Annotated[Path | None, typer.Option(metavar="DIR", help="For the minutes. By default minutes/ in the project.")]


def run(
    context: typer.Context,
    level: Level = "",
    hazard: Hazard = "",
    discipline: Discipline = "",
    since: Since = "",
    topic: Topics = None,
    name: Annotated[str, typer.Option(metavar="TEXT", help="The name of a new review.")] = "",
    moderator: Annotated[str, typer.Option(metavar="NAME", help="Who moderates a new review.")] = "",
    participant: People = None,
) -> None:
    """Go through a review's agenda in the terminal, or print it as a worksheet.

    A scope, a topic or a name starts a new review. Without them it goes on
    with the unfinished one, if there is one.

    \b
    Examples:
      safetyws review --level cell --participant "Your Name:CHEM"
      safetyws review worksheet --hazard H-FIRE --out worksheet.pdf
    """
    if context.invoked_subcommand:
        if level or hazard or discipline or since or topic or name or moderator or participant:
            raise InputError(f"Put the options after '{context.invoked_subcommand}'.")
        return
    edit = edit_of(context)
    model = edit.before.model
    is_new = bool(level or hazard or discipline or since or topic or name)
    if is_new or all(review.status == "closed" for review in model.reviews.values()):
        scope = parse_scope(level, hazard, discipline, since)
        id = course.start(edit, scope, name=name, moderator=moderator, topics=parse_topics(topic))
    else:
        review = course.chosen_review(model, None)
        id = review.id
        if moderator.strip() not in ("", review.moderator):
            raise InputError(f"--moderator is for a new review, and {id} is unfinished. Give --name to start another.")
        course.resume(edit, id)
    _sit(context, edit, id, participant)


def resume(context: typer.Context, id: ReviewId = None, participant: People = None) -> None:
    """Go on with a paused review.

    \b
    Example:
      safetyws review resume
    """
    edit = edit_of(context)
    id = course.chosen_review(edit.before.model, id).id
    course.resume(edit, id)
    _sit(context, edit, id, participant)


def _sit(context: typer.Context, edit: Edit, id: str, participants: Sequence[str] | None) -> None:
    """Go through the agenda, and then close or pause the review."""
    course.attend(edit, id, parse_people(participants))
    review = edit.commit().model.reviews[id]
    terminal.paragraph(f"{review.title} ({review.id}): {counted(len(review.undecided), 'item')} to decide.")
    try:
        review = AgendaWalk(project_folder(context), review.id).run()
        if not review.undecided and ask("\nAll is decided. Close the review? [y/N]").lower() in ("y", "yes"):
            return close(context, review.id)
    except PauseWanted:
        pass
    edit = edit_of(context)
    course.pause(edit, review.id)
    review = edit.commit().model.reviews[review.id]
    terminal.say(f"Paused, with {len(review.decided)} of {len(review.items)} items decided.")
    terminal.say("'safetyws review' goes on, and 'safetyws review close' ends it.")
    return None


def close(
    context: typer.Context,
    id: ReviewId = None,
    iteration: Annotated[str, typer.Option(metavar="NAME", help="The name of the iteration to save.")] = "",
    leave_undecided: Annotated[bool, typer.Option("--leave-undecided", help="Close with items undecided.")] = False,
    out: Out = None,
) -> None:
    """End a review: save an iteration, and write the minutes.

    \b
    Example:
      safetyws review close --iteration concept-2
    """
    edit = edit_of(context)
    review = course.chosen_review(edit.before.model, id)
    if review.status != "closed" and review.undecided and not leave_undecided:
        count = f"{len(review.undecided)} of {len(review.items)}"
        raise RefusedError(f"{count} items are undecided. Decide them, or give --leave-undecided.")
    name = course.close(edit, review.id, iteration, leave_undecided=leave_undecided)
    project = edit.commit()
    terminal.paragraph(f"{review.title} is closed, and saved as the iteration {name}.")
    try:
        _write_minutes(project, review.id, out or project_folder(context) / "minutes")
    except PangoMissingError as error:  # the review is closed all the same
        terminal.warn(str(error))


def minutes(context: typer.Context, id: ReviewId = None, out: Out = None) -> None:
    """Write a review's minutes as HTML and PDF.

    \b
    Example:
      safetyws review minutes --out out
    """
    project = edit_of(context).before
    review = course.chosen_review(project.model, id, ("closed", "open", "paused"))
    _write_minutes(project, review.id, out or project_folder(context) / "minutes")


def _write_minutes(project: Project, id: str, folder: Path) -> None:
    from safetyws.workshop.documents import write_minutes  # slow to import, and only wanted at the end

    for path in write_minutes(project, project.model.reviews[id], folder):
        terminal.say(f"Wrote {path}")
