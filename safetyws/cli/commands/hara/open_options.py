"""`safetyws hara open`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.analysis.hara.open_options import OpenOptions, OptionFinder
from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import assessment_of
from safetyws.wording import counted


def show_open(
    context: typer.Context,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="One event, in full.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show what could still lower each event's ASIL.

    It gives the catalog's measures that fit, the class changes that would
    help, and the events in whose mode no measure is active.

    \b
    Example:
      safetyws hara open HE-PARK
    """
    assessment = assessment_of(context)
    finder = OptionFinder(assessment)
    options = [finder.of(one) for one in ([assessment.model.need(id, "events").id] if id else assessment.events)]
    if as_json:
        terminal.show_json({"events": [one.as_json() for one in options]})
    elif id:
        terminal.paragraph(f"{id}: {assessment.model.events[id].title}")
        _show_one(options[0])
    else:
        _show_all(options)


def _show_all(options: Sequence[OpenOptions]) -> None:
    listed = [one for one in options if one.required.asil != "QM"]
    rows = [
        (
            one.event,
            one.mode,
            one.required,
            _next_step(one),
            len(one.active_measures) or "NONE",
            len(one.catalog_measures),
        )
        for one in listed
    ]
    if rows:
        terminal.show_table(["Event", "Mode", "Required", "Next step", "Active", "Fit"], rows, wrap=["Event"])
        terminal.say()
        terminal.paragraph(
            "Active: the project's measures that work in the event's mode. Fit: further measures in the catalog. "
            "'safetyws hara open ID' names them."
        )
    terminal.say(f"{counted(len(options) - len(listed), 'event')} at QM, with nothing to lower.")


def _next_step(options: OpenOptions) -> str | None:
    now, steps = options.required, options.smallest_steps
    classes = " or ".join(f"S{step.s}" if step.s != now.s else f"C{step.c}" for step in steps)
    return f"{classes} -> {steps[0].asil}" if steps else None


def _show_one(options: OpenOptions) -> None:
    when = f"when {options.mode}" if options.mode else "in a situation with no mode"
    terminal.say()
    if options.no_active_measure:
        terminal.paragraph(f"NO MEASURE against it is active {when}.")
    else:
        terminal.paragraph(f"Active {when}: {', '.join(options.active_measures)}.")
    if options.inactive_measures:
        terminal.paragraph(f"Not active {when}: {', '.join(options.inactive_measures)}.")
    ratings = [("Required", options.required, options.lower_required)]
    if options.residual != options.required:
        ratings.append(("Residual", options.residual, options.lower_residual))
    for label, rating, lower in ratings:
        terminal.say(f"\n{label}: {rating}")
        for asil in dict.fromkeys(one.asil for one in lower):
            terminal.say(f"  to {asil}: {' or '.join(one.classes_text for one in lower if one.asil == asil)}")
        if not lower:
            terminal.say("  No claim can lower it." if rating.asil else "  Rate it first.")
    terminal.say()
    if not options.catalog_measures:
        terminal.say("The catalog has no further measure that fits.")
        return
    rows = [
        (one.id, one.name, one.type, " ".join(name[0].upper() for name in one.lowers) or None, paths)
        for one in options.catalog_measures
        for paths in ["all" if one.covers_every_path else "some"]
    ]
    terminal.show_table(["Catalog", "Measure", "Type", "Lowers", "Paths"], rows, wrap=["Measure"])
    terminal.say()
    terminal.paragraph(
        "These are suggestions. Only an accepted claim lowers a class, and an ee measure only the residual."
    )
