"""`safetyws list` and `show`: look at any record."""

from typing import Annotated

import typer

from safetyws.analysis.standing import standing_of
from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import assessment_of
from safetyws.editing.records.fields import SETTABLE_SECTIONS, kind_named, singular
from safetyws.files.yaml_writer import block
from safetyws.model.model import KINDS
from safetyws.model.shapes import label_of, written_fields


def list_records(
    context: typer.Context,
    kind: Annotated[str | None, typer.Argument(metavar="KIND", help="Left out, each kind is counted.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the records of one kind.

    \b
    Example:
      safetyws list measures
    """
    kind = kind and kind_named(kind)
    assessment = assessment_of(context)
    if not kind:
        counts = {name: len(assessment.model.of_kind(name)) for name in KINDS}
        if as_json:
            terminal.show_json({"counts": counts})
        else:
            terminal.show_table(("Kind", "Records"), counts.items())
        return
    records = assessment.model.of_kind(kind)
    if as_json:
        terminal.show_json({kind: [record.model_dump(mode="json", by_alias=True) for record in records.values()]})
    elif not records:
        terminal.say(f"No {kind}. 'safetyws add {singular(kind)}' adds one.")
    else:
        columns = {
            "Id": list(records),
            "Standing": [standing_of(assessment, id) for id in records],
            **{label_of(key): [getattr(one, key) for one in records.values()] for key in KINDS[kind].listed_with},
            "Name": [one.wording for one in records.values()],
        }
        filled = {title: cells for title, cells in columns.items() if any(cells)}
        terminal.show_table(list(filled), zip(*filled.values(), strict=True), wrap=("Name", "Standing"))


def show(
    context: typer.Context,
    id: Annotated[str, typer.Argument(metavar="ID", help="A record, or item, policy or report.")],
    as_json: AsJson = False,
) -> None:
    """Show the fields of a record, its place, and what links to it.

    \b
    Example:
      safetyws show M-HOUSING
    """
    assessment = assessment_of(context)
    model = assessment.model
    if id in SETTABLE_SECTIONS and id not in model.records:
        section = written_fields(getattr(model, id), with_defaults=True)
        if as_json:
            terminal.show_json({id: section})
        else:
            _show_lines(block(section, 0))
        return
    record, place = model.need(id), assessment.project.places[id]
    linking = model.graph.linking_to(id)
    standing = standing_of(assessment, id)
    if as_json:
        facts = {"kind": record.kind, **place._asdict(), "standing": standing or None, "linked_from": linking}
        terminal.show_json({"record": record.model_dump(mode="json", by_alias=True), **facts})
        return
    fields = written_fields(record)
    fields.get("accepted", {}).pop("fingerprints", None)
    terminal.paragraph(f"{record.noun.capitalize()} at {place.file}:{place.line}{standing and f', {standing}'}")
    _show_lines(block(fields, 0))
    terminal.paragraph(f"Linked from {', '.join(linking)}." if linking else "Nothing links to it.")


def _show_lines(text: str) -> None:
    for line in text.split("\n"):
        terminal.paragraph(line.lstrip(), "  " + line[: -len(line.lstrip())])
