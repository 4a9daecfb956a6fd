"""How far a count of runs can be trusted. Every level here is 95 %."""

import math

ALPHA = 0.05
_Z = 1.959963984540054  # the two-sided 95 % point of the normal distribution

Interval = tuple[float, float]


def lower_bound(passed: int, total: int) -> float:
    """The one-sided Clopper-Pearson bound on the share that passes."""
    if passed == 0:
        return 0.0
    if passed == total:
        return float(ALPHA ** (1 / total))
    from scipy.special import betaincinv  # slow to import, and most claims never come here

    return float(betaincinv(passed, total - passed + 1, ALPHA))


def passes_still_needed(passed: int, total: int, share: float) -> int:
    """How many more runs, all passing, would lift the lower bound to `share` (which is below 1)."""

    def suffice(more: int) -> bool:
        return lower_bound(passed + more, total + more) >= share

    too_few, enough = -1, 1
    while not suffice(enough):
        too_few, enough = enough, enough * 2
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if suffice(middle) else (middle, enough)
    return enough


def rate_interval(count: int, total: int) -> Interval:
    """Wilson's score interval for a rate."""
    centre = (count + _Z**2 / 2) / (total + _Z**2)
    half = _Z * math.sqrt(count * (total - count) / total + _Z**2 / 4) / (total + _Z**2)
    return 0.0 if count == 0 else centre - half, 1.0 if count == total else centre + half


def youden_interval(tp: int, fn: int, fp: int, tn: int) -> Interval:
    """Newcombe's hybrid score interval for TPR - FPR (Statistics in Medicine 17, 1998, method 10)."""
    tpr, fpr = tp / (tp + fn), fp / (fp + tn)
    tpr_low, tpr_high = rate_interval(tp, tp + fn)
    fpr_low, fpr_high = rate_interval(fp, fp + tn)
    return (
        tpr - fpr - math.hypot(tpr - tpr_low, fpr_high - fpr),
        tpr - fpr + math.hypot(tpr_high - tpr, fpr - fpr_low),
    )
