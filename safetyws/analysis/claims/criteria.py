"""Holding a detector's figures against the criteria of a claim. A figure that is unknown fails."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from safetyws.evidence.figures import Figures, detection_time_quantile
from safetyws.evidence.outcomes import GTR_WARNING_S, RunResult
from safetyws.model.claims import Criteria, TimeLimit
from safetyws.wording import exact, listed

LONGEST_DETECTION_S = 365 * 24 * 3600  # a limit past a year only stands in for infinity


@dataclass(frozen=True)
class CriterionResult:
    name: str
    limit: float
    value: float | None
    holds: bool
    text: str  # with the numbers; it reads on from the detector's name


def measures_performance(criteria: Criteria) -> bool:
    """Whether a useless detector would fail. One that never alarms has a Youden index and a timely bound of 0."""
    time = criteria.detection_time_max_s
    return (
        criteria.gtr_margin_min_s is not None
        or (time is not None and time.seconds <= LONGEST_DETECTION_S)
        or (criteria.youden_min or 0) > 0
        or (criteria.timely_min or 0) > 0
    )


def run_fails(result: RunResult, criteria: Criteria) -> bool:
    """Whether a single run speaks against the detector."""
    if result.outcome not in ("tp", "tn"):
        return True
    margin, limit = result.gtr_margin_s, criteria.detection_time_max_s
    if result.may_reach_hazard and (margin is None or margin < (criteria.gtr_margin_min_s or 0)):
        return True
    return limit is not None and (result.detection_time_s or 0) > limit.seconds


def hold_against(figures: Figures, criteria: Criteria, warning_s: float) -> Iterator[CriterionResult]:
    if criteria.gtr_margin_min_s is not None:
        yield _margin(figures, criteria.gtr_margin_min_s, warning_s)
    if criteria.detection_time_max_s is not None:
        yield _detection_time(figures, criteria.detection_time_max_s)
    if criteria.youden_min is not None:
        lacking = "fault-free run" if figures.fpr is None else "run with a fault"
        why = _why_unknown(figures, f"there is no {lacking}")
        yield _compare("youden_min", criteria.youden_min, figures.youden, "Youden index", why)
    if criteria.timely_min is not None:
        what = "lower bound on the timely share"
        if figures.hazard_runs:
            what += f" ({figures.timely_runs} of {figures.hazard_runs} runs)"
        yield _compare("timely_min", criteria.timely_min, figures.timely_lower_bound, what, _why_no_warning(figures))
    if criteria.runs_min is not None:
        counted = None if figures.run_count is None else figures.run_count - figures.unknown_runs
        yield _compare("runs_min", criteria.runs_min, counted, "number of runs", "the summary table does not give it")
    if criteria.false_alarms_per_h_max is not None:
        why = _why_unknown(figures, "that needs fault-free runs, each with its duration_s")
        limit = criteria.false_alarms_per_h_max
        yield _compare("false_alarms_per_h_max", limit, figures.false_alarms_per_h, "false-alarm rate per hour", why)


def _compare(name: str, limit: float, value: float | None, what: str, why_unknown: str) -> CriterionResult:
    at_most = name.endswith("_max")
    wanted = f"{'at most' if at_most else 'at least'} {exact(limit)} is required"
    if value is None:
        return CriterionResult(name, limit, None, False, f"has no {what}, as {why_unknown}; {wanted}")
    holds = value <= limit if at_most else value >= limit
    shown = exact(value) if abs(value - limit) < 0.001 else exact(round(value, 3) or value)
    return CriterionResult(name, limit, value, holds, f"has a {what} of {shown}; {wanted}")


def _named(results: Sequence[RunResult]) -> str:
    names = sorted(result.run.run for result in results)
    return f"run{'s' * (len(names) > 1)} {listed(names, 3, ', ')}"


def _why_unknown(figures: Figures, otherwise: str) -> str:
    if not figures.runs:
        return "the summary table does not give it"
    unknown = [result for result in figures.runs if result.outcome is None]
    return f"a time is unknown in {_named(unknown)}" if unknown else otherwise


def _why_no_warning(figures: Figures) -> str:
    if not figures.runs:
        return "a summary table has no times"
    unknown = [result for result in figures.runs if result.may_reach_hazard and result.timely is None]
    return f"a time is unknown in {_named(unknown)}" if unknown else "no run reaches the hazard"


def _margin(figures: Figures, limit: float, warning_s: float) -> CriterionResult:
    warning = "the five-minute warning" if warning_s == GTR_WARNING_S else f"the warning time of {exact(warning_s)} s"
    value, total = figures.gtr_margin_min_s, figures.hazard_runs
    if not total:
        return CriterionResult("gtr_margin_min_s", limit, None, False, f"has no margin, as {_why_no_warning(figures)}")
    missed = [result for result in figures.runs if result.may_reach_hazard and result.gtr_margin_s is None]
    short = sorted(
        (limit - result.gtr_margin_s, result.run.run)
        for result in figures.runs
        if result.gtr_margin_s is not None and result.gtr_margin_s < limit
    )
    faults = []
    if missed:
        faults.append(f"gives no valid alarm in {len(missed)} of {total} runs that reach the hazard ({_named(missed)})")
    if short:
        target = f"a margin of {exact(limit)} s on {warning}" if limit else warning
        by, run = short[-1]
        faults.append(f"misses {target} in {len(short)} of {total} runs, by up to {exact(by)} s (run {run})")
    met = f"meets {warning} in {total} of {total} runs, with at least {exact(value or 0)} s to spare"
    return CriterionResult("gtr_margin_min_s", limit, value, not faults, ", and ".join(faults) or met)


def _detection_time(figures: Figures, limit: TimeLimit) -> CriterionResult:
    time = detection_time_quantile(figures.runs, limit.quantile)
    share = "every fault" if limit.quantile == 1 else f"{exact(limit.quantile * 100)} % of the faults"
    if time is None:
        text = f"has no detection time, as {_why_unknown(figures, 'there is no run with a fault')}"
    elif math.isinf(time):
        faults = [result for result in figures.runs if result.has_fault]
        missed = [result for result in faults if result.outcome != "tp"]
        text = f"gives no valid alarm in {len(missed)} of {len(faults)} runs with a fault ({_named(missed)})"
        time = None
    else:
        text = f"detects {share} within {exact(time)} s"
    text += f"; {share} within {exact(limit.seconds)} s is required"
    return CriterionResult(
        "detection_time_max_s", limit.seconds, time, time is not None and time <= limit.seconds, text
    )
