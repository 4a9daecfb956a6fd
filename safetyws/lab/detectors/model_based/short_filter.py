"""The extended Kalman filter of Jia et al. 2024: SOC and a parallel short's conductance, from voltage and temperature.

The cell carries the load and the short's current, and the short's V²/R heats it. A short of 20 ohm lowers the voltage
by a few millivolts, which is less than the circuit's own error. So the filter finds it by its heat.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from safetyws.lab.cell.circuit import Circuit, RcPair, rested_soc
from safetyws.lab.cell.parameters import CellModel, Thermal
from safetyws.lab.detectors.model_based.drive import Drive
from safetyws.lab.samples import Flags, Floats, Indices, carried_forward, first_in_each
from safetyws.lab.signals import Signals

SOC, PAIR_1, PAIR_2, TEMPERATURE, CONDUCTANCE = range(5)  # the state

UPDATE_S = 1.0  # faster samples are averaged

# The model's errors, as standard deviations. A wander is the process noise that is added in one second.
VOLTAGE_ERROR_V = 0.01
OVERVOLTAGE_ERROR = 0.3  # as a share of the overvoltage
OHMIC_HEAT_ERROR = 0.15  # as a share of that heat
PAIRS_HEAT_ERROR = 1.0  # diffusion stores energy, and the circuit does not know when it turns into heat
HEAT_ERROR_LASTS_S = 10.0
SOC_WANDER = 1e-4
TRACKING_S = 25.0  # under load, the conductance wanders enough for the filter to follow a step in about this time
WARMING_WANDER_K_PER_S = 5e-5  # of the short's conductance, as the rate at which it warms the cell
LEAST_SENSOR_ERROR_K = 0.002
FIRST_SENSOR_ERROR_K = 0.1

# Lasting errors of the heat balance, which the filter would mistake for a short.
FLOW_BIAS = 0.3  # as a share of the load's heat and the cooling
AMBIENT_BIAS_K = 0.5
FLOW_MEMORY_S = 60.0
_NOISE_MEMORY_UPDATES = 60
_LOOK_UP_EVERY_S = 10.0


@dataclass(frozen=True, eq=False)
class Estimate:
    """The filter's results, with a row for each update and a column for each cell. NaN where a value was missing."""

    sample: Indices  # at which each update was made
    soc: Floats
    conductance_siemens: Floats
    error_siemens: Floats  # one standard deviation
    bias_siemens: Floats  # the largest conductance that a bias of the heat balance could explain


def estimate_short(cell: CellModel, thermal: Thermal, signals: Signals, temperature_c: Floats) -> Estimate:
    """Filter all cells side by side. `temperature_c` has a column for each voltage."""
    drive, time_s, voltage_v = Drive.of(signals, cell), signals.time_s, signals.channel("voltage_v")
    samples, rows = [], []
    for stretch in drive.stretches:
        usable = drive.usable_in(stretch)
        updates = usable[first_in_each(time_s[usable], UPDATE_S)]
        sensors = _Sensors(_resolution_k(temperature_c[stretch]))
        cells = _Filter(cell, thermal, voltage_v.shape[1])
        cells.start(voltage_v[stretch.start], temperature_c[stretch.start], drive.current_a[stretch.start])
        for last, now in pairwise(updates):
            step_s, current_a = np.diff(time_s[last : now + 1]), drive.current_a[last:now]
            span_s = float(step_s.sum())
            mean_a, square_a2 = float(current_a @ step_s) / span_s, float(current_a**2 @ step_s) / span_s
            cells.predict(span_s, mean_a, square_a2, drive.ambient_c[last])
            mean_c = _mean_of_known(temperature_c[last + 1 : now + 1])
            cells.start(voltage_v[now], mean_c, drive.current_a[now])
            cells.correct_by_voltage(voltage_v[now], drive.current_a[now])
            cells.correct_by_temperature(mean_c, sensors.variance_k2(mean_c, now - stretch.start))
            samples.append(now)
            rows.append(cells.estimates(seen=~np.isnan(voltage_v[now] + mean_c)))
    columns = np.reshape(rows, (len(rows), 4, voltage_v.shape[1])).transpose(1, 0, 2)
    return Estimate(np.array(samples, dtype=np.intp), *columns)


