"""What the commands that read or edit a project share."""

from collections.abc import Sequence

import typer

from safetyws.analysis.assessment import Assessment, assess
from safetyws.analysis.changes.rerating import Rerating
from safetyws.cli import terminal
from safetyws.cli.options import project_folder
from safetyws.errors import InputError
from safetyws.store.edit import Edit
from safetyws.store.loading import BrokenProjectError, load_project

MOST_CHANGES_SHOWN = 40


def assessment_of(context: typer.Context) -> Assessment:
    return assess(load_project(project_folder(context)))


def edit_of(context: typer.Context) -> Edit:
    return Edit(project_folder(context))


def save(edit: Edit, done: str, as_json: bool = False, *, dry_run: bool = False, **more_json: object) -> Assessment:
    """Commit, say what was done, and show which claims and ratings it changed."""
    rerating = commit(edit, dry_run)
    if as_json:
        terminal.show_json({"changes": rerating.as_json(), **more_json})
        return rerating.after
    terminal.paragraph(f"Dry run, nothing saved. {done}" if dry_run else done)
    if not show_rerating(rerating) and rerating.before is not rerating.after:
        terminal.say("No claim or rating changed.")
    return rerating.after


def commit(edit: Edit, dry_run: bool) -> Rerating:
    """A project that did not load before the edit is compared with itself."""
    try:
        before = assess(edit.before)
    except BrokenProjectError:  # an edit may be what mends the project
        before = None
    after = assess(edit.preview() if dry_run else edit.commit())
    return Rerating(before or after, after)


def show_rerating(rerating: Rerating) -> bool:
    """Whether there was anything to show."""
    lines = rerating.sentences()
    for line in lines[:MOST_CHANGES_SHOWN]:
        terminal.paragraph(line, "  ")
    if len(lines) > MOST_CHANGES_SHOWN:
        terminal.say(f"  ... and {len(lines) - MOST_CHANGES_SHOWN} more.")
    return bool(lines)


def parse_filters(options: Sequence[str] | None) -> dict[str, list[str]]:
    """Each `--where KEY=VALUE`. A repeated key means either value."""
    wanted: dict[str, list[str]] = {}
    for option in options or ():
        key, equals, value = option.partition("=")
        if not equals or not key.strip():
            raise InputError(f"--where takes KEY=VALUE, and '{option}' is not that.")
        wanted.setdefault(key.strip(), []).append(value.strip())
    return wanted
