"""`safetyws hara generate`."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson, comma_separated
from safetyws.cli.saving import commit, edit_of, show_rerating
from safetyws.editing import generation
from safetyws.editing.generation import Generated
from safetyws.errors import InputError

MOST_OBSOLETE_LISTED = 20


def generate(
    context: typer.Context,
    dimensions: Annotated[
        list[str] | None,
        typer.Option("--dimension", metavar="NAME=VALUE,...", help="Combine these values. Can be repeated."),
    ] = None,
    without: Annotated[
        list[str] | None, typer.Option("--without", metavar="NAME", help="Leave a dimension out. Can be repeated.")
    ] = None,
    reset: Annotated[bool, typer.Option("--reset", help="Forget the choices of earlier runs.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the funnel, and write nothing.")] = False,
    as_json: AsJson = False,
) -> None:
    """Combine hazards and situations into unrated events.

    Running it again keeps every id and rating, adds what is new, and flags
    what no longer applies. It remembers --dimension and --without; 'safetyws
    catalog show place' lists a dimension's values. A project with no hazards
    adopts the catalog's. The limit is 100,000 combinations.

    \b
    Examples:
      safetyws hara generate
      safetyws hara generate --dimension mode=driving,parked --without weather
    """
    edit = edit_of(context)
    outcome = generation.generate(edit, _chosen(dimensions or [], without or []), reset=reset)
    rerating = commit(edit, dry_run)
    if as_json:
        terminal.show_json(outcome.as_json() | {"changes": rerating.as_json()})
    else:
        _show(outcome, dry_run)
        show_rerating(rerating)


def _chosen(dimensions: list[str], without: list[str]) -> dict[str, list[str]]:
    chosen: dict[str, list[str]] = {}
    for text in dimensions:
        name, _, listed = text.partition("=")
        values = comma_separated(listed)
        if not values:
            raise InputError(f"--dimension {text} names no values. Write it like --dimension place=garage,town.")
        chosen.setdefault(name.strip(), []).extend(values)
    for name in without:
        if chosen.setdefault(name, []):
            raise InputError(f"'{name}' is given with both --dimension and --without.")
    return chosen


def _show(outcome: Generated, dry_run: bool) -> None:
    funnel = outcome.funnel
    if outcome.adopted_hazards:
        terminal.paragraph(f"The project had no hazards, so it takes {', '.join(outcome.adopted_hazards)}.")
    factors = [f"hazard ({funnel.hazards})", *(f"{name} ({len(values)})" for name, values in funnel.dimensions.items())]
    rows = [
        (f"{funnel.combinations:,}", "combinations", " x ".join(factors)),
        *((f"-{dropped.count:,}", dropped.rule, dropped.reason) for dropped in funnel.dropped),
        (f"{funnel.plausible:,}", "plausible", ""),
    ]
    terminal.show_table(["Count", "Step", "Why"], rows, wrap=["Why"])
    terminal.say()
    terminal.say(
        f"Events: {len(outcome.added)} new, {len(outcome.kept)} kept, {len(outcome.obsolete)} no longer apply."
    )
    if outcome.revived:
        terminal.say(f"Flagged before and plausible again: {len(outcome.revived)}.")
    for id, reason in list(outcome.obsolete.items())[:MOST_OBSOLETE_LISTED]:
        terminal.paragraph(f"{id}: {reason}", indent="  ")
    if outcome.obsolete:
        terminal.paragraph("They keep their ratings and count until you remove them; 'safetyws check' lists them all.")
    if dry_run:
        terminal.note("Nothing was written.")
    elif outcome.added:
        terminal.note("New events are unrated. 'safetyws hara rate --help' shows how to rate many.")
