"""`bench`: campaigns that make detection evidence by simulation."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import bench_options as o
from safetyws.cli import table_options as t
from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.errors import InputError

TableOut = Annotated[Path, typer.Option("--out", metavar="RUNS.csv", help="The runs table to write.")]


class FileFormat(StrEnum):
    CSV = "csv"
    MAT = "mat"


def register(app: typer.Typer) -> None:
    bench = typer.Typer(no_args_is_help=True, callback=_group)
    for command in (run, compare, check, export, score):
        bench.command()(command)
    bench.command("list")(list_all)
    bench.command("preset")(show_preset)
    app.add_typer(bench, name="bench")


def _group() -> None:
    """Benchmark fault detectors on identical, simulated runs.

    \b
    Example:
      safetyws bench run --preset klink2023-default --out runs.csv
      safetyws bench compare runs.csv --out comparison.html
    """


def run(
    out: TableOut,
    file: o.File = None,
    preset: o.Preset = None,
    seed: o.Seed = None,
    detector: Annotated[
        list[str] | None,
        typer.Option("--detector", metavar="NAME", help="Add one: a name, FILE.py:NAME or MODULE:NAME. Repeatable."),
    ] = None,
    only: Annotated[bool, typer.Option("--only", help="Run only those of --detector.")] = False,
    runs: o.Runs = None,
    calibration_runs: o.CalibrationRuns = None,
    cell: o.CellName = None,
    duration: o.Duration = None,
    initial_soc: o.InitialSoc = None,
    load: o.Load = None,
    load_column: o.LoadColumn = None,
    load_unit: o.LoadUnit = None,
    load_scale: o.LoadScale = None,
    sheet: t.Sheet = None,
    header_row: t.HeaderRow = None,
    encoding: t.Encoding = None,
    decimal: t.Decimal = None,
    workers: o.WorkerCount = None,
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Compute on this Dask cluster.")
    ] = None,
    resume: Annotated[bool, typer.Option("--resume/--restart", help="Go on from finished work, or not.")] = True,
    as_json: AsJson = False,
) -> None:
    """Run a campaign and write its runs table.

    A campaign that was stopped goes on where it was when you give the same command again.

    \b
    Example:
      safetyws bench run --preset klink2023-ctcv --seed 7 --out runs.csv
      safetyws bench run mine.yaml --detector mine.py:detect --out runs.csv
    """
    from safetyws.cli import bench_views
    from safetyws.lab.campaign.checkpoints import Checkpoints
    from safetyws.lab.campaign.plan import Overrides, plan_campaign
    from safetyws.lab.campaign.running import Runner, total_runs
    from safetyws.lab.campaign.table import check_target, size_warning
    from safetyws.lab.campaign.workers import hire

    overrides = Overrides(
        o.file_values(seed, runs, calibration_runs, cell, duration, initial_soc),
        o.trace_load(load, load_column, load_unit, load_scale, sheet),
        detector or (),
        only,
        t.read_options(None, header_row, None, encoding, decimal),
    )
    with o.prints_to_stderr():
        campaign = plan_campaign(o.campaign_file(file, preset), overrides)
    check_target(out, campaign.inputs)
    for note in (*campaign.notes, *size_warning(campaign)):
        terminal.note(note)
    checkpoints = Checkpoints.beside(out)
    try:
        with (
            hire(workers, scheduler) as hired,
            o.prints_to_stderr(),
            bench_views.counting(total_runs(campaign)) as count,
        ):
            if not resume:
                checkpoints.clear()
            scores = Runner(campaign, hired, checkpoints, count).run(out)
    except KeyboardInterrupt:
        terminal.note(f"Stopped. Finished work is kept in {checkpoints.folder}; the same command goes on from there.")
        raise
    if as_json:
        terminal.show_json(bench_views.scores_json(campaign, scores, out, count.resumed))
    else:
        bench_views.show_scores(campaign, scores, out)


def compare(
    tables: Annotated[list[Path], typer.Argument(metavar="RUNS.csv", help="One or more runs tables.")],
    out: Annotated[
        Path | None, typer.Option("--out", metavar="FILE", help="Write a report: FILE.html, FILE.pdf or a folder.")
    ] = None,
    detector: Annotated[
        list[str] | None, typer.Option("--detector", metavar="NAME", help="Only this detector. Repeatable.")
    ] = None,
    where: Annotated[
        list[str] | None, typer.Option("--where", metavar="COLUMN=VALUE", help="Only such runs. Repeatable.")
    ] = None,
    precision: Annotated[
        float, typer.Option("--precision", metavar="X", help="Give the runs needed for Youden +/- X.")
    ] = 0.01,
    as_json: AsJson = False,
) -> None:
    """Rank the detectors of runs tables, and draw the results.

    \b
    Example:
      safetyws bench compare runs.csv mine.csv --out comparison.html
    """
    from safetyws.cli import bench_views
    from safetyws.lab.comparison.ranking import read_rankings

    if not 0.0001 <= precision <= 1:
        raise InputError("--precision must lie between 0.0001 and 1.")
    rankings = read_rankings(tables, precision, o.conditions(where or ()), detector or ())
    page = None
    if out is not None:
        from safetyws.lab.comparison.page import write_page

        page = write_page(rankings, tables, precision, out)
    if as_json:
        terminal.show_json({"rankings": [one.as_json() for one in rankings], "report": page and str(page)})
        return
    for ranking in rankings:
        bench_views.show_ranking(ranking)
    if page:
        terminal.say(f"Wrote {page}.")


def check(
    detector: Annotated[str, typer.Argument(metavar="DETECTOR", help="A name, FILE.py:NAME or MODULE:NAME.")],
    file: o.File = None,
    preset: o.Preset = None,
    as_json: AsJson = False,
) -> None:
    """Check that a detector runs and does not look ahead.

    'bench run' does the same for every detector that is not built in.

    \b
    Example:
      safetyws bench check mine.py:detect
    """
    from safetyws.lab.campaign.batches import CHECK_RUNS, check_alone
    from safetyws.lab.campaign.plan import Overrides, plan_campaign

    path = o.campaign_file(file, preset or (None if file else o.DEFAULT_PRESET))
    with o.prints_to_stderr():
        campaign = plan_campaign(path, Overrides(detectors=[detector], only=True))
        check_alone(campaign.datasets[0], entrant := campaign.entrants[0])
    if as_json:
        terminal.show_json({"detector": entrant.label, "looks_ahead": False, "runs": CHECK_RUNS})
    else:
        terminal.paragraph(f"'{entrant.label}' did not look ahead in {CHECK_RUNS} runs of {campaign.name}.")


def export(
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="A new or empty folder.")],
    file: o.File = None,
    preset: o.Preset = None,
    file_format: Annotated[FileFormat, typer.Option("--format", help="CSV, or MATLAB's format.")] = FileFormat.CSV,
    seed: o.Seed = None,
    runs: o.Runs = None,
    calibration_runs: o.CalibrationRuns = None,
    cell: o.CellName = None,
    duration: o.Duration = None,
    initial_soc: o.InitialSoc = None,
    load: o.Load = None,
    load_column: o.LoadColumn = None,
    load_unit: o.LoadUnit = None,
    load_scale: o.LoadScale = None,
    sheet: t.Sheet = None,
    workers: o.WorkerCount = None,
) -> None:
    """Write runs as files, for a detector in MATLAB or C.

    \b
    Example:
      safetyws bench export --preset klink2023-default --runs 100 \\
        --calibration-runs 50 --out exported
    """
    from safetyws.cli import bench_views
    from safetyws.lab.campaign.export import INDEX, export_runs, export_size_bytes
    from safetyws.lab.campaign.plan import Overrides, plan_campaign
    from safetyws.lab.campaign.workers import hire

    overrides = Overrides(
        o.file_values(seed, runs, calibration_runs, cell, duration, initial_soc),
        o.trace_load(load, load_column, load_unit, load_scale, sheet),
    )
    campaign = plan_campaign(o.campaign_file(file, preset), overrides, with_detectors=False)
    files = len(campaign.datasets) * (campaign.runs + campaign.calibration_runs)
    for note in (*campaign.notes, f"{files:,} files, about {export_size_bytes(campaign) / 1e6:,.1f} MB."):
        terminal.note(note)
    with hire(workers) as hired, bench_views.counting(files) as count:
        export_runs(campaign, out, file_format.value, hired, count)
    terminal.paragraph(
        f"Wrote {files:,} runs, listed in {out / INDEX}. Put your detector's first alarm in each run for scoring into"
        " a table with the columns run and t_detect_s (empty for no alarm). Then:"
    )
    terminal.say(f"  safetyws bench score {out} alarms.csv --name NAME --out runs.csv")


def score(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'bench export' wrote.")],
    alarms: Annotated[Path, typer.Argument(metavar="ALARMS.csv", help="The columns run and t_detect_s.")],
    out: TableOut,
    name: Annotated[str | None, typer.Option("--name", metavar="NAME", help="The detector's name.")] = None,
    sheet: t.Sheet = None,
    header_row: t.HeaderRow = None,
    column: t.Columns = None,
    encoding: t.Encoding = None,
    decimal: t.Decimal = None,
    as_json: AsJson = False,
) -> None:
    """Make a runs table of the alarms on exported runs.

    \b
    Example:
      safetyws bench score exported alarms.csv --name ours --out ours.csv
    """
    from safetyws.lab.campaign.alarms import score_alarms

    for warning in score_alarms(
        folder, alarms, name, out, t.read_options(sheet, header_row, column, encoding, decimal)
    ):
        terminal.note(f"warning: {warning}")
    compare([out], as_json=as_json)
    if not as_json:
        terminal.say(f"Wrote {out}.")


def list_all(as_json: AsJson = False) -> None:
    """List the presets, cells and detectors.

    \b
    Example:
      safetyws bench list
    """
    from safetyws.lab.campaign.plan import preset_file
    from safetyws.lab.cell.parameters import load_cell
    from safetyws.lab.detectors import registry
    from safetyws.lab.detectors.own import plugins
    from safetyws.lab.documents import Document, shipped_names

    lists = {
        "presets": {name: Document.read(preset_file(name)).data["description"] for name in shipped_names("presets")},
        "cells": {name: load_cell(name).source for name in shipped_names("cells")},
        "detectors": {registry.usage_of(family): family.summary for family in registry.families().values()}
        | {name: f"Installed: {point.value}" for name, point in plugins.installed().items()},
    }
    if as_json:
        terminal.show_json(
            {kind: [{"name": name, "description": text} for name, text in one.items()] for kind, one in lists.items()}
        )
        return
    for kind, entries in lists.items():
        terminal.say(kind.capitalize())
        for name, text in entries.items():
            terminal.say(f"  {name}")
            terminal.paragraph(text, indent=" " * 6)
        terminal.say()


def show_preset(name: Annotated[str, typer.Argument(metavar="NAME", help="See 'bench list'.")]) -> None:
    """Print a preset, as a start for your own campaign file.

    \b
    Example:
      safetyws bench preset klink2023-ctcv > mine.yaml
    """
    from safetyws.lab.campaign.plan import preset_file

    terminal.say(preset_file(name).read_text(encoding="utf-8").rstrip())
