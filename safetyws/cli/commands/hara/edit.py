"""`safetyws hara rate` and `generate`."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.hara.show import Where
from safetyws.cli.options import AsJson, parse_filters
from safetyws.cli.project import ProjectEdit, commit, save, show_rerating
from safetyws.editing import generation, rating
from safetyws.editing.generation import Generated
from safetyws.errors import InputError
from safetyws.model.asil import PARAMETERS
from safetyws.wording import comma_separated, counted

MOST_OBSOLETE_LISTED = 20


def rate(
    edit: ProjectEdit,
    why: Annotated[str, typer.Option(metavar="TEXT", help="The rationale for the classes given.")],
    ids: Annotated[list[str] | None, typer.Argument(metavar="ID", help="The events to rate.")] = None,
    severity: Annotated[str | None, typer.Option(metavar="S0..S3", help="How bad the harm is.")] = None,
    exposure: Annotated[str | None, typer.Option(metavar="E0..E4", help="How likely the situation is.")] = None,
    controllability: Annotated[str | None, typer.Option(metavar="C0..C3", help="How hard it is to avoid.")] = None,
    where: Where = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="With --where, also replace classes that are already rated.")
    ] = False,
    source: Annotated[str, typer.Option(metavar="TEXT", help="Who or what gave the classes.")] = "",
    as_json: AsJson = False,
) -> None:
    """Rate events, by id or by a filter.

    Examples:
      safetyws hara rate HE-PARK --severity S3 --why "People sleep above."
      safetyws hara rate --where mode=parked --exposure E4 --why "Daily."
    """
    if bool(ids) == bool(where):
        raise InputError("Name the events either by id or with --where.")
    given = zip(PARAMETERS, (severity, exposure, controllability), strict=True)
    classes = rating.parse_classes({parameter: text for parameter, text in given if text is not None})
    if where:
        rated, kept = rating.rate_matching(edit, parse_filters(where), classes, why, source, overwrite=overwrite)
    else:
        for id in (named := dict.fromkeys(ids or ())):
            rating.rate(edit, id, classes, why, source)
        rated, kept = len(named), 0
    done = f"Rated {counted(rated, 'event')}."
    if kept:
        done += f" {counted(kept, 'event')} kept an earlier class; --overwrite replaces it."
    save(edit, done, as_json)


def generate(
    edit: ProjectEdit,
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

    Examples:
      safetyws hara generate
      safetyws hara generate --dimension mode=driving,parked --without weather
    """
    outcome = generation.generate(edit, _chosen(dimensions or [], without or []), reset=reset)
    rerating = commit(edit, dry_run)
    if as_json:
        terminal.show_json(outcome.as_json() | {"changes": rerating.as_json()})
    else:
        _show_funnel(outcome, dry_run)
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


def _show_funnel(outcome: Generated, dry_run: bool) -> None:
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
