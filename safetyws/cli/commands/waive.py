"""`safetyws waive`."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.saving import edit_of
from safetyws.editing import waivers
from safetyws.wording import counted


def waive(
    context: typer.Context,
    rule: Annotated[str, typer.Argument(metavar="RULE", help="As 'check' prints it in brackets.")],
    why: Annotated[str, typer.Option(metavar="TEXT", help="The reason, which the report prints.")],
    id: Annotated[str | None, typer.Argument(metavar="ID", help="Left out, it covers every record.")] = None,
    by: Annotated[str, typer.Option(metavar="NAME", help="Who answers for it.")] = "",
    as_json: AsJson = False,
) -> None:
    """Set a warning aside, with a reason. An error cannot be waived.

    \b
    Example:
      safetyws waive missing-requirement SG-DEFECT --why "Due next phase."
    """
    edit = edit_of(context)
    waiver, count = waivers.waive(edit, rule, id, why, by)
    edit.commit()
    if as_json:
        terminal.show_json({"id": waiver, "rule": rule, "record": id, "waived": count})
        return
    scope = f"on {id}" if id else "on every record, and will cover later ones too"
    terminal.paragraph(
        f"{waiver} waives {counted(count, 'warning')} of {rule} {scope}. 'safetyws remove {waiver}' takes it back."
    )