class _Filter:
    """One filter for each cell, as arrays. As in the paper, the measured voltage drives the short."""

    def __init__(self, cell: CellModel, thermal: Thermal, count: int) -> None:
        self.cell, self.thermal = cell, thermal
        self.state = np.zeros((count, 5))
        self.covariance = np.zeros((count, 5, 5))
        self.started = np.zeros(count, dtype=bool)
        self.voltage_v = np.ones(count)
        self.recent_heat_w, self.bias_w, self.missed_ohm = np.zeros((3, count))
        self.look_up()

    def start(self, voltage_v: Floats, temperature_c: Floats, current_a: float) -> None:
        """Start the filters of the cells that have both measurements for the first time."""
        if self.started.all() or not (new := ~self.started & ~np.isnan(voltage_v + temperature_c)).any():
            return
        self.state[new] = 0
        self.state[new, SOC] = rested_soc(self.cell, voltage_v[new], current_a, temperature_c[new])
        self.state[new, TEMPERATURE] = temperature_c[new]
        self.covariance[new] = np.diag(np.square([0.05, VOLTAGE_ERROR_V, VOLTAGE_ERROR_V, 1.0, 0.0]))
        self.voltage_v[new] = voltage_v[new]
        self.started |= new
        self.look_up()

    def look_up(self) -> None:
        circuit = Circuit.of(self.cell, self.state[:, SOC], self.state[:, TEMPERATURE])
        self.r0_ohm, (fast, slow) = circuit.r0_ohm, circuit.pairs
        self.pairs = RcPair(np.column_stack([fast.ohm, slow.ohm]), np.column_stack([fast.tau_s, slow.tau_s]))
        span = self.cell.at("ocv_v", np.clip(self.state[:, [SOC]], 0.01, 0.99) + np.array([-0.01, 0.01]))
        self.ocv_slope_v = (span[:, 1] - span[:, 0]) / 0.02
        self.looked_up_s = 0.0

    def predict(self, step_s: float, load_a: float, load_square_a2: float, ambient_c: float) -> None:
        if self.looked_up_s >= _LOOK_UP_EVERY_S:
            self.look_up()
        self.looked_up_s += step_s
        state, voltage_v, capacity_j_per_k = self.state, self.voltage_v, self.thermal.heat_capacity_j_per_k
        pairs = slice(PAIR_1, PAIR_2 + 1)
        current_a = load_a + state[:, CONDUCTANCE] * voltage_v
        soc_per_a = step_s / 3600 / self.cell.capacity_ah
        pairs_v, pair_gain = self.pairs.step(state[:, pairs], current_a[:, np.newaxis], step_s)
        ohmic_heat_w = (self.r0_ohm + self.missed_ohm) * (current_a**2 + load_square_a2 - load_a**2)
        pairs_heat_w = current_a * (pairs_v + state[:, pairs]).sum(axis=1) / 2
        load_heat_w = ohmic_heat_w + pairs_heat_w
        cooling_w_per_k = self.thermal.conductance_w_per_k(state[:, TEMPERATURE], np.array(ambient_c))
        cooling_w = cooling_w_per_k * (state[:, TEMPERATURE] - ambient_c)
        heat_gain = -np.expm1(-step_s * cooling_w_per_k / capacity_j_per_k)
        k_per_w = heat_gain / cooling_w_per_k

        state[:, SOC] -= soc_per_a * current_a
        state[:, pairs] = pairs_v
        state[:, TEMPERATURE] += k_per_w * (load_heat_w + state[:, CONDUCTANCE] * voltage_v**2 - cooling_w)

        jacobian = np.zeros_like(self.covariance)
        jacobian[:, SOC, SOC] = jacobian[:, CONDUCTANCE, CONDUCTANCE] = 1
        jacobian[:, PAIR_1, PAIR_1], jacobian[:, PAIR_2, PAIR_2] = (1 - pair_gain).T
        jacobian[:, TEMPERATURE, TEMPERATURE] = 1 - heat_gain
        jacobian[:, SOC, CONDUCTANCE] = -soc_per_a * voltage_v
        jacobian[:, pairs, CONDUCTANCE] = pair_gain * self.pairs.ohm * voltage_v[:, np.newaxis]
        jacobian[:, TEMPERATURE, CONDUCTANCE] = k_per_w * voltage_v**2
        covariance = jacobian @ self.covariance @ jacobian.transpose(0, 2, 1)
        covariance[:, SOC, SOC] += SOC_WANDER**2 * step_s
        covariance[:, PAIR_2, PAIR_2] += (OVERVOLTAGE_ERROR * pairs_v[:, 1]) ** 2 * 2 * pair_gain[:, 1]
        steps_alike = max(HEAT_ERROR_LASTS_S / step_s, 1)
        ohmic_error_w2 = (OHMIC_HEAT_ERROR * ohmic_heat_w) ** 2 * steps_alike
        pairs_error_w2 = (PAIRS_HEAT_ERROR * pairs_heat_w) ** 2 * steps_alike
        covariance[:, TEMPERATURE, TEMPERATURE] += (ohmic_error_w2 + pairs_error_w2) * k_per_w**2
        wander_w2 = (WARMING_WANDER_K_PER_S * capacity_j_per_k) ** 2 + ohmic_error_w2 * step_s / TRACKING_S**2
        covariance[:, CONDUCTANCE, CONDUCTANCE] += wander_w2 * step_s / np.maximum(voltage_v**4, 1)
        self.covariance = covariance
        self.recent_heat_w += (np.abs(load_heat_w) - self.recent_heat_w) * -np.expm1(-step_s / FLOW_MEMORY_S)
        self.bias_w = FLOW_BIAS * (self.recent_heat_w + np.abs(cooling_w)) + AMBIENT_BIAS_K * cooling_w_per_k

    def correct_by_voltage(self, voltage_v: Floats, load_a: float) -> None:
        state = self.state
        self.voltage_v = np.where(np.isnan(voltage_v), self.voltage_v, voltage_v)
        ohmic_v = self.r0_ohm * (load_a + state[:, CONDUCTANCE] * self.voltage_v)
        overvoltage_v = ohmic_v + state[:, PAIR_1] + state[:, PAIR_2]
        slope = np.zeros_like(state)
        slope[:, SOC], slope[:, PAIR_1 : PAIR_2 + 1] = self.ocv_slope_v, -1
        slope[:, CONDUCTANCE] = -self.r0_ohm * self.voltage_v
        innovation_v = voltage_v - (self.cell.at("ocv_v", state[:, SOC]) - overvoltage_v)
        self._correct(slope, innovation_v, VOLTAGE_ERROR_V**2 + (OVERVOLTAGE_ERROR * overvoltage_v) ** 2)
        np.clip(state[:, SOC], 0, 1, out=state[:, SOC])
        # A real cell's resistance falls at high current. The voltage shows by how much, and the heat must follow it.
        missed_ohm = -np.nan_to_num(innovation_v) * load_a / (load_a**2 + (self.cell.capacity_ah / 2) ** 2)
        self.missed_ohm = np.clip(missed_ohm, -self.r0_ohm, self.r0_ohm)

    def correct_by_temperature(self, temperature_c: Floats, variance_k2: Floats) -> None:
        slope = np.zeros_like(self.state)
        slope[:, TEMPERATURE] = 1
        self._correct(slope, temperature_c - self.state[:, TEMPERATURE], variance_k2)

    def _correct(self, slope: Floats, innovation: Floats, variance: Floats) -> None:
        """The Kalman update for one measurement of each cell. A missing measurement changes nothing."""
        missing = np.isnan(innovation)
        shared = (self.covariance @ slope[:, :, np.newaxis])[:, :, 0]
        gain = shared / np.where(missing, np.inf, (shared * slope).sum(axis=1) + variance)[:, np.newaxis]
        self.state += gain * np.where(missing, 0, innovation)[:, np.newaxis]
        covariance = self.covariance - gain[:, :, np.newaxis] * shared[:, np.newaxis, :]
        self.covariance = (covariance + covariance.transpose(0, 2, 1)) / 2

    def estimates(self, seen: Flags) -> Floats:
        error_siemens = np.sqrt(self.covariance[:, CONDUCTANCE, CONDUCTANCE])
        bias_siemens = self.bias_w / np.maximum(self.voltage_v**2, 1)
        return np.where(seen, [self.state[:, SOC], self.state[:, CONDUCTANCE], error_siemens, bias_siemens], np.nan)


