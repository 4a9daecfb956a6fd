import numpy as np
import pytest

from safetyws.lab.cell import load_cell
from safetyws.lab.electrothermal.model import State, simulate
from safetyws.lab.signals import Signals


@pytest.fixture(scope="session")
def pouch():
    return load_cell("klink2021-stand-in")


@pytest.fixture
def healthy(pouch):
    """Make the signals of healthy cells under pulses of up to `c_rate`. `change(time_s, voltage_v)` adds a fault."""

    def make(duration_s=900, hz=10, cells=4, c_rate=2.0, change=None):
        time_s = np.arange(round(duration_s * hz)) / hz
        current_a = c_rate * pouch.capacity_ah * np.array([0, 1, 0.3, -0.8])[(time_s // 15).astype(int) % 4]
        response = simulate(pouch, time_s, current_a, 25.0, State(0.7, 25.0))
        voltage_v = np.tile(response.voltage_v[:, np.newaxis], cells)
        if change:
            change(time_s, voltage_v)
        return Signals(time_s, voltage_v, current_a, np.tile(response.temperature_c[:, np.newaxis], cells))

    return make
