"""The rows of a runs table and of a summary table, as read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum


class NoTime(Enum):
    """The two reasons for which a cell holds no time. They lead to different figures."""

    NEVER = "never"
    UNKNOWN = "unknown"


Time = float | NoTime


@dataclass(frozen=True, slots=True)
class Run:
    """What one detector did in one run. Times are finite seconds on one clock."""

    detector: str
    run: str
    t_fault_s: Time
    t_detect_s: Time
    t_hazard_s: Time
    duration_s: float | None = None
    conditions: Mapping[str, str] = field(default_factory=dict)
    row: int | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Summary:
    """Counts or rates of one detector, as a paper prints them. What the table does not give is None."""

    detector: str
    runs: int | None = None
    tp: int | None = None
    fp: int | None = None
    tn: int | None = None
    fn: int | None = None
    tpr: float | None = None
    fpr: float | None = None
    tnr: float | None = None
    fnr: float | None = None
    ppv: float | None = None
    npv: float | None = None
    youden: float | None = None
    false_alarms_per_h: float | None = None
    conditions: Mapping[str, str] = field(default_factory=dict)
    row: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class EvidenceTable:
    """Either runs or summaries, never both. Every row has a value, if only '', for each of the `conditions`."""

    runs: tuple[Run, ...] = ()
    summaries: tuple[Summary, ...] = ()
    conditions: tuple[str, ...] = ()
    notes: tuple[str, ...] = field(default=(), compare=False)  # which sheet, header row and columns were taken

    @property
    def rows(self) -> tuple[Run, ...] | tuple[Summary, ...]:
        return self.runs or self.summaries

    @property
    def detectors(self) -> list[str]:
        return list(dict.fromkeys(row.detector for row in self.rows))
