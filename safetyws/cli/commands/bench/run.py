"""`safetyws bench run`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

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
from safetyws.wording import counted, exact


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
            open_workers(workers, scheduler) as pool,
            o.prints_to_stderr(),
            counting(total_runs(campaign)) as count,
        ):
            if not resume:
                checkpoints.clear()
            scores = Runner(campaign, pool, checkpoints, count).run(out)
    except KeyboardInterrupt:
        terminal.note(f"Stopped. Finished work is kept in {checkpoints.folder}; the same command goes on from there.")
        raise
    if as_json:
        about = {"campaign": campaign.name, "seed": campaign.datasets[0].seed, "out": str(out), "runs": campaign.runs}
        terminal.show_json(about | {"resumed_runs": count.resumed, "detectors": [one.as_json() for one in scores]})
    else:
        _show_scores(campaign, scores, out)


def _show_scores(campaign: Campaign, scores: Sequence[Score], out: Path) -> None:
    for dataset in campaign.datasets:
        varied = ", ".join(f"{key} {exact(value)}" for key, value in dataset.variation if value) or "no variation"
        terminal.paragraph(f"{campaign.name}, seed {dataset.seed}, {varied}: {counted(campaign.runs, 'simulated run')}")
        rows = [[score.entrant.label, *rates(score.figures)] for score in scores if score.dataset is dataset]
        terminal.show_table(("Detector", *RATES), rows, wrap=("Detector",))
        terminal.say()
    terminal.say(f"Wrote {out}. Next:")
    terminal.say(f"  safetyws bench compare {out} --out comparison.html")
    terminal.say(f"  safetyws evidence import {out} --id ID --basis simulation --mode MODE")
