"""`safetyws fields`."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.editing.records.fields import SETTABLE_SECTIONS, kind_named
from safetyws.model.model import KINDS, SECTIONS
from safetyws.model.shapes import describe_fields


def fields(
    kind: Annotated[str, typer.Argument(metavar="KIND", help="A kind of record, or item, policy or report.")],
    as_json: AsJson = False,
) -> None:
    """List the keys that 'add' and 'set' take for a kind of record.

    Example:
      safetyws fields claim
    """
    described = describe_fields(SECTIONS[kind] if kind in SETTABLE_SECTIONS else KINDS[kind_named(kind)])
    if as_json:
        terminal.show_json({"fields": described})
        return
    rows = ((f["key"], f"{f['takes']}{' (required)' if f['required'] else ''}. {f['description']}") for f in described)
    terminal.show_table(("Key", "Takes"), rows, wrap=("Takes",))
