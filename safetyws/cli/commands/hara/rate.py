"""`safetyws hara rate`."""

from typing import Annotated

import typer

from safetyws.cli.commands.hara.show import Where
from safetyws.cli.options import AsJson, parse_filters
from safetyws.cli.saving import edit_of, save
from safetyws.editing import rating
from safetyws.errors import InputError
from safetyws.model.asil import PARAMETERS
from safetyws.wording import counted


def rate(
    context: typer.Context,
    why: Annotated[str, typer.Option(metavar="TEXT", help="The rationale for the classes given.")],
    ids: Annotated[list[str] | None, typer.Argument(metavar="ID", help="The events to rate.")] = None,
    severity: Annotated[str | None, typer.Option(metavar="S0..S3")] = None,
    exposure: Annotated[str | None, typer.Option(metavar="E0..E4")] = None,
    controllability: Annotated[str | None, typer.Option(metavar="C0..C3")] = None,
    where: Where = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="With --where, also replace classes that are already rated.")
    ] = False,
    source: Annotated[str, typer.Option(metavar="TEXT", help="Who or what gave the classes.")] = "",
    as_json: AsJson = False,
) -> None:
    """Rate events, by id or by a filter.

    \b
    Examples:
      safetyws hara rate HE-PARK --severity S3 --why "People sleep above."
      safetyws hara rate --where mode=parked --exposure E4 --why "Daily."
    """
    if bool(ids) == bool(where):
        raise InputError("Name the events either by id or with --where.")
    given = zip(PARAMETERS, (severity, exposure, controllability), strict=True)
    classes = rating.parse_classes({parameter: text for parameter, text in given if text is not None})
    edit = edit_of(context)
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
