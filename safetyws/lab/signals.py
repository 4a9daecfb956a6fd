"""What a battery management system measures, and all that a detector gets to see."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self, TypeVar, get_args

from safetyws.lab.samples import Floats

ChannelKind = Literal["voltage_v", "current_a", "temperature_c", "ambient_c", "gas", "smoke", "pressure_bar"]
CHANNEL_KINDS: tuple[ChannelKind, ...] = get_args(ChannelKind)
CHANNEL_WORDS: dict[ChannelKind, str] = {
    "voltage_v": "cell voltage",
    "current_a": "current",
    "temperature_c": "cell temperature",
    "ambient_c": "ambient temperature",
    "gas": "gas",
    "smoke": "smoke",
    "pressure_bar": "pressure",
}

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Signals:
    """Channels on one clock, with a row for each sample. NaN is "no value"; None is a channel that does not exist.

    The clock rises strictly, and may be uneven. `current_a` and `ambient_c` have the shape (samples,); the others
    have (samples, sensors). The arrays are read-only, because every detector gets the same ones.
    """

    time_s: Floats
    voltage_v: Floats | None = None
    current_a: Floats | None = None  # discharge is positive; it flows until the next sample
    temperature_c: Floats | None = None
    ambient_c: Floats | None = None
    gas: Floats | None = None
    smoke: Floats | None = None
    pressure_bar: Floats | None = None
    names: Mapping[ChannelKind, tuple[str, ...]] = field(default_factory=dict)  # of the columns
    _shared: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        for kind, values in (("time_s", self.time_s), *self.channels.items()):
            if len(values) != len(self.time_s):
                raise ValueError(f"{kind} has {len(values)} samples, and time_s has {len(self.time_s)}")
            view = values.view()
            view.flags.writeable = False
            object.__setattr__(self, kind, view)

    @property
    def channels(self) -> dict[ChannelKind, Floats]:
        return {kind: values for kind in CHANNEL_KINDS if (values := getattr(self, kind)) is not None}

    def channel(self, kind: ChannelKind) -> Floats:
        """The values of a channel that must exist, such as one that the detector lists under `needs`."""
        values: Floats | None = getattr(self, kind)
        if values is None:
            raise KeyError(kind)
        return values

    def name_of(self, kind: ChannelKind, column: int) -> str:
        if kind in self.names:
            return self.names[kind][column]
        return f"{'cell' if kind in ('voltage_v', 'temperature_c') else CHANNEL_WORDS[kind]} {column + 1}"

    def with_channels(self, channels: Mapping[ChannelKind, Floats]) -> Self:
        changes: dict[str, Any] = {str(kind): values for kind, values in channels.items()}
        return replace(self, **changes)

    def copy(self) -> Self:
        """A deep copy for users' code, which may lift the write protection or write from C."""
        copies: dict[str, Any] = {kind: values.copy(order="K") for kind, values in self.channels.items()}
        return replace(self, time_s=self.time_s.copy(), **copies)

    def first(self, samples: int) -> Self:
        """The signals cut off after that many samples."""
        cut: dict[str, Any] = {kind: values[:samples] for kind, values in self.channels.items()}
        return replace(self, time_s=self.time_s[:samples], **cut)

    def shared(self, key: Hashable, compute: Callable[[], T]) -> T:
        """An intermediate result that several detectors need, computed once for these signals."""
        if key not in self._shared:
            self._shared[key] = compute()
        result: T = self._shared[key]
        return result
