"""What one run shows, in words, and the order from the worst run to the best."""

import math

from safetyws.evidence.outcomes import RunResult
from safetyws.evidence.rows import NoTime
from safetyws.wording import seconds


def verdict(result: RunResult) -> tuple[str, bool]:
    """What a run shows, in a few words, and whether that counts against the detector."""
    if result.gtr_margin_s is not None:
        margin = seconds(abs(result.gtr_margin_s))
        return (f"{margin} to spare", False) if result.timely else (f"{margin} late", True)
    if result.outcome == "tp":
        is_unknown = result.run.t_hazard_s is NoTime.UNKNOWN
        return (
            ("hazard time unknown", True) if is_unknown else (f"detected in {seconds(result.detection_time_s)}", False)
        )
    if result.outcome == "fp" and result.has_fault:
        return "alarm before fault", True
    return {"tn": ("quiet", False), "fp": ("false alarm", True), "fn": ("missed", True)}.get(
        result.outcome or "", ("unknown", True)
    )


def gravity(result: RunResult) -> tuple[float, float]:
    """Sorts the worst runs first: no valid alarm before a hazard, then by margin, then by detection time."""
    if result.gtr_margin_s is not None:
        return result.gtr_margin_s, 0
    if verdict(result)[1]:
        return (-math.inf if result.may_reach_hazard else -1e-12), 0
    return math.inf, -(result.detection_time_s or 0)
