"""`safetyws fmea roots` and `uncovered`: the paths that lead to a hazard."""

from dataclasses import asdict
from typing import Annotated

import typer

from safetyws.analysis.fmea.coverage import count_text, coverage_of
from safetyws.analysis.fmea.selection import root_causes
from safetyws.cli import terminal
from safetyws.cli.options import AsJson, one_of
from safetyws.cli.project import assessment_of
from safetyws.model.failure_net import path_text
from safetyws.wording import counted

Target = Annotated[str | None, typer.Argument(metavar="ID", help="Only what leads to this hazard or failure.")]


def roots(context: typer.Context, id: Target = None, as_json: AsJson = False) -> None:
    """List the root causes: the failures that have no cause.

    \b
    Example:
      safetyws fmea roots H-FIRE
    """
    found = root_causes(assessment_of(context), id)
    if as_json:
        terminal.show_json({"roots": list(map(asdict, found))})
    elif found:
        rows = [(root.id, root.name, root.priority, " ".join(root.hazards) or None) for root in found]
        terminal.show_table(["Root cause", "Name", "AP", "Leads to"], rows, wrap=["Name", "Leads to"])
    else:
        terminal.say(f"No failure leads to {id}." if id else "No failures yet.")


def uncovered(
    context: typer.Context,
    hazard: Annotated[str | None, typer.Argument(metavar="HAZARD")] = None,
    mode: Annotated[str | None, typer.Option(metavar="NAME", help="Count only measures active in this mode.")] = None,
    limit: Annotated[int, typer.Option(min=0, metavar="N", help="The most paths to list for a hazard.")] = 10,
    as_json: AsJson = False,
) -> None:
    """Count the paths that no measure covers, and list the shortest.

    \b
    Example:
      safetyws fmea uncovered H-FIRE --mode parked
    """
    assessment = assessment_of(context)
    model = assessment.model
    mode = one_of("--mode", mode, assessment.project.known_modes)
    hazards = [model.need(hazard, "hazards").id] if hazard else model.hazards
    coverages = [coverage_of(model, id, mode, limit) for id in hazards]
    if as_json:
        terminal.show_json({"mode": mode, "hazards": [asdict(coverage) for coverage in coverages]})
        return
    for coverage in coverages:
        counts = f"{count_text(coverage.open_paths)} of {count_text(coverage.paths)}"
        terminal.paragraph(f"{coverage.hazard}: no measure on {counts} paths{f' when {mode}' if mode else ''}.")
        for path in coverage.examples:
            terminal.paragraph(path_text(list(path)), "  - ")
        if more := len(coverage.open_roots) - len(coverage.examples):
            terminal.say(f"  ... and paths from {counted(more, 'more root cause')}; --limit lists more.")
    if not coverages:
        terminal.say("No hazards yet.")
    elif not mode:
        terminal.note("Measures count here whatever their mode. Add --mode to leave out those that sleep.")
