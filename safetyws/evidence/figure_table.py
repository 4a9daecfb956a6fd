"""The one table of a detector's figures: what each is called, how it is written, and which views show it."""

from dataclasses import dataclass
from typing import Literal

from safetyws import wording
from safetyws.evidence.confidence import Interval
from safetyws.evidence.figures import Figures

Unit = Literal["runs", "rate", "share", "s"]


@dataclass(frozen=True)
class FigureSpec:
    name: str  # the field of `Figures`, and its key in JSON
    label: str
    short: str  # for a narrow terminal, under the title of its table
    unit: Unit
    out_of: str | None = None  # the count that a count is a part of

    @property
    def heading(self) -> str:
        """For a column of bare numbers. People's formulas and scripts find a sheet's columns by it."""
        return f"{self.label} (s)" if self.unit == "s" else self.label

    def value(self, figures: Figures) -> float | None:
        value: float | None = getattr(figures, self.name)
        return value

    def interval(self, figures: Figures) -> Interval | None:
        """Its 95 % interval, where one is computed."""
        return getattr(figures, f"{self.name}_interval", None)

    def text(self, figures: Figures) -> str:
        """Rounded for reading, with its unit."""
        value = self.value(figures)
        if self.out_of:
            total = FIGURES[self.out_of].value(figures)
            return f"{value} of {total}" if total else wording.UNKNOWN
        if self.unit == "s":
            return wording.seconds(value)
        return wording.percent(value) if self.unit == "share" else wording.number(value)


FIGURES = {
    spec.name: spec
    for spec in (
        FigureSpec("run_count", "Runs", "Runs", "runs"),
        FigureSpec("tp", "TP", "TP", "runs"),
        FigureSpec("fp", "FP", "FP", "runs"),
        FigureSpec("tn", "TN", "TN", "runs"),
        FigureSpec("fn", "FN", "FN", "runs"),
        FigureSpec("tpr", "TPR", "TPR", "rate"),
        FigureSpec("fpr", "FPR", "FPR", "rate"),
        FigureSpec("tnr", "TNR", "TNR", "rate"),
        FigureSpec("fnr", "FNR", "FNR", "rate"),
        FigureSpec("youden", "Youden", "Youden", "rate"),
        FigureSpec("ppv", "PPV", "PPV", "rate"),
        FigureSpec("npv", "NPV", "NPV", "rate"),
        FigureSpec("detection_time_min_s", "Shortest detection time", "Min", "s"),
        FigureSpec("detection_time_median_s", "Median detection time", "Median", "s"),
        FigureSpec("detection_time_mean_s", "Mean detection time", "Mean", "s"),
        FigureSpec("detection_time_p95_s", "Detection time of 95 %", "95 %", "s"),
        FigureSpec("detection_time_max_s", "Longest detection time", "Max", "s"),
        FigureSpec("gtr_margin_min_s", "Least GTR margin", "Min margin s", "s"),
        FigureSpec("hazard_runs", "Runs that reach the hazard", "Hazard runs", "runs"),
        FigureSpec("timely_runs", "Timely runs", "Timely", "runs", out_of="hazard_runs"),
        FigureSpec("timely_lower_bound", "Timely share, lower bound", "Lower bound", "share"),
        FigureSpec("false_alarms_per_h", "False alarms per hour", "False/h", "rate"),
    )
}

# The columns of each view. People's scripts and formulas count on their order, so a new one goes last.
_COLUMNS = {
    "terminal outcomes": "run_count tp fn fp tn youden",
    "terminal rates": "tpr fpr tnr fnr ppv npv false_alarms_per_h",
    "terminal detection": (
        "detection_time_min_s detection_time_median_s detection_time_mean_s detection_time_p95_s detection_time_max_s"
    ),
    "terminal warning": "hazard_runs timely_runs timely_lower_bound gtr_margin_min_s",
    "bench": "tpr fpr youden",
    "diff": "run_count tpr fpr youden detection_time_max_s gtr_margin_min_s timely_lower_bound",
    "workshop": "run_count tpr fpr youden gtr_margin_min_s timely_lower_bound",
    "workbook": (
        "run_count tp fp tn fn tpr fpr youden "
        "detection_time_max_s gtr_margin_min_s timely_lower_bound false_alarms_per_h"
    ),
    "report times": "detection_time_median_s detection_time_max_s gtr_margin_min_s timely_runs timely_lower_bound",
    "report rates": "tpr fpr youden ppv false_alarms_per_h",
}
COLUMNS = {view: tuple(FIGURES[name] for name in names.split()) for view, names in _COLUMNS.items()}
