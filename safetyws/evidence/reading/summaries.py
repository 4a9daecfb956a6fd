"""The rows of a summary table, whose figures must agree with each other."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from safetyws.evidence.reading.cells import TableReader
from safetyws.evidence.reading.layouts import COUNTS, RATES
from safetyws.evidence.rows import EvidenceTable, Summary
from safetyws.tables.cells.numbers import CellError, number_of
from safetyws.tables.cells.units import split_unit
from safetyws.tables.cells.values import Cell, Unreadable, has_value, quoted

_SHARES = (*RATES, "youden")
_MOST_RUNS = 10**12
_FROM_COUNTS = {
    "tpr": ("tp", "fn"),
    "fnr": ("fn", "tp"),
    "fpr": ("fp", "tn"),
    "tnr": ("tn", "fp"),
    "ppv": ("tp", "fp"),
    "npv": ("tn", "fn"),
}

Range = tuple[float, float]


def _figures(reader: TableReader, name: str) -> list[float | None]:
    column = reader.table.fields[name]
    in_percent = "%" in column.header + column.group or split_unit(column.header)[1].casefold() in ("pct", "percent")
    are_whole_percents = in_percent and _has_whole_percents(reader)

    def read(cell: Cell) -> float | None:
        if not has_value(cell) and not isinstance(cell, Unreadable):
            return None
        has_sign = isinstance(cell, str) and name in _SHARES and cell.rstrip().endswith("%")
        number = number_of(str(cell).rstrip().removesuffix("%") if has_sign else cell, reader.mark)
        if name in COUNTS:
            if in_percent or not number.is_integer() or not 0 <= number <= _MOST_RUNS:
                raise CellError(f"holds {quoted(cell)}, which is not a count of runs")
            return int(number)
        if name not in _SHARES:
            if number < 0:
                raise CellError(f"holds {quoted(cell)}, which is below 0")
            return number
        if in_percent and not has_sign and not isinstance(cell, str) and not are_whole_percents:
            advice = "If it is a share, or formatted as %, take the % out of the header"
            raise CellError(
                f"holds {quoted(cell)} under a header with %, so it may be a share or a percentage. {advice}"
            )
        share = float(f"{number / 100:.15g}") if has_sign or in_percent else number
        lowest = -1 if name == "youden" else 0
        if not lowest <= share <= 1:
            raise CellError(f"holds {quoted(cell)}, which is outside {lowest} to 1; a percentage needs its % sign")
        return share

    return reader.column(column, name, "bad-figure", read)


def _has_whole_percents(reader: TableReader) -> bool:
    """Whether a share is stored as a number above 1. If none is, 0.95 may be a cell that is shown as 95 %."""
    columns = [column for name, column in reader.table.fields.items() if name in _SHARES]
    cells = (row.at(column) for row in reader.rows for column in columns)
    return any(isinstance(cell, int | float) and cell > 1 for cell in cells)


def _decimals(number: float) -> int:
    return min(max(-int(Decimal(repr(number)).normalize().as_tuple().exponent), 0), 9)


def _contradictions(figures: dict[str, Any], fewest_decimals: int) -> Iterator[str]:
    """Where a row's figures disagree by more than rounding explains. Each share stands for all that rounds to it."""
    ranges: dict[str, Range] = {}
    for name in _SHARES:
        if name in figures:
            slack = 0.5 * 10 ** -max(_decimals(figures[name]), fewest_decimals) + 1e-9
            ranges[name] = (figures[name] - slack, figures[name] + slack)

    def narrow(name: str, low: float, high: float, source: str) -> Iterator[str]:
        printed = ranges.get(name, (-1, 1))
        if printed[0] > high or printed[1] < low:
            shown = f"{(low + high) / 2:.4g}" if high - low < 0.25 else f"{low:.2f} to {high:.2f}"
            yield f"{name} is {figures.get(name, sum(printed) / 2):.4g}, but {source} {shown}"
        else:
            ranges[name] = (max(printed[0], low), min(printed[1], high))

    for name, (part, rest) in _FROM_COUNTS.items():
        if part in figures and rest in figures and (total := figures[part] + figures[rest]):
            share = figures[part] / total
            yield from narrow(name, share - 1e-9, share + 1e-9, f"{part} and {rest} give")
    for name, rest in (("tpr", "fnr"), ("fpr", "tnr")):
        if rest in ranges:
            yield from narrow(name, 1 - ranges[rest][1], 1 - ranges[rest][0], f"1 - {rest} is")
    (low_tpr, high_tpr), (low_fpr, high_fpr) = ranges.get("tpr", (0, 1)), ranges.get("fpr", (0, 1))
    yield from narrow("youden", low_tpr - high_fpr, high_tpr - low_fpr, "tpr - fpr is")
    counts = [figures[name] for name in COUNTS[1:] if name in figures]
    if "runs" in figures and (sum(counts) > figures["runs"] or (len(counts) == 4 and sum(counts) < figures["runs"])):
        yield f"runs is {figures['runs']}, but the counts add up to {sum(counts)}"


def read_summaries(reader: TableReader) -> EvidenceTable:
    columns = {name: _figures(reader, name) for name in reader.table.fields if name != "detector"}
    shares = [value for name in _SHARES for value in columns.get(name, ()) if value is not None]
    fewest_decimals = min(max([1, *map(_decimals, shares)]), 2)  # 0.9 among 0.85 and 0.97 has lost a zero
    names, conditions = reader.conditions()
    first_rows: dict[tuple[str, ...], int] = {}
    summaries = []
    for index, ((row, _), detector) in enumerate(zip(reader.rows, reader.detectors(), strict=True)):
        if detector is None:
            continue
        if (first := first_rows.setdefault((detector, *conditions[index].values()), row)) != row:
            message = f"'{detector}' is already in row {first}. Add a column that tells the rows apart."
            reader.error(row, "repeated-run", message)
        figures: dict[str, Any] = {name: column[index] for name, column in columns.items() if column[index] is not None}
        for problem in _contradictions(figures, fewest_decimals):
            reader.error(row, "contradiction", f"For '{detector}', {problem}.")
        summaries.append(Summary(detector, **figures, conditions=conditions[index], row=row))
    return EvidenceTable(summaries=tuple(summaries), conditions=names, notes=tuple(reader.notes))
