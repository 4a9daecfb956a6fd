"""What changed since an earlier state of the project."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.changes.diff import Change, Diff, compare
from safetyws.errors import InputError
from safetyws.store.iterations import Iteration, list_iterations
from safetyws.store.states import load_state


@dataclass(frozen=True)
class ChangeLog:
    since: str  # as in "since iteration concept-1"
    diff: Diff | None  # None where the earlier state cannot be read
    notes: tuple[str, ...]
    iterations: list[Iteration]


def changes_since(assessment: Assessment, root: Path, name: str | None) -> ChangeLog | None:
    """Compare with the named state, or else with the newest iteration that differs, of the last two."""
    iterations = list_iterations(root)

    def since(name: str) -> ChangeLog:
        state = load_state(root, name)
        return ChangeLog(state.label, compare(state.assessment, assessment), state.notes, iterations)

    if name is not None:
        return since(name)
    changes = None
    for iteration in reversed(iterations[-2:]):
        try:
            changes = since(iteration.name)
        except InputError as error:
            return ChangeLog(f"iteration {iteration.name}", None, (str(error),), iterations)
        if changes.diff and not changes.diff.is_empty:
            break
    return changes


def alike(changes: Iterable[Change[Any]]) -> list[tuple[tuple[str, tuple[str, ...]], list[str]]]:
    """Group the ids of changed results by the change and its causes. Added and removed ones are left out."""
    ids: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for change in changes:
        if change.before and change.after:
            ids.setdefault((change.text, change.causes), []).append(change.id)
    return list(ids.items())
