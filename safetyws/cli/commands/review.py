"""`safetyws review`: the workshop's agenda in a terminal, or on paper."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.editing import assessment_of, edit_of
from safetyws.cli.options import AsJson, project_folder
from safetyws.errors import InputError, RefusedError
from safetyws.wording import counted, did_you_mean

if TYPE_CHECKING:
    from safetyws.model.model import Model
    from safetyws.model.project import Project
    from safetyws.model.reviews import Participant, Review, Scope, Topic

Level = Annotated[str, typer.Option("--level", metavar="LEVEL", help="vehicle, system, pack, module or cell.")]
Hazard = Annotated[str, typer.Option("--hazard", metavar="ID", help="A hazard of the project or the catalogs.")]
Discipline = Annotated[str, typer.Option("--discipline", metavar="NAME", help="ORGA, FUSA, CHEM, THER, ELEC or MECH.")]
Since = Annotated[str, typer.Option("--since", metavar="ITERATION", help="Only what has changed since.")]
Topics = Annotated[
    list[str] | None,
    typer.Option(
        "--topic",
        metavar="TOPIC",
        help="Only changes, guide-words, failures, questions, measures, events or claims. Can be repeated.",
    ),
]
People = Annotated[
    list[str] | None,
    typer.Option("--participant", metavar="NAME[:DISCIPLINE]", help="Who takes part. Can be repeated."),
]
ReviewId = Annotated[str | None, typer.Argument(metavar="ID", help="By default the review that sat last.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="For the minutes. By default minutes/ in the project.")]


def _scope(level: str, hazard: str, discipline: str, since: str) -> Scope:
    from safetyws.editing.review.course import part_from
    from safetyws.model.reviews import Scope

    return part_from(Scope, level=level, hazard=hazard, discipline=discipline, since=since)


def _topics(written: Sequence[str] | None) -> list[Topic]:
    from safetyws.model.reviews import TOPICS

    for name in written or ():
        if name not in TOPICS:
            raise InputError(f"There is no topic '{name}'.{did_you_mean(name, TOPICS)} There are {', '.join(TOPICS)}.")
    return [topic for topic in TOPICS if not written or topic in written]


def _people(written: Sequence[str] | None) -> list[Participant]:
    from safetyws.editing.review.course import part_from
    from safetyws.model.reviews import Participant

    pairs = (entry.partition(":") for entry in written or ())
    return [part_from(Participant, name=name, discipline=discipline) for name, _, discipline in pairs]


def _chosen(model: Model, id: str | None, *statuses: str) -> Review:
    """The named review, or else the last one of the first of these statuses that any has."""
    from safetyws.editing.review.course import last_sat

    if id is not None:
        model.need(id, "reviews")
        return model.reviews[id]
    for status in statuses:
        if found := [review for review in model.reviews.values() if review.status == status]:
            return max(found, key=last_sat)
    raise RefusedError(f"No review is {' or '.join(statuses)}. Start one with 'safetyws review'.")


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
    from safetyws.editing.review import course

    edit = edit_of(context)
    model = edit.before.model
    is_new = bool(level or hazard or discipline or since or topic or name)
    if is_new or all(review.status == "closed" for review in model.reviews.values()):
        scope = _scope(level, hazard, discipline, since)
        id = course.start(edit, scope, name=name, moderator=moderator, topics=_topics(topic))
    else:
        review = _chosen(model, None, "open", "paused")
        id = review.id
        if moderator.strip() not in ("", review.moderator):
            raise InputError(f"--moderator is for a new review, and {id} is unfinished. Give --name to start another.")
        course.resume(edit, id)
    course.attend(edit, id, _people(participant))
    _walk(context, edit.commit().model.reviews[id])


def resume(context: typer.Context, id: ReviewId = None, participant: People = None) -> None:
    """Go on with a paused review.

    \b
    Example:
      safetyws review resume
    """
    from safetyws.editing.review import course

    edit = edit_of(context)
    id = _chosen(edit.before.model, id, "open", "paused").id
    course.resume(edit, id)
    course.attend(edit, id, _people(participant))
    _walk(context, edit.commit().model.reviews[id])


def _walk(context: typer.Context, review: Review) -> None:
    from safetyws.cli.review_prompts import PauseWanted, Walk, ask
    from safetyws.editing.review import course

    terminal.paragraph(f"{review.title} ({review.id}): {counted(len(review.undecided), 'item')} to decide.")
    try:
        review = Walk(project_folder(context), review.id).run()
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
    from safetyws.editing.review import course
    from safetyws.render.pdf import PangoMissingError

    edit = edit_of(context)
    review = _chosen(edit.before.model, id, "open", "paused")
    if review.status != "closed" and review.undecided and not leave_undecided:
        count = f"{len(review.undecided)} of {len(review.items)}"
        raise RefusedError(f"{count} items are undecided. Decide them, or give --leave-undecided.")
    name = course.close(edit, review.id, iteration, leave_undecided=leave_undecided)
    project = edit.commit()
    terminal.paragraph(f"{review.title} is closed, and saved as the iteration {name}.")
    try:
        _write_minutes(project, review.id, out or project_folder(context) / "minutes")
    except PangoMissingError as error:  # the review is closed all the same
        terminal.note(f"warning: {error}")


def minutes(context: typer.Context, id: ReviewId = None, out: Out = None) -> None:
    """Write a review's minutes as HTML and PDF.

    \b
    Example:
      safetyws review minutes --out out
    """
    project = edit_of(context).before
    review = _chosen(project.model, id, "closed", "open", "paused")
    _write_minutes(project, review.id, out or project_folder(context) / "minutes")


def _write_minutes(project: Project, id: str, folder: Path) -> None:
    from safetyws.workshop.documents import write_minutes

    for path in write_minutes(project, project.model.reviews[id], folder):
        terminal.say(f"Wrote {path}")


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
    from safetyws.cli.review_output import print_worksheet, write_worksheet
    from safetyws.editing.review.agenda import build_agenda
    from safetyws.model.reviews import Review

    assessment = assessment_of(context)
    if id and (level or hazard or discipline or since or topic):
        raise InputError("A review's agenda is fixed: give either its id or a scope.")
    if id:
        review = _chosen(assessment.model, id)
    else:
        scope = _scope(level, hazard, discipline, since)
        agenda = {key: tuple(items) for key, items in build_agenda(assessment, scope, _topics(topic)).items()}
        review = Review(id="not started", name=f"Review of {scope.text}", scope=scope, agenda=agenda)
    if out:
        write_worksheet(assessment, review, out)
    if as_json or not out:
        print_worksheet(assessment, review, as_json)


def list_reviews(context: typer.Context, as_json: AsJson = False) -> None:
    """List the reviews. With --json, all that they decided.

    \b
    Example:
      safetyws review list
    """
    from safetyws.cli.review_output import print_reviews

    print_reviews(assessment_of(context).model, as_json)


def register(app: typer.Typer) -> None:
    group = typer.Typer()
    group.callback(invoke_without_command=True)(run)
    group.command("list")(list_reviews)
    for command in (resume, close, minutes, worksheet):
        group.command()(command)
    app.add_typer(group, name="review")
