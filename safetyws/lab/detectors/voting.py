"""k-of-n voting over any detectors."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from safetyws.lab.detectors.interface import Detection, Detector, Family, Request, Trace
from safetyws.lab.samples import Floats
from safetyws.lab.signals import ChannelKind, Signals


@dataclass(frozen=True)
class VotingDetector(Detector):
    """Alarms when `needed` members have alarmed.

    A member's vote counts for `valid_s` after its alarm, since a pressure pulse is over before the gas arrives.
    """

    needed: int
    members: tuple[tuple[str, Detector], ...]
    valid_s: float = np.inf

    @property
    def needs(self) -> tuple[ChannelKind, ...]:
        return tuple(dict.fromkeys(kind for _, member in self.members for kind in member.needs))

    @property
    def needs_calibration(self) -> bool:
        return any(member.needs_calibration for _, member in self.members)

    def why_not_run(self, signals: Signals) -> str | None:
        """Every member must be able to run: a vote among fewer members would be a different detector."""
        reasons = (f"for {name}, {why}" for name, member in self.members if (why := member.why_not_run(signals)))
        return next(reasons, None)

    def observe(self, signals: Signals) -> Any:
        return [member.observe(signals) if member.needs_calibration else None for _, member in self.members]

    def calibrated(self, observations: Sequence[Any]) -> Detector:
        members = (
            (name, member.calibrated([seen[index] for seen in observations]) if member.needs_calibration else member)
            for index, (name, member) in enumerate(self.members)
        )
        return replace(self, members=tuple(members))

    def detect(self, signals: Signals) -> Detection:
        return self.count(signals.time_s, [(signals.time_s, member.detect(signals)) for _, member in self.members])

    def count(self, time_s: Floats, results: Sequence[tuple[Floats, Detection]]) -> Detection:
        """The vote at each of `time_s`, from the members' detections, each on its own clock."""
        votes = np.zeros((len(results), len(time_s)), dtype=bool)
        for vote, (own_s, detection) in zip(votes, results, strict=True):
            if len(alarms_s := own_s[detection.alarm]):
                latest = np.searchsorted(alarms_s, time_s, side="right") - 1
                vote[:] = (latest >= 0) & (time_s - alarms_s[latest] <= self.valid_s)
        counts = votes.sum(axis=0)

        def suspect_at(sample: int) -> str | None:
            suspects = []
            for vote, (own_s, detection) in zip(votes, results, strict=True):
                if vote[sample]:
                    last = int(np.flatnonzero(detection.alarm & (own_s <= time_s[sample]))[-1])
                    suspects.append(detection.suspect_at(last) if detection.suspect_at else detection.suspect)
            return ", ".join(dict.fromkeys(filter(None, suspects))) or None

        trace = Trace("Members that have alarmed", "votes", counts.astype(float), (self.needed,))
        return Detection.of(counts >= self.needed, suspect_at, trace)


def _build(request: Request) -> Detector:
    needed, names = request.parameters["k"], [name for name, _ in request.members]
    if needed % 1 or not 1 <= needed <= len(names):
        raise ValueError(f"k must be a whole number from 1 to {len(names)}, the number of members")
    if len(set(names)) < len(names):
        raise ValueError("a member is named twice, and would have two votes")
    return VotingDetector(int(needed), request.members, request.parameters.get("w", np.inf))


FAMILIES = (
    Family(
        "vote",
        "At least k of the members have alarmed: at any time so far, or with -w within that many seconds.",
        _build,
        {"k": 2, "w": None},
        takes_members=True,
    ),
)
