"""`safetyws evidence`: import detector results, and show their figures."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from safetyws.cli import table_options, terminal
from safetyws.cli.editing import edit_of, parse_filters, save
from safetyws.cli.options import AsJson, project_folder
from safetyws.errors import InputError
from safetyws.wording import counted, did_you_mean

if TYPE_CHECKING:
    from safetyws.evidence.figures import Figures

MOST_RUNS_UNASKED = 40


class Basis(StrEnum):
    TEST = "test"
    SIMULATION = "simulation"


def import_table(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A runs or summary table: CSV, xlsx, xls or ods.")],
    id: Annotated[str, typer.Option("--id", metavar="ID", help="A known id replaces that evidence.")],
    basis: Annotated[Basis | None, typer.Option(case_sensitive=False, help="Needed for new evidence.")] = None,
    mode: Annotated[
        list[str] | None, typer.Option("--mode", metavar="MODE", help="The mode it was taken in. Can be repeated.")
    ] = None,
    source: Annotated[str | None, typer.Option(metavar="TEXT", help="The report or paper it is from.")] = None,
    hazard_moment: Annotated[str | None, typer.Option(metavar="TEXT", help="What t_hazard_s marks.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change, and save nothing.")] = False,
    sheet: table_options.Sheet = None,
    header_row: table_options.HeaderRow = None,
    column: table_options.Columns = None,
    encoding: table_options.Encoding = None,
    decimal: table_options.Decimal = None,
    as_json: AsJson = False,
) -> None:
    """Copy a table into the project, and show which claims and ratings change.

    \b
    Example:
      safetyws evidence import runs.csv --id EV-1 --basis test --mode driving
    """
    from safetyws.editing.evidence_import import import_evidence
    from safetyws.evidence.reading.files import read_evidence
    from safetyws.evidence.selection import figures_of_table
    from safetyws.tables.formats.opening import read_file

    edit = edit_of(context)
    options = table_options.read_options(sheet, header_row, column, encoding, decimal)
    table = read_evidence(read_file(file), str(file), options)
    for note in table.notes:
        terminal.note(note)
    modes = [one.strip() for listed in mode or () for one in listed.split(",") if one.strip()]
    name = import_evidence(
        edit, table, id, basis=basis and basis.value, modes=modes, source=source, hazard_moment=hazard_moment
    )
    rows = counted(len(table.rows), "run" if table.runs else "summary row")
    done = f"{id}: {rows} of {counted(len(table.detectors), 'detector')}, as {name}."
    figures = figures_of_table(table, edit.preview().warning_s) if as_json else ()
    save(edit, done, as_json, dry_run=dry_run, id=id, file=name, detectors=[entry.as_json() for entry in figures])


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
    from safetyws.evidence.selection import figures_of_table
    from safetyws.store.loading import load_project

    project = load_project(project_folder(context))
    about = {
        e.id: {"id": e.id, "basis": e.basis, "modes": list(e.modes), "file": e.file, "source": e.source}
        for e in project.model.evidence.values()
    }
    if id is None:
        if as_json:
            terminal.show_json({"evidence": list(about.values())})
        else:
            rows = ((e.id, e.basis, ", ".join(e.modes), e.source) for e in project.model.evidence.values())
            terminal.show_table(("Evidence", "Basis", "Modes", "Source"), rows, wrap=("Source",))
        return
    project.model.need(id, "evidence")
    evidence, table = project.model.evidence[id], project.tables[id]
    if detector is not None and detector not in table.detectors:
        raise InputError(f"{id} has no detector '{detector}'.{did_you_mean(detector, table.detectors)}")
    figures = figures_of_table(table, project.warning_s, parse_filters(where), by or ())
    figures = tuple(entry for entry in figures if detector in (None, entry.detector))
    if not figures:
        raise InputError(f"No row of {id} matches the filter.")
    if as_json:
        terminal.show_json(about[id] | {"warning_s": project.warning_s, "detectors": [f.as_json() for f in figures]})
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

    def table(title: str, headers: str, rows: Sequence[Sequence[object]]) -> None:
        terminal.say(f"\n{title}")
        labels = [" ".join([f.detector, *(f"{k}={v}" for k, v in f.group.items() if by or repeats)]) for f in figures]
        labelled = [(label, *row) for label, row in zip(labels, rows, strict=True)]
        terminal.show_table(("Detector", *headers.split(",")), labelled, wrap=("Detector",))

    def interval(entry: Figures) -> str | None:
        return entry.youden_interval and " to ".join(_shown(end, 2) for end in entry.youden_interval)

    counts = [(f.run_count, f.tp, f.fn, f.fp, f.tn, _shown(f.youden), interval(f)) for f in figures]
    table("Outcomes", "Runs,TP,FN,FP,TN,Youden,95 % interval", counts)
    rates = [(f.tpr, f.fpr, f.tnr, f.fnr, f.ppv, f.npv, f.false_alarms_per_h) for f in figures]
    table("Rates", "TPR,FPR,TNR,FNR,PPV,NPV,False/h", [[*map(_shown, row)] for row in rates])
    if not is_summary:
        names = ("min", "median", "mean", "p95", "max")
        times = [[_shown(getattr(f, f"detection_time_{name}_s"), 2) for name in names] for f in figures]
        table("Detection time in s; a miss counts as infinite", "Min,Median,Mean,95 %,Max", times)
    if any(entry.hazard_runs != 0 for entry in figures) and not is_summary:
        timely = [
            (f.hazard_runs, f.timely_runs, _shown(f.timely_lower_bound), _shown(f.gtr_margin_min_s)) for f in figures
        ]
        table(f"Warning {warning_s:g} s before the hazard", "Hazard runs,Timely,Lower bound,Min margin s", timely)
    results = [result for entry in figures for result in entry.runs]
    if results and (all_runs or len(results) <= MOST_RUNS_UNASKED):
        terminal.say("\nRuns")
        rows = (
            (r.run.detector, r.run.run, r.outcome or "unknown", _shown(r.detection_time_s), _shown(r.gtr_margin_s))
            for r in results
        )
        terminal.show_table(("Detector", "Run", "Outcome", "Detection s", "Margin s"), rows, wrap=("Detector", "Run"))
    terminal.say("\nA dash is a figure that the data cannot give.")


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True)
    group.command("import")(import_table)
    group.command()(show)
    app.add_typer(group, name="evidence", help="Detector results.\n\n\b\nExample:\n  safetyws evidence show EV-MODULE")
