"""The exported sheets that only show results: the measure matrix, claims, evidence, and the cover."""

from collections.abc import Iterator
from dataclasses import dataclass

from safetyws import __version__
from safetyws.analysis.assessment import Assessment
from safetyws.analysis.concept.measure_matrix import measure_matrices
from safetyws.exchange.workbook.cell_codecs import LIST, Shown
from safetyws.model.fields import DISCIPLINES
from safetyws.wording import sentence

_FIGURES = {
    "Runs": "run_count",
    "TP": "tp",
    "FP": "fp",
    "TN": "tn",
    "FN": "fn",
    "TPR": "tpr",
    "FPR": "fpr",
    "Youden": "youden",
    "Longest detection time (s)": "detection_time_max_s",
    "Least GTR margin (s)": "gtr_margin_min_s",
    "Timely share, lower bound": "timely_lower_bound",
    "False alarms per hour": "false_alarms_per_h",
}


@dataclass(frozen=True)
class View:
    title: str
    widths: dict[str, int]  # by header
    rows: list[list[Shown]]


def measure_matrix(assessment: Assessment) -> View:
    rows: list[list[Shown]] = []
    for matrix in measure_matrices(assessment.model):
        for level in matrix.levels:
            cells = (matrix.cell(level, discipline) for discipline in (*DISCIPLINES, None))
            texts = (LIST.show([f"{measure.id} {measure.name}".strip() for measure in cell]) for cell in cells)
            rows.append([matrix.id, matrix.title, level or "no level", *texts])
    widths = {"Malfunction ID": 18, "Malfunction": 28, "Level": 10} | dict.fromkeys((*DISCIPLINES, "No discipline"), 24)
    return View("Measure matrix", widths, rows)


def claims(assessment: Assessment) -> View:
    rows: list[list[Shown]] = [
        [
            *(result.id, result.status, result.classes_text),
            *map(LIST.show, (result.claim.events, result.claim.measures, [c.id for c in result.claim.evidence])),
            result.claim.rationale,
            sentence(result.reasons) if result.reasons else None,
            result.claim.accepted.by if result.claim.accepted and result.status == "accepted" else None,
        ]
        for result in assessment.claims.values()
    ]
    widths = {"Claim": 18, "Status": 11, "Lowers to": 9, "Events": 20, "Measures": 20, "Evidence": 16}
    return View("Claims", widths | {"Argument": 44, "Why it earns nothing": 50, "Accepted by": 18}, rows)


def _evidence_rows(assessment: Assessment) -> Iterator[list[Shown]]:
    for id, evidence in assessment.model.evidence.items():
        for figures in assessment.figures[id]:
            values = (getattr(figures, name) for name in _FIGURES.values())
            yield [
                *(id, evidence.basis, LIST.show(evidence.modes), figures.detector),
                LIST.show([f"{name}: {value}" for name, value in figures.group.items()]),
                *("unknown" if value is None else float(f"{value:.6g}") for value in values),
                evidence.source,
            ]


def evidence(assessment: Assessment) -> View:
    widths = {"Evidence": 16, "Basis": 11, "Modes": 11, "Detector": 20, "Conditions": 16}
    widths |= {header: 10 if len(header) < 7 else 14 for header in _FIGURES}
    return View("Evidence", widths | {"Source": 60}, list(_evidence_rows(assessment)))


def about(assessment: Assessment) -> View:
    counts = f"Errors: {len(assessment.errors)}. Warnings: {len(assessment.warnings)}. 'safetyws check' lists them."
    facts = {
        "Item": assessment.model.item.name,
        "Description": assessment.model.item.description,
        "State": f"Draft. {counts}" if assessment.is_draft else counts,
        "Written by": f"safetyws {__version__}",
        "Editing": "Change white cells, or add rows with a new ID. Grey cells are computed. Put one id on each line "
        "of a list. A new column becomes a field of your own. Removing a row removes nothing from the project.",
        "Sending edits back": "'safetyws import hara FILE' takes the edits in every sheet. A field that also changed "
        "in the project is reported as a conflict.",
        "Ratings": "The HARA's ASIL column follows S, E and C as you edit them, and credits no measure. The required "
        "and residual ratings credit accepted claims, and are as they stood at the export.",
    }
    return View("About", {"About": 20, "This workbook": 100}, [[name, text] for name, text in facts.items()])


VIEWS = {"matrix": measure_matrix, "claims": claims, "evidence": evidence}
