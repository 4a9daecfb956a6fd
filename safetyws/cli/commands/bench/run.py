"""`safetyws bench run`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from safetyws.cli import table_options as t
from safetyws.cli import terminal
from safetyws.cli.commands.bench import options as o
from safetyws.cli.commands.bench.progress import counting
from safetyws.cli.commands.bench.rates import RATES, rates
from safetyws.cli.options import AsJson
from safetyws.lab.campaign.checkpoints import Checkpoints
from safetyws.lab.campaign.plan import Campaign, Overrides, plan_campaign
from safetyws.lab.campaign.running import Runner, Score, total_runs
from safetyws.lab.campaign.table import check_target, size_warning
from safetyws.lab.campaign.workers import open_workers


def run(
    out: o.TableOut,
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
    terminal.note(*campaign.notes, *size_warning(campaign))
    checkpoints = Checkpoints.beside(out)
    try:
        with (
            open_workers(workers, scheduler) as hired,
            o.prints_to_stderr(),
            counting(total_runs(campaign)) as count,
        ):
            if not resume:
                checkpoints.clear()
            scores = Runner(campaign, hired, checkpoints, count).run(out)
    except KeyboardInterrupt:
        terminal.note(f"Stopped. Finished work is kept in {checkpoints.folder}; the same command goes on from there.")
        raise
    if as_json:
        terminal.show_json(scores_json(campaign, scores, out, count.resumed))
    else:
        show_scores(campaign, scores, out)


def show_scores(campaign: Campaign, scores: Sequence[Score], out: Path) -> None:
    for dataset in campaign.datasets:
        varied = ", ".join(f"{key} {value:g}" for key, value in dataset.variation if value) or "no variation"
        terminal.paragraph(f"{campaign.name}, seed {dataset.seed}, {varied}: {campaign.runs:,} simulated runs")
        rows = [[score.entrant.label, *rates(score.figures)] for score in scores if score.dataset is dataset]
        terminal.show_table(("Detector", *RATES), rows, wrap=("Detector",))
        terminal.say()
    terminal.say(f"Wrote {out}. Next:")
    terminal.say(f"  safetyws bench compare {out} --out comparison.html")
    terminal.say(f"  safetyws evidence import {out} --id ID --basis simulation --mode MODE")


def scores_json(campaign: Campaign, scores: Sequence[Score], out: Path, resumed_runs: int) -> dict[str, Any]:
    def detector(score: Score) -> dict[str, Any]:
        figures = score.figures
        mean, deviation = score.entrant.calibration or (None, None)
        names = ("detector", "tp", "fp", "tn", "fn", "tpr", "fpr", "youden", "youden_interval")
        dataset = {"dataset": score.dataset.fingerprint, "variation": score.dataset.variation.model_dump()}
        calibration = {"calibration_mean": mean, "calibration_sd": deviation}
        return {name: getattr(figures, name) for name in names} | calibration | dataset

    return {
        "campaign": campaign.name,
        "seed": campaign.datasets[0].seed,
        "out": str(out),
        "runs": campaign.runs,
        "resumed_runs": resumed_runs,
        "detectors": list(map(detector, scores)),
    }
