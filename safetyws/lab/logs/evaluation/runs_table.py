"""The rows that `evidence import` takes. A detector that was not run has no row, so that it cannot count as a miss."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

from safetyws.evidence.reading.layouts import RUNS
from safetyws.evidence.rows import EvidenceTable, Run
from safetyws.evidence.writing import canonical_csv
from safetyws.lab.logs.evaluation.run import Evaluation

OWN_COLUMNS = frozenset({*(field.name for field in RUNS.fields), "log", "hazard_rule", "suspect", "basis"})


def rows_of(evaluation: Evaluation) -> Iterator[Run]:
    for result in evaluation.results:
        conditions = {
            **evaluation.circumstances.conditions,
            "log": PurePath(evaluation.log.name).name,
            "hazard_rule": evaluation.runaway.rule,
            "suspect": result.replay.detection.suspect or "",
            **({"basis": "simulation"} if evaluation.simulated else {}),
        }
        yield replace(result.judged.run, conditions=conditions)


def likely_basis(rows: Sequence[Run]) -> str:
    """What to suggest for `evidence import --basis`. One simulated log makes the table a simulation."""
    return "simulation" if any("basis" in row.conditions for row in rows) else "test"


def runs_csv(rows: Sequence[Run]) -> bytes:
    """The runs table as CSV. Only logs known to be simulated get a `basis`; for others the user gives it on import."""
    names = tuple(dict.fromkeys(name for row in rows for name in row.conditions))
    filled = (replace(row, conditions=dict.fromkeys(names, "") | dict(row.conditions)) for row in rows)
    return canonical_csv(EvidenceTable(runs=tuple(filled), conditions=names))
