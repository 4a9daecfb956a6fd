"""Evidence in one clean form: UTF-8, commas, seconds. It reads back equal."""

import csv
import io
from dataclasses import fields

from safetyws.evidence.reading.layouts import RUNS, SUMMARY
from safetyws.evidence.rows import EvidenceTable, NoTime, Run, Summary
from safetyws.tables.cells.numbers import is_number
from safetyws.tables.cells.values import guarded


def _text(value: object) -> str:
    if value is None or value is NoTime.NEVER:
        return ""
    if value is NoTime.UNKNOWN:
        return "unknown"
    if isinstance(value, str):
        return value if is_number(value) else guarded(value)
    return str(value).removesuffix(".0")


def canonical_csv(table: EvidenceTable) -> bytes:
    layout, row_type = (RUNS, Run) if table.runs else (SUMMARY, Summary)
    names = [field.name for field in fields(row_type) if field.name not in ("conditions", "row")]
    # An empty column stays where a condition would otherwise be read in its place.
    mistakable = {name for condition in table.conditions for name in layout.fields_named(condition)}
    used = [name for name in names if name in mistakable or any(getattr(row, name) is not None for row in table.rows)]
    used += layout.lacks(set(used))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*used, *map(_text, table.conditions)])
    for row in table.rows:
        values = [*(getattr(row, name) for name in used), *(row.conditions[name] for name in table.conditions)]
        writer.writerow(map(_text, values))
    return text.getvalue().encode("utf-8")
