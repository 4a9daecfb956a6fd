"""How many runs a figure needs to reach a given precision, with 95 % confidence."""

import math
from statistics import NormalDist

from safetyws.evidence.confidence import ALPHA
from safetyws.evidence.figures import Figures

THRESHOLD_PRECISION = 0.02  # relative, as in Table 10 of Klink et al. 2023

_Z = NormalDist().inv_cdf(1 - ALPHA / 2)


def runs_for_youden(figures: Figures, half_width: float) -> int | None:
    """The runs needed for a Youden interval of that half-width, at the same rates and share of faults.

    Each rate gets one more hit and one more miss (Agresti and Caffo), so that a rate of 0 or 1 does not look certain.
    """
    if figures.youden is None:
        return None
    tp, fn, fp, tn = (count or 0 for count in (figures.tp, figures.fn, figures.fp, figures.tn))
    variance = sum(
        (one + 1) * (other + 1) / (one + other + 2) ** 2 / (one + other) for one, other in ((tp, fn), (fp, tn))
    )
    return math.ceil((tp + fn + fp + tn) * variance * (_Z / half_width) ** 2)


def runs_for_threshold(mean: float | None, deviation: float | None) -> int | None:
    """Fault-free runs that fix the mean of their maxima within 2 % (equation 15 of the paper)."""
    if not mean or deviation is None or (ratio := abs(deviation / mean)) > 1e6:
        return None
    return max(math.ceil((_Z * ratio / THRESHOLD_PRECISION) ** 2), 1)
