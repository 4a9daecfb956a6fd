"""What one run shows about a detector."""

from dataclasses import dataclass
from typing import Any, Literal

from safetyws.evidence.rows import NoTime, Run, Time

GTR_WARNING_S = 300.0

Outcome = Literal["tp", "fp", "tn", "fn"]


@dataclass(frozen=True, slots=True)
class RunResult:
    run: Run
    outcome: Outcome | None  # None where a time that it needs is unknown
    detection_time_s: float | None
    gtr_margin_s: float | None
    timely: bool | None  # None where the run never reaches the hazard, or nobody knows

    @property
    def has_fault(self) -> bool:
        """True also where nobody knows."""
        return self.run.t_fault_s is not NoTime.NEVER

    @property
    def may_reach_hazard(self) -> bool:
        return self.run.t_hazard_s is not NoTime.NEVER

    def as_json(self) -> dict[str, Any]:
        return {
            "run": self.run.run,
            "outcome": self.outcome,
            "detection_time_s": self.detection_time_s,
            "gtr_margin_s": self.gtr_margin_s,
            "timely": self.timely,
            "conditions": dict(self.run.conditions),
        }


def _outcome(fault: Time, alarm: Time) -> Outcome | None:
    if fault is NoTime.UNKNOWN or alarm is NoTime.UNKNOWN:
        return None
    if fault is NoTime.NEVER:
        return "tn" if alarm is NoTime.NEVER else "fp"
    if alarm is NoTime.NEVER:
        return "fn"
    return "fp" if alarm < fault else "tp"


def _exact(seconds: float) -> float:
    """Rounded to a nanosecond, so that 512.3 - 212.3 - 300 is 0 and not a hair below."""
    return round(seconds, 9) + 0.0


def judge(run: Run, warning_s: float = GTR_WARNING_S) -> RunResult:
    fault, alarm, hazard = run.t_fault_s, run.t_detect_s, run.t_hazard_s
    outcome = _outcome(fault, alarm)
    detection_time = margin = timely = None
    if outcome == "tp" and not isinstance(alarm, NoTime) and not isinstance(fault, NoTime):
        detection_time = _exact(alarm - fault)
        if not isinstance(hazard, NoTime):
            margin = _exact(hazard - alarm - warning_s)
    if outcome is not None and not isinstance(hazard, NoTime):
        timely = margin is not None and margin >= 0
    return RunResult(run, outcome, detection_time, margin, timely)
