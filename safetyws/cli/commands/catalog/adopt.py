"""`safetyws catalog adopt`."""

from dataclasses import asdict
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.catalog.browse import kind_named
from safetyws.cli.options import AsJson
from safetyws.cli.project import ProjectEdit, commit, show_rerating
from safetyws.editing import adoption
from safetyws.errors import InputError


def adopt(
    edit: ProjectEdit,
    ids: Annotated[list[str] | None, typer.Argument(metavar="ID")] = None,
    kinds: Annotated[
        list[str] | None, typer.Option("--kind", metavar="KIND", help="Every entry of this kind. Can be repeated.")
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be copied, and write nothing.")] = False,
    as_json: AsJson = False,
) -> None:
    """Copy entries into the project, with what they need.

    Each copy notes its origin and is yours from then on: no later release
    changes it. What the project already has is left as it is.

    Examples:
      safetyws catalog adopt --kind functions --kind hazards
      safetyws catalog adopt FM-PARTICLE M-HOUSING
    """
    if not ids and not kinds:
        raise InputError("Name the entries to adopt, or a whole kind with --kind. 'safetyws catalog list' shows them.")
    of_kinds = [id for kind in kinds or () for id in edit.before.catalogs.of_kind(kind_named(kind))]
    result = adoption.adopt(edit, [*(ids or ()), *of_kinds])
    rerating = commit(edit, dry_run)
    if as_json:
        terminal.show_json(asdict(result) | {"changes": rerating.as_json()})
        return
    for lead, pairs in (("Would adopt" if dry_run else "Adopted", result.added), ("Already had", result.already_there)):
        if pairs:
            names = (entry if entry == copy else f"{entry} (as {copy})" for entry, copy in sorted(pairs.items()))
            terminal.paragraph(f"{lead} {len(pairs)}: {', '.join(names)}.")
    show_rerating(rerating)
    for measure, absent in result.left_out.items():
        terminal.note(f"note: {measure} can also address {', '.join(absent)}, which the project lacks.")
