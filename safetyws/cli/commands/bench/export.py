"""`safetyws bench export`."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import table_options as t
from safetyws.cli import terminal
from safetyws.cli.commands.bench import options as o
from safetyws.cli.commands.bench.progress import counting
from safetyws.lab.campaign.export import INDEX, FileFormat, export_runs, export_size_bytes
from safetyws.lab.campaign.plan import Overrides, plan_campaign
from safetyws.lab.campaign.workers import open_workers
from safetyws.wording import counted


def export(
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="A new or empty folder.")],
    file: o.File = None,
    preset: o.Preset = None,
    file_format: Annotated[FileFormat, typer.Option("--format", help="CSV, or MATLAB's format.")] = "csv",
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
    overrides = Overrides(
        o.file_values(seed, runs, calibration_runs, cell, duration, initial_soc),
        o.trace_load(load, load_column, load_unit, load_scale, sheet),
    )
    campaign = plan_campaign(o.campaign_file(file, preset), overrides, with_detectors=False)
    files = len(campaign.datasets) * (campaign.runs + campaign.calibration_runs)
    terminal.note(*campaign.notes, f"{counted(files, 'file')}, about {export_size_bytes(campaign) / 1e6:,.1f} MB.")
    with open_workers(workers) as pool, counting(files) as count:
        export_runs(campaign, out, file_format, pool, count)
    terminal.paragraph(
        f"Wrote {counted(files, 'run')}, listed in {out / INDEX}. Put your detector's first alarm in each run"
        " for scoring into a table with the columns run and t_detect_s (empty for no alarm). Then:"
    )
    terminal.say(f"  safetyws bench score {out} alarms.csv --name NAME --out runs.csv")
