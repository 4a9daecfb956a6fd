"""A cache of evidence plots, since drawing them takes a second."""

import threading
from collections.abc import Sequence

from safetyws.evidence.figures import Figures
from safetyws.model.claims import Evidence
from safetyws.report.pictures import Picture

_MOST_KEPT = 24


class Plots:
    def __init__(self) -> None:
        self._kept: list[tuple[object, list[Picture]]] = []
        self._lock = threading.Lock()

    def of(self, evidence: Evidence, figures: Sequence[Figures], warning_s: float) -> list[Picture]:
        from safetyws.report.charts.evidence import evidence_pictures  # loads matplotlib

        shown = evidence.id, evidence.basis, warning_s, tuple(figures)
        with self._lock:
            for key, pictures in self._kept:
                if key == shown:
                    return pictures
            pictures = evidence_pictures(evidence.id, figures, basis=evidence.basis, warning_s=warning_s)
            self._kept = [(shown, pictures), *self._kept[: _MOST_KEPT - 1]]
            return pictures
