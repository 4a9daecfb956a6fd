"""The one table of the criteria that a citation can require. An unknown figure, or an unknown criterion, fails."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from safetyws.evidence.figures import Figures, detection_time_quantile
from safetyws.evidence.outcomes import GTR_WARNING_S, RunResult
from safetyws.model.claims import Criteria, TimeLimit
from safetyws.wording import exact, listed, noun_for

LONGEST_DETECTION_S = 365 * 24 * 3600  # a limit past a year only stands in for infinity

Verdict = tuple[float | None, bool, str]  # the figure, whether it meets the limit, and a text with the numbers


@dataclass(frozen=True)
class CriterionResult:
    name: str
    limit: float
    value: float | None
    holds: bool
    text: str  # it reads on from the detector's name


@dataclass(frozen=True)
class Criterion:
    """Each function takes the limit as `Criteria` holds it."""

    label: str
    hold: Callable[[Figures, Any, float], Verdict]  # with the figures, the limit and the project's warning time
    # For a criterion of performance: the limits that a useless detector fails, in words and as a test.
    demanding: str = ""
    is_demanding: Callable[[Any], bool] = lambda limit: False
    run_misses: Callable[[RunResult, Any], bool] = lambda result, limit: False  # whether one run alone is past it


def hold_against(figures: Figures, criteria: Criteria, warning_s: float) -> Iterator[CriterionResult]:
    limits = criteria.limits
    for name, criterion in CRITERIA.items():
        if name in limits:
            limit = limits[name]
            number = limit.seconds if isinstance(limit, TimeLimit) else limit
            yield CriterionResult(name, number, *criterion.hold(figures, limit, warning_s))
    for name in sorted(limits.keys() - CRITERIA.keys()):
        yield CriterionResult(name, 0, None, False, f"is not shown to meet {name}, which safetyws has no rule for")


def measures_performance(criteria: Criteria) -> bool:
    """Whether a useless detector would fail them."""
    return any(criterion.is_demanding(limit) for criterion, limit in _required(criteria))


def criteria_of_performance() -> str:
    """In words, for a claim that sets none."""
    return listed((f"{name}{one.demanding}" for name, one in CRITERIA.items() if one.demanding), len(CRITERIA), " or ")


def run_fails(result: RunResult, criteria: Criteria) -> bool:
    """Whether a single run speaks against the detector. A wrong outcome or a late warning always does."""
    if result.outcome not in ("tp", "tn") or _run_misses_margin(result, 0):
        return True
    return any(criterion.run_misses(result, limit) for criterion, limit in _required(criteria))


def _required(criteria: Criteria) -> Iterator[tuple[Criterion, Any]]:
    return ((CRITERIA[name], limit) for name, limit in criteria.limits.items() if name in CRITERIA)


def _compare(value: float | None, limit: float, what: str, why_unknown: str, *, at_most: bool = False) -> Verdict:
    wanted = f"{'at most' if at_most else 'at least'} {exact(limit)} is required"
    if value is None:
        return None, False, f"has no {what}, as {why_unknown}; {wanted}"
    shown = exact(value) if abs(value - limit) < 0.001 else exact(round(value, 3) or value)
    return value, value <= limit if at_most else value >= limit, f"has a {what} of {shown}; {wanted}"


def _named(results: Sequence[RunResult]) -> str:
    names = sorted(result.run.run for result in results)
    return f"{noun_for(len(names), 'run')} {listed(names, 3, ', ')}"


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


def _margin(figures: Figures, limit: float, warning_s: float) -> Verdict:
    warning = "the five-minute warning" if warning_s == GTR_WARNING_S else f"the warning time of {exact(warning_s)} s"
    value, total = figures.gtr_margin_min_s, figures.hazard_runs
    if not total:
        return None, False, f"has no margin, as {_why_no_warning(figures)}"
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
    return value, not faults, ", and ".join(faults) or met


def _run_misses_margin(result: RunResult, limit: float) -> bool:
    return result.may_reach_hazard and (result.gtr_margin_s is None or result.gtr_margin_s < limit)


def _detection_time(figures: Figures, limit: TimeLimit, warning_s: float) -> Verdict:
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
    return time, time is not None and time <= limit.seconds, text


def _youden(figures: Figures, limit: float, warning_s: float) -> Verdict:
    lacking = "fault-free run" if figures.fpr is None else "run with a fault"
    return _compare(figures.youden, limit, "Youden index", _why_unknown(figures, f"there is no {lacking}"))


def _timely_share(figures: Figures, limit: float, warning_s: float) -> Verdict:
    runs = f" ({figures.timely_runs} of {figures.hazard_runs} runs)" if figures.hazard_runs else ""
    what = f"lower bound on the timely share{runs}"
    return _compare(figures.timely_lower_bound, limit, what, _why_no_warning(figures))


def _run_count(figures: Figures, limit: int, warning_s: float) -> Verdict:
    known = None if figures.run_count is None else figures.run_count - figures.unknown_runs
    return _compare(known, limit, "number of runs", "the summary table does not give it")


def _false_alarms(figures: Figures, limit: float, warning_s: float) -> Verdict:
    why = _why_unknown(figures, "that needs fault-free runs, each with its duration_s")
    return _compare(figures.false_alarms_per_h, limit, "false-alarm rate per hour", why, at_most=True)


# A detector that never alarms has a Youden index and a timely share of 0, so a limit of 0 demands nothing.
CRITERIA = {
    "gtr_margin_min_s": Criterion(
        "Margin on the warning time, s, at least", _margin, " of 0 or more", lambda limit: True, _run_misses_margin
    ),
    "detection_time_max_s": Criterion(
        "Detection time, s, at most",
        _detection_time,
        " of at most a year",
        lambda limit: limit.seconds <= LONGEST_DETECTION_S,
        lambda result, limit: (result.detection_time_s or 0) > limit.seconds,
    ),
    "youden_min": Criterion("Youden index, at least", _youden, " above 0", lambda limit: limit > 0),
    "timely_min": Criterion("Timely share (lower bound), at least", _timely_share, " above 0", lambda limit: limit > 0),
    "runs_min": Criterion("Runs with a known outcome, at least", _run_count),
    "false_alarms_per_h_max": Criterion("False alarms per hour, at most", _false_alarms),
}
