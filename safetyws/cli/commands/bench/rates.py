"""The columns of a detector's rates."""

from safetyws.evidence.figure_table import COLUMNS
from safetyws.evidence.figures import Figures
from safetyws.wording import fixed

RATES = (*(spec.short for spec in COLUMNS["bench"]), "95 % interval")


def rates(figures: Figures) -> list[str | None]:
    interval = figures.youden_interval and "{:.3f}..{:.3f}".format(*figures.youden_interval)
    return [*(fixed(spec.value(figures)) for spec in COLUMNS["bench"]), interval]
