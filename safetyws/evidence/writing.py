"""Evidence in one clean form: UTF-8, commas, seconds. It reads back equal."""

import csv
import io

from safetyws.evidence.reading.layouts import COUNTS, RATES, RUNS, SUMMARY
from safetyws.evidence.rows import EvidenceTable, NoTime
from safetyws.tables.cells.numbers import is_number
from safetyws.tables.cells.values import guarded
from safetyws.tables.headers import Column


def _text(value: object) -> str:
    if value is None or value is NoTime.NEVER:
        return ""
    if value is NoTime.UNKNOWN:
        return "unknown"
    if isinstance(value, str):
        return value if is_number(value) else guarded(value)
    return str(value).removesuffix(".0")


def canonical_csv(table: EvidenceTable) -> bytes:
    layout = RUNS if table.runs else SUMMARY
    names = (
        [field.name for field in RUNS.fields]
        if table.runs
        else ["detector", *COUNTS, *RATES, "youden", "false_alarms_per_h"]
    )
    # An empty column stays where a condition would otherwise be read in its place.
    mistakable = {name for condition in table.conditions for name in layout.ranks(Column(0, condition))}
    used = [name for name in names if name in mistakable or any(getattr(row, name) is not None for row in table.rows)]
    used += layout.lacks(set(used))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*used, *map(_text, table.conditions)])
    for row in table.rows:
        values = [*(getattr(row, name) for name in used), *(row.conditions[name] for name in table.conditions)]
        writer.writerow(map(_text, values))
    return text.getvalue().encode("utf-8")
