"""Running detectors over a log. Each sees the sample times of its own channels, and nothing before its time."""

from dataclasses import dataclass

import numpy as np

from safetyws.lab.detectors.interface import Detection, Detector
from safetyws.lab.detectors.voting import Vote
from safetyws.lab.logs.log import Channel, Clock, Log, Quantity
from safetyws.lab.signals import ChannelKind, Flags, Floats, Signals

KINDS: dict[ChannelKind, Quantity] = {
    "voltage_v": Quantity.VOLTAGE,
    "current_a": Quantity.CURRENT,
    "temperature_c": Quantity.TEMPERATURE,
    "ambient_c": Quantity.AMBIENT,
    "gas": Quantity.GAS,
    "smoke": Quantity.SMOKE,
    "pressure_bar": Quantity.PRESSURE,
}
MOST_CLOCKS_MERGED = 4
"""A bus log has a clock for each signal. Those are held on the longest, which delays an alarm by a sample at most."""
_SINGLE: tuple[ChannelKind, ...] = ("current_a", "ambient_c")
_HOUSING: tuple[ChannelKind, ...] = ("gas", "smoke", "pressure_bar")


@dataclass(frozen=True, eq=False)
class Replay:
    """What a detector did. `watching` marks the samples at which all the kinds of channel it needs had a value."""

    clock: Clock
    watching: Flags
    detection: Detection

    def watched_s(self, until_s: float = np.inf) -> float:
        """The time up to then for which the detector had its channels, without gaps."""
        counts = self.watching[:-1] & self.watching[1:] & ~self.clock.gap_after[:-1]
        return float(np.diff(np.minimum(self.clock.time_s, until_s))[counts].sum())


class Replayer:
    """Detectors that need the same sample times share one set of signals."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self._signals: dict[tuple[frozenset[Clock], bool], tuple[Clock, Signals]] = {}

    def run(self, detector: Detector) -> Replay | str:
        """The result, or why the detector cannot run on this log."""
        if isinstance(detector, Vote):
            return self._vote(detector)
        clock, signals = self._signals_for(detector.needs)
        if reason := detector.why_not_run(signals):
            return reason
        if detector.needs_calibration:
            return "it takes its threshold from the fault-free runs of a campaign; name one with a fixed threshold"
        watching = np.ones(len(clock.time_s), dtype=bool)
        for kind in detector.needs:
            watching &= ~np.isnan(signals.channel(kind)).reshape(len(watching), -1).all(axis=1)
        if not watching.any():
            return "its channels never have values at the same time"
        return Replay(clock, watching, detector.detect(signals))

    def _vote(self, vote: Vote) -> Replay | str:
        replays = []
        for name, member in vote.members:
            if isinstance(replay := self.run(member), str):
                return f"for {name}, {replay}"
            replays.append(replay)
        clock = _merged([replay.clock for replay in replays])
        watching = np.ones(len(clock.time_s), dtype=bool)
        for replay in replays:
            index, holds = replay.clock.latest_at(clock.time_s)
            watching &= holds & replay.watching[index]
        return Replay(clock, watching, vote.count(clock.time_s, [(r.clock.time_s, r.detection) for r in replays]))

    def _signals_for(self, needs: tuple[ChannelKind, ...]) -> tuple[Clock, Signals]:
        needed = [channel for kind in needs for channel in self.log.of(KINDS[kind])] or self.log.channels[:1]
        clocks = list(dict.fromkeys(channel.clock for channel in needed))
        # A pressure is sampled at kilohertz. Holding every cell's voltage on that clock would only fill the memory.
        housing_only = all(kind in _HOUSING for kind in needs)
        key = (frozenset(clocks), housing_only)
        if key not in self._signals:
            longest = max(clocks, key=lambda clock: len(clock.time_s))
            clock = _merged(clocks) if len(clocks) <= MOST_CLOCKS_MERGED else longest
            on_hand = {kind: self.log.of(KINDS[kind]) for kind in (_HOUSING if housing_only else KINDS)}
            on_hand = {kind: channels for kind, channels in on_hand.items() if channels}
            names = {kind: tuple(channel.name for channel in channels) for kind, channels in on_hand.items()}
            held = {kind: _held(kind, channels, clock.time_s) for kind, channels in on_hand.items()}
            self._signals[key] = clock, Signals(clock.time_s, names=names).with_channels(held)
        return self._signals[key]


def _merged(clocks: list[Clock]) -> Clock:
    if len(set(clocks)) == 1:
        return clocks[0]
    return Clock(clocks[0].name, np.unique(np.concatenate([clock.time_s for clock in clocks])))


def _held(kind: ChannelKind, channels: list[Channel], time_s: Floats) -> Floats:
    if kind in _SINGLE:
        return channels[0].held_at(time_s)
    return np.stack([channel.held_at(time_s) for channel in channels]).T
