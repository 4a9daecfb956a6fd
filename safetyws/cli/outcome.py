"""What the commands that edit records say of a record afterwards."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.standing import standing_of
from safetyws.cli import terminal

MOST_OTHER_ERRORS = 3

DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change, and save nothing.")]


def show_outcome(after: Assessment, ids: Sequence[str], as_json: bool) -> None:
    """Where the records now stand, what `check` finds about them, and the project's other errors."""
    for id in () if as_json else ids:
        if standing := standing_of(after, id):
            terminal.paragraph(f"{id} is now: {standing}")
    own = [finding for finding in after.findings if finding.id in ids]
    others = [error for error in after.errors if error.id not in ids]
    terminal.show_findings([*own, *others[:MOST_OTHER_ERRORS]], to_stderr=True)
    if len(others) > MOST_OTHER_ERRORS:
        terminal.note(f"... and {len(others) - MOST_OTHER_ERRORS} more. See 'safetyws check'.")