class _Sensors:
    """Estimates each temperature sensor's noise from its readings so far, so that the user need not state it."""

    def __init__(self, resolution_k: Floats) -> None:
        self.resolution_k = resolution_k
        self.noise_k2 = np.full(resolution_k.shape[1], FIRST_SENSOR_ERROR_K**2)
        self.earlier_c = self.last_c = np.full(resolution_k.shape[1], np.nan)
        self.updates = 0

    def variance_k2(self, temperature_c: Floats, sample: int) -> Floats:
        """Each sensor's error variance. The noise is a sixth of the squared second difference, which has no trend."""
        bend_k2 = (temperature_c - 2 * self.last_c + self.earlier_c) ** 2 / 6
        self.earlier_c, self.last_c, self.updates = self.last_c, temperature_c, self.updates + 1
        share = 3 / min(self.updates + 3, 3 * _NOISE_MEMORY_UPDATES)
        self.noise_k2 = np.where(np.isnan(bend_k2), self.noise_k2, self.noise_k2 + share * (bend_k2 - self.noise_k2))
        return np.asarray(self.noise_k2 + LEAST_SENSOR_ERROR_K**2 + (2 * self.resolution_k[sample]) ** 2)


def _resolution_k(temperature_c: Floats) -> Floats:
    """Each sensor's smallest change so far. Without it, a sensor that counts whole degrees would seem noise-free."""
    held_c = np.column_stack([carried_forward(column, np.nan) for column in temperature_c.T])
    change_k = np.abs(np.diff(held_c, axis=0, prepend=held_c[:1]))
    return np.nan_to_num(np.fmin.accumulate(np.where(change_k > 0, change_k, np.nan)))


def _mean_of_known(rows: Floats) -> Floats:
    mean = rows.sum(axis=0) / len(rows)
    return np.asarray(np.where(np.isnan(mean), rows[-1], mean))
