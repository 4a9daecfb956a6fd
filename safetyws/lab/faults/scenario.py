"""The interface of a kind of fault: from one module and its load, it simulates the true signals of one run."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Annotated, ClassVar

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field

from safetyws.lab.cell.module import BatteryModule
from safetyws.lab.cell.parameters import Positive
from safetyws.lab.documents import Settings
from safetyws.lab.signals import Signals


def _in_order(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] > span[1]:
        raise ValueError(f"The range is [lowest, highest], and {span[0]:g} is above {span[1]:g}.")
    return span


def _as_pair(value: object) -> object:
    if isinstance(value, list | tuple) and len(value) != 2:
        raise ValueError("Give one number, or a range as [lowest, highest].")
    return value if isinstance(value, list | tuple) else (value, value)


Span = Annotated[tuple[Positive, Positive], BeforeValidator(_as_pair), AfterValidator(_in_order)]


@dataclass(frozen=True, eq=False)
class SimulatedRun:
    signals: Signals  # true values; the campaign adds the sensors' noise. They may end before the load does.
    t_fault_s: float | None = None
    t_hazard_s: float | None = None
    conditions: Mapping[str, str | float] = field(default_factory=dict)  # by the scenario's `columns`


class Scenario(Settings, ABC):
    """The `fault` block of a campaign file. Its `kind` picks the subclass."""

    columns: ClassVar[tuple[str, ...]]  # the conditions that it adds to the runs table

    kind: str
    share: float = Field(0.8, ge=0, le=1)  # of the scored runs that get the fault

    def problems(self, module: BatteryModule) -> Iterator[str]:
        """Why runs on this module would fail or mean nothing. Asked for each load, before any run starts."""
        return iter(())

    @abstractmethod
    def simulate(self, module: BatteryModule, random: np.random.Generator, faulty: bool) -> SimulatedRun:
        """Simulate one run. Every random number must come from `random`."""
