"""The alarms that another program raised on exported runs, as a runs table."""

from dataclasses import replace
from pathlib import Path

from pydantic import ValidationError

from safetyws.errors import InputError
from safetyws.evidence.reading.cells import TableReader
from safetyws.evidence.reading.layouts import RUNS
from safetyws.evidence.reading.runs import read_times
from safetyws.evidence.rows import NoTime, Time
from safetyws.files.text import read_bytes
from safetyws.lab.campaign import table
from safetyws.lab.campaign.export import ANSWER_KEY, INDEX, AnswerKey
from safetyws.tables import ReadOptions
from safetyws.tables.formats.opening import open_book
from safetyws.tables.records.layout import Layout
from safetyws.tables.records.search import find_table

ALARMS = Layout(
    "table of alarms",
    tuple(field for field in RUNS.fields if field.name in ("detector", "run", "t_detect_s")),
    required=("run", "t_detect_s"),
)

_UNCHECKED = "alarms from a file; not checked for look-ahead"


def score_alarms(folder: Path, alarms: Path, name: str | None, out: Path, options: ReadOptions) -> list[str]:
    """Writes the runs table, and returns notes. Every exported run needs a row, so that no miss can drop out."""
    table.check_target(out, [alarms])
    key = _read_key(folder)
    data, file = read_bytes(alarms, str(alarms)), str(alarms)
    given = find_table(open_book(data, file, options), (ALARMS,), options)
    # The reader tells a row from a remark by its detector; without that column, by its run.
    reader = TableReader(replace(given, fields={"detector": given.fields["run"], **given.fields}), options)
    named = "detector" in given.fields and name is None
    detectors = reader.detectors() if named else [name or alarms.stem] * len(reader.rows)
    found: dict[str, dict[str, Time]] = {}
    times = read_times(reader)["t_detect_s"]
    for (row, _), detector, run, time in zip(reader.rows, detectors, reader.names("run"), times, strict=True):
        if detector is None or run is None or time is None:
            continue
        run = run if run in key.runs else _label_in(run)
        if problem := _problem_with(run, time, key, found.setdefault(detector, {})):
            reader.error(row, "bad-alarm", problem)
        found[detector][run] = time
    if not reader.findings:
        _require_every_run(reader, key, found)
    if reader.findings:
        raise InputError(findings=reader.findings)
    rows = (
        truth | {"detector": detector, "run": run, "t_detect_s": by_run[run], "note": _UNCHECKED}
        for run, truth in key.runs.items()
        for detector, by_run in found.items()
    )
    table.write_table(out, [*key.columns, "note"], rows)
    if unknown := sum(time is NoTime.UNKNOWN for time in times):
        return [f"{unknown} alarm times are unknown (NaN), and so are the rates. For no alarm, leave the cell empty."]
    return []


def _read_key(folder: Path) -> AnswerKey:
    name = str(folder / ANSWER_KEY)
    if not (folder / ANSWER_KEY).is_file():
        raise InputError(f"{folder} has no {ANSWER_KEY}. Name the folder that 'safetyws bench export' wrote.")
    try:
        return AnswerKey.model_validate_json(read_bytes(folder / ANSWER_KEY, name))
    except ValidationError as error:
        raise InputError.at(name, None, "damaged-file", "The file is damaged. Export the runs again.") from error


def _label_in(run: str) -> str:
    """The run that a file's name, or a number with leading zeros, stands for."""
    stem = (
        run.replace("\\", "/").removeprefix("scoring/").removeprefix("run-").removesuffix(".csv").removesuffix(".mat")
    )
    return stem.removesuffix(".0").lstrip("0") or run


def _problem_with(run: str, time: Time, key: AnswerKey, earlier: dict[str, Time]) -> str | None:
    if run not in key.runs:
        return f"No run '{run}' was exported for scoring; {INDEX} lists the runs."
    if run in earlier:
        return f"Run {run} has a row already. Give its first alarm only."
    if isinstance(time, float) and not 0 <= time <= float(key.runs[run]["duration_s"] or 0):
        return f"The alarm at {time:g} s is outside run {run}. Give seconds; for no alarm, leave the cell empty."
    return None


def _require_every_run(reader: TableReader, key: AnswerKey, found: dict[str, dict[str, Time]]) -> None:
    for detector, by_run in (found or {"the detector": {}}).items():
        if missing := [run for run in key.runs if run not in by_run]:
            message = (
                f"{len(missing)} of {len(key.runs)} runs have no row for '{detector}', first run {missing[0]}."
                " A run without an alarm needs a row with an empty time."
            )
            reader.error(reader.table.header_row, "missing-run", message)
