"""`safetyws evidence show`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.analysis.evidence_selection import evidence_json, select_figures
from safetyws.cli import terminal
from safetyws.cli.options import AsJson, parse_filters, project_folder
from safetyws.evidence.figure_table import COLUMNS
from safetyws.evidence.figures import Figures
from safetyws.store.loading import load_project

MOST_RUNS_UNASKED = 40


def show(
    context: typer.Context,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="Leave it out to list the evidence.")] = None,
    detector: Annotated[str | None, typer.Option(metavar="NAME", help="Only this detector.")] = None,
    where: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN=VALUE", help="Only rows with this condition. Can be repeated.")
    ] = None,
    by: Annotated[list[str] | None, typer.Option("--by", "--group-by", metavar="COLUMN", help="Group by it.")] = None,
    runs: Annotated[bool, typer.Option("--runs", help="List every run, however many.")] = False,
    as_json: AsJson = False,
) -> None:
    """Show each detector's figures, computed from the table.

    \b
    Example:
      safetyws evidence show EV-MODULE --by heating_k_per_min
    """
    project = load_project(project_folder(context))
    if id is None:
        if as_json:
            terminal.show_json({"evidence": list(map(evidence_json, project.model.evidence.values()))})
        else:
            rows = ((e.id, e.basis, ", ".join(e.modes), e.source) for e in project.model.evidence.values())
            terminal.show_table(("Evidence", "Basis", "Modes", "Source"), rows, wrap=("Source",))
        return
    figures = select_figures(project, id, detector, parse_filters(where), by or ())
    evidence = project.model.evidence[id]
    if as_json:
        detectors = [entry.as_json() for entry in figures]
        terminal.show_json(evidence_json(evidence) | {"warning_s": project.warning_s, "detectors": detectors})
        return
    modes = " or ".join(evidence.modes) or "in no stated mode"
    terminal.paragraph(f"{id} ({evidence.basis or 'basis not stated'}; {modes}). {evidence.source}")
    _show_figures(figures, by or (), project.warning_s, runs)


def _shown(value: float | None, digits: int = 3) -> str:
    """A figure that is not 0, such as a rare false alarm or a margin just missed, is never shown as 0."""
    if value is None:
        return "-"
    return f"{rounded:.10g}" if (rounded := round(value, digits)) else f"{value:.2g}"


def _show_figures(figures: Sequence[Figures], by: Sequence[str], warning_s: float, all_runs: bool) -> None:
    is_summary = not figures[0].runs
    repeats = len({entry.detector for entry in figures}) < len(figures)

    labels = [" ".join([f.detector, *(f"{k}={v}" for k, v in f.group.items() if by or repeats)]) for f in figures]

    def table(title: str, topic: str, digits: int = 3) -> None:
        specs = COLUMNS[f"terminal {topic}"]
        columns = {spec.short: [_shown(spec.value(entry), digits) for entry in figures] for spec in specs}
        if topic == "outcomes":
            intervals = (entry.youden_interval or () for entry in figures)
            columns["95 % interval"] = [" to ".join(_shown(end, 2) for end in ends) or "-" for ends in intervals]
        terminal.say(f"\n{title}")
        terminal.show_table(("Detector", *columns), zip(labels, *columns.values(), strict=True), wrap=("Detector",))

    table("Outcomes", "outcomes")
    table("Rates", "rates")
    if not is_summary:
        table("Detection time in s; a miss counts as infinite", "detection", digits=2)
    if any(entry.hazard_runs != 0 for entry in figures) and not is_summary:
        table(f"Warning {warning_s:g} s before the hazard", "warning")
    results = [result for entry in figures for result in entry.runs]
    if results and (all_runs or len(results) <= MOST_RUNS_UNASKED):
        terminal.say("\nRuns")
        rows = (
            (r.run.detector, r.run.run, r.outcome or "unknown", _shown(r.detection_time_s), _shown(r.gtr_margin_s))
            for r in results
        )
        terminal.show_table(("Detector", "Run", "Outcome", "Detection s", "Margin s"), rows, wrap=("Detector", "Run"))
    terminal.say("\nA dash is a figure that the data cannot give.")
