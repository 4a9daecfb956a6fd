"""The options with which the `bench` commands choose a campaign and change it."""

import sys
from contextlib import AbstractContextManager, redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from safetyws.errors import InputError
from safetyws.lab.campaign.plan import preset_file
from safetyws.lab.documents import shipped_names
from safetyws.lab.loads.kinds import LoadSettings

TableOut = Annotated[Path, typer.Option("--out", metavar="RUNS.csv", help="The runs table to write.")]

DEFAULT_PRESET = "klink2023-default"

File = Annotated[Path | None, typer.Argument(metavar="CAMPAIGN.yaml", help="A campaign file.", show_default=False)]
Preset = Annotated[str | None, typer.Option("--preset", metavar="NAME", help="A shipped campaign; see 'bench list'.")]
Seed = Annotated[int | None, typer.Option("--seed", min=0, metavar="N", help="The seed of all runs.")]
Runs = Annotated[int | None, typer.Option("--runs", min=1, max=10**7, metavar="N", help="How many runs are scored.")]
CalibrationRuns = Annotated[
    int | None,
    typer.Option("--calibration-runs", min=0, max=10**5, metavar="N", help="How many fault-free runs set thresholds."),
]
CellName = Annotated[str | None, typer.Option("--cell", metavar="CELL", help="A cell file, or a shipped cell.")]
Duration = Annotated[float | None, typer.Option("--duration", min=1, metavar="S", help="A run's length in seconds.")]
InitialSoc = Annotated[
    float | None, typer.Option("--initial-soc", min=0, max=1, metavar="X", help="The SOC at which a run starts.")
]
Load = Annotated[
    Path | None, typer.Option("--load", metavar="TRACE.csv", help="A current or speed trace as the load of all runs.")
]
LoadColumn = Annotated[str | None, typer.Option("--load-column", metavar="COLUMN", help="The trace's column.")]
LoadUnit = Annotated[str | None, typer.Option("--load-unit", metavar="UNIT", help="km/h, m/s, mph, A, mA or C.")]
LoadScale = Annotated[
    float | None,
    typer.Option("--load-scale", metavar="X", help="A factor on its current; -1 if discharge is negative."),
]
WorkerCount = Annotated[
    int | None, typer.Option("--workers", "--jobs", "-j", min=1, max=1024, metavar="N", help="Default: all cores.")
]


def campaign_file(file: Path | None, preset: str | None) -> Path:
    if preset is not None and file is None:
        return preset_file(preset)
    if file is None or preset is not None:
        raise InputError(f"Give either a campaign file or a preset, such as --preset {DEFAULT_PRESET}.")
    if not file.exists() and str(file) in shipped_names("presets"):
        return preset_file(str(file))
    return file


def file_values(*values: object) -> dict[str, object]:
    """The options that stand for keys of the campaign file, given in this order."""
    return dict(zip(("seed", "runs", "calibration_runs", "cell", "duration_s", "initial_soc"), values, strict=True))


def trace_load(
    file: Path | None, column: str | None, unit: str | None, scale: float | None, sheet: str | None
) -> LoadSettings | None:
    if file is None:
        if any(option is not None for option in (column, unit, scale, sheet)):
            raise InputError("--load-column, --load-unit, --load-scale and --sheet describe the trace of --load.")
        return None
    if scale is not None and not abs(scale) <= 1e6:
        raise InputError("--load-scale must lie between -1e6 and 1e6.")
    factor = 1 if scale is None else scale
    return LoadSettings(kind="trace", file=str(file), column=column, unit=unit, sheet=sheet, scale=factor)


def prints_to_stderr() -> AbstractContextManager[object]:
    """What a user's detector prints must not end up in the results."""
    return redirect_stdout(sys.stderr)
