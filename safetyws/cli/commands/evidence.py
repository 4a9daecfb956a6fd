"""Detector results.

Example:
  safetyws evidence show EV-MODULE
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal

import typer

from safetyws.analysis.evidence_selection import evidence_json, select_figures
from safetyws.cli import terminal
from safetyws.cli.options import AsJson, DryRun, ProjectFolder, parse_filters
from safetyws.cli.project import ProjectEdit, save
from safetyws.cli.table_options import TableOptions
from safetyws.editing.evidence_import import contents_text, import_evidence
from safetyws.evidence.figure_table import COLUMNS
from safetyws.evidence.figures import Figures
from safetyws.evidence.reading.files import read_evidence
from safetyws.evidence.selection import figures_of_table
from safetyws.store.loading import load_project
from safetyws.tables.formats.opening import read_file
from safetyws.wording import comma_separated, rounded

MOST_RUNS_UNASKED = 40


def import_table(
    edit: ProjectEdit,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A runs or summary table: CSV, xlsx, xls or ods.")],
    id: Annotated[str, typer.Option("--id", metavar="ID", help="A known id replaces that evidence.")],
    basis: Annotated[
        Literal["test", "simulation"] | None, typer.Option(case_sensitive=False, help="Needed for new evidence.")
    ] = None,
    mode: Annotated[
        list[str] | None, typer.Option("--mode", metavar="MODE", help="The mode it was taken in. Can be repeated.")
    ] = None,
    source: Annotated[str | None, typer.Option(metavar="TEXT", help="The report or paper it is from.")] = None,
    hazard_moment: Annotated[str | None, typer.Option(metavar="TEXT", help="What t_hazard_s marks.")] = None,
    dry_run: DryRun = False,
    *,
    options: TableOptions,
    as_json: AsJson = False,
) -> None:
    """Copy a table into the project, and show which claims and ratings change.

    Example:
      safetyws evidence import runs.csv --id EV-1 --basis test --mode driving
    """
    table = read_evidence(read_file(file), str(file), options)
    terminal.note(*table.notes)
    modes = comma_separated(*mode or ())
    name = import_evidence(edit, table, id, basis=basis, modes=modes, source=source, hazard_moment=hazard_moment)
    done = f"{id}: {contents_text(table)}, as {name}."
    figures = figures_of_table(table, edit.preview().warning_s) if as_json else ()
    save(edit, done, as_json, dry_run=dry_run, id=id, file=name, detectors=[entry.as_json() for entry in figures])


def show(
    folder: ProjectFolder,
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

    Example:
      safetyws evidence show EV-MODULE --by heating_k_per_min
    """
    project = load_project(folder)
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


def _show_figures(figures: Sequence[Figures], by: Sequence[str], warning_s: float, all_runs: bool) -> None:
    is_summary = not figures[0].runs
    repeats = len({entry.detector for entry in figures}) < len(figures)

    labels = [" ".join([f.detector, *(f"{k}={v}" for k, v in f.group.items() if by or repeats)]) for f in figures]

    def table(title: str, topic: str, digits: int = 3) -> None:
        specs = COLUMNS[f"terminal {topic}"]
        columns = {spec.short: [rounded(spec.value(entry), digits) for entry in figures] for spec in specs}
        if topic == "outcomes":
            intervals = (entry.youden_interval or () for entry in figures)
            columns["95 % interval"] = [" to ".join(rounded(end, 2) for end in ends) or "-" for ends in intervals]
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
            (r.run.detector, r.run.run, r.outcome or "unknown", rounded(r.detection_time_s), rounded(r.gtr_margin_s))
            for r in results
        )
        terminal.show_table(("Detector", "Run", "Outcome", "Detection s", "Margin s"), rows, wrap=("Detector", "Run"))
    terminal.say("\nA dash is a figure that the data cannot give.")
