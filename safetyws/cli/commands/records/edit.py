"""`safetyws add`, `set`, `rename` and `remove`: edit any record."""

from typing import Annotated

import typer

from safetyws.cli.options import AsJson, DryRun
from safetyws.cli.saving import edit_of, save, show_outcome
from safetyws.editing.records.assignments import parse_assignments
from safetyws.editing.records.fields import add_record, change_record, kind_named
from safetyws.editing.records.links import remove_records, rename_record
from safetyws.model.model import KINDS
from safetyws.wording import listed

MOST_LINKS_NAMED = 10


def add(
    context: typer.Context,
    kind: Annotated[str, typer.Argument(metavar="KIND", help="Such as hazard, event, goal, measure or claim.")],
    words: Annotated[
        list[str] | None, typer.Argument(metavar="ID KEY=VALUE", help="Without an id, one is made.")
    ] = None,
    file: Annotated[str | None, typer.Option(metavar="NAME.yaml", help="Default: with its kind.")] = None,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Add a record of any kind. 'safetyws fields KIND' lists its keys.

    \b
    Examples:
      safetyws add hazard H-GAS name="Toxic gas"
      safetyws add event hazard=H-GAS situation=SIT-PARKED
      safetyws add claim CL-GAS events=HE-DRIVE measures=M-GAS
          controllability=C2 evidence=EV-MODULE evidence.detector=gas
          evidence.requires.gtr_margin_min_s=0
    """
    kind, words = kind_named(kind), list(words or ())
    given_id = words.pop(0) if words and "=" not in words[0] and not words[0].startswith("-") else None
    assignments = parse_assignments(words)
    edit = edit_of(context)
    id = add_record(edit, kind, given_id, assignments, file)
    after = save(edit, f"Added the {KINDS[kind].noun} {id}.", as_json, dry_run=dry_run, id=id)
    show_outcome(after, [id], as_json)


def set_fields(
    context: typer.Context,
    id: Annotated[str, typer.Argument(metavar="ID", help="A record, or item, policy or report.")],
    words: Annotated[list[str], typer.Argument(metavar="KEY=VALUE", help="What to change.")],
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Change fields of a record, or of the item, policy or report.

    KEY=VALUE sets a field and KEY= clears it. KEY+=VALUE adds to a list, and KEY-=VALUE takes from it.

    \b
    Examples:
      safetyws set SG-HEAT ftti_s=1500 safe_state="Stopped and empty."
      safetyws set M-RESIDUAL active_in+=charging
      safetyws set policy credit_other_technology=false
    """
    edit = edit_of(context)
    change_record(edit, id, parse_assignments(words))
    done = f"Changed {id}." if edit.changes() else f"{id} already has these values."
    show_outcome(save(edit, done, as_json, dry_run=dry_run, id=id), [id], as_json)


def rename(
    context: typer.Context,
    old: Annotated[str, typer.Argument(metavar="OLD", help="The record's id.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="An id that is not in use.")],
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Give a record another id. The links to it follow.

    An accepted claim that rests on the record goes stale, and must be accepted again.

    \b
    Example:
      safetyws rename HE-7K2M9Q HE-PARK --dry-run
    """
    edit, new = edit_of(context), new.strip()
    followed = rename_record(edit, old, new)
    done = f"Renamed {old} to {new}." + (f" Links followed in {_named(followed)}." if followed else "")
    after = save(edit, done, as_json, dry_run=dry_run, id=new, followed=followed)
    show_outcome(after, [new], as_json)


def remove(
    context: typer.Context,
    ids: Annotated[list[str], typer.Argument(metavar="ID", help="The records.")],
    unlink: Annotated[bool, typer.Option("--unlink", help="Also take out the links to them.")] = False,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Remove records. Refused while other records link to them.

    \b
    Example:
      safetyws remove M-PRESSURE CL-PRESSURE
    """
    edit = edit_of(context)
    removed, unlinked, tables = remove_records(edit, ids, unlink)
    done = f"Removed {_named(removed)}." + (f" Links were taken out of {_named(unlinked)}." if unlinked else "")
    done += f" The data stays in {_named(tables)}." if tables else ""
    show_outcome(save(edit, done, as_json, dry_run=dry_run, removed=removed, unlinked=unlinked), [], as_json)


def _named(ids: list[str]) -> str:
    return listed(ids, MOST_LINKS_NAMED)
