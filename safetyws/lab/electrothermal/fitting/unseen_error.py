"""How far the finished model is from measurements that its fit did not see."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from safetyws.lab.cell import Cell
from safetyws.lab.electrothermal.fitting.circuit_fit import PlacedSpectrum, PulseTest
from safetyws.lab.electrothermal.model import State, simulate, simulate_at
from safetyws.lab.signals import Flags, Floats

Quantity = Literal["voltage", "temperature", "impedance"]


@dataclass(frozen=True)
class UnseenError:
    file: str
    part: str
    quantity: Quantity
    unit: str
    samples: int
    rms: float
    largest: float

    @classmethod
    def of(cls, file: str, part: str, quantity: Quantity, unit: str, errors: Floats) -> "UnseenError":
        return cls(
            file, part, quantity, unit, len(errors), float(np.sqrt(np.mean(errors**2))), float(abs(errors).max())
        )


def log_errors(cell: Cell, test: PulseTest, unseen: Flags, part: str) -> Iterator[UnseenError]:
    """The model runs free from the start of the log: it gets the current and the ambient, and is never corrected."""
    log, start = test.log, State(test.soc[0], test.temperature_c[0])
    if cell.thermal:
        response = simulate(cell, log.time_s, log.current_a, log.surroundings_c(start.temperature_c), start)
    else:
        response = simulate_at(cell, log.time_s, log.current_a, test.temperature_c, start.soc)
    if (compared := unseen & ~np.isnan(log.voltage_v)).any():
        yield UnseenError.of(log.name, part, "voltage", "mV", 1e3 * (log.voltage_v - response.voltage_v)[compared])
    if cell.thermal and log.temperature_c is not None and unseen.any():
        yield UnseenError.of(log.name, part, "temperature", "K", (log.temperature_c - response.temperature_c)[unseen])


def spectrum_error(cell: Cell, spectrum: PlacedSpectrum) -> UnseenError:
    points, circuit = spectrum.points, cell.circuit_at(spectrum.soc, spectrum.temperature_c)
    turning = 2j * np.pi * points.frequency_hz
    modelled_ohm = (
        circuit["r0_ohm"]
        + circuit["r1_ohm"] / (1 + turning * circuit["tau1_s"])
        + circuit["r2_ohm"] / (1 + turning * circuit["tau2_s"])
    )
    errors_ohm = np.abs(points.real_ohm + 1j * points.imaginary_ohm - modelled_ohm)[~spectrum.fitted]
    return UnseenError.of(points.name, "withheld points", "impedance", "mOhm", 1e3 * errors_ohm)
