"""The columns of a detector's rates."""

from safetyws.evidence.figures import Figures


def fixed(value: float | None, digits: int = 3) -> str | None:
    return None if value is None else f"{value:.{digits}f}"


def rates(figures: Figures) -> list[str | None]:
    interval = figures.youden_interval and "{:.3f}..{:.3f}".format(*figures.youden_interval)
    return [fixed(figures.tpr), fixed(figures.fpr), fixed(figures.youden), interval]


RATES = ("TPR", "FPR", "Youden", "95 % interval")
