"""Fit the circuit to pulse tests and spectra.

Once the time constants and activation energies are chosen, the voltage is linear in the tables of resistance and
OCV. So those few are searched, and for each choice the tables follow from non-negative least squares.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares, nnls

from safetyws.lab.cell.circuit import RcPair
from safetyws.lab.cell.parameters import ZERO_C_K
from safetyws.lab.fitting.curves import OcvCurve, Spectrum
from safetyws.lab.fitting.cycling import Cycling
from safetyws.lab.samples import Flags, Floats

GAS_CONSTANT_KJ_PER_MOL_K = 8.314462618e-3
MOST_ACTIVATION_KJ_PER_MOL = 90.0
RESISTANCE_STEP_SOC = 0.1
OCV_STEP_SOC = 0.025
MOST_ROWS = 8000  # of each log that enter the least squares; all of its samples drive the RC pairs
SPECTRUM_WEIGHT = 0.5  # of all spectra together, against one log
SMOOTHING = 0.05  # ties neighbouring points of a table together, which decides where there is no data
LONGEST_TAU_S = 2000.0


@dataclass(frozen=True, eq=False)
class PulseTest:
    """A log whose SOC and temperature are known at each sample."""

    log: Cycling
    soc: Floats
    temperature_c: Floats

    @property
    def fitted(self) -> Flags:
        return np.asarray(~self.log.withheld() & ~np.isnan(self.log.voltage_v))


@dataclass(frozen=True, eq=False)
class CircuitFit:
    soc: Floats
    resistances_ohm: Floats  # rows for R0, R1 and R2, at the reference temperature
    taus_s: Floats
    activation_kj_per_mol: Floats  # of R0, R1 and R2
    reference_c: float
    ocv: OcvCurve


def arrhenius(activation_kj_per_mol: float, temperature_c: Floats, reference_c: float) -> Floats:
    """A resistance at each temperature, as a multiple of that at the reference."""
    inverse_k = 1 / (temperature_c + ZERO_C_K) - 1 / (reference_c + ZERO_C_K)
    return np.asarray(np.exp(activation_kj_per_mol / GAS_CONSTANT_KJ_PER_MOL_K * inverse_k))


def fit_circuit(
    tests: Sequence[PulseTest],
    spectra: Sequence[Spectrum],
    ocv: OcvCurve | None,
    reference_c: float,
    activation_kj_per_mol: float | None,
) -> CircuitFit:
    """Without an OCV curve, one is fitted too, and so are the activation energies unless one is given."""
    problem = _Problem(tests, spectra, ocv, reference_c)
    shortest_s = min(float(np.median(np.diff(test.log.time_s)[test.log.loaded[:-1]])) for test in tests)
    longest_s = min(max(np.ptp(test.log.time_s) for test in tests) / 3, LONGEST_TAU_S)
    low, high = np.log(shortest_s / (10 if spectra else 2)), np.log(max(longest_s, 4 * shortest_s))
    searched_energies = 3 if activation_kj_per_mol is None else 0

    def unpack(choice: Floats) -> tuple[Floats, Floats]:
        energies = 10 * choice[2:] if activation_kj_per_mol is None else np.full(3, activation_kj_per_mol)
        return np.exp(choice[:2]), energies

    def misfit(choice: Floats) -> Floats:
        return problem.solve(*unpack(choice))[1]

    grid = np.linspace(low, high, 6)[1:-1]
    starts = [np.array([fast, slow, *[3.0] * searched_energies]) for fast in grid for slow in grid if fast < slow]
    bounds = ([low] * 2 + [0] * searched_energies, [high] * 2 + [MOST_ACTIVATION_KJ_PER_MOL / 10] * searched_energies)
    start = min(starts, key=lambda choice: float(np.square(misfit(choice)).sum()))
    best = least_squares(misfit, start, bounds=bounds, ftol=1e-5, gtol=None, max_nfev=30).x
    taus_s, energies = unpack(best)
    resistances_ohm, curve = problem.tables(problem.solve(taus_s, energies)[0])
    order = [0, *(1 + np.argsort(taus_s))]
    return CircuitFit(problem.soc, resistances_ohm[order], np.sort(taus_s), energies[order], reference_c, curve)


class _Problem:
    """The linear part of the fit.

    The unknowns are the three resistances at each point of `soc`, then the first OCV and its rise to each point.
    """

    def __init__(
        self, tests: Sequence[PulseTest], spectra: Sequence[Spectrum], ocv: OcvCurve | None, reference_c: float
    ) -> None:
        self.tests, self.spectra, self.ocv, self.reference_c = tests, spectra, ocv, reference_c
        covered = np.concatenate([test.soc for test in tests] + [spectrum.soc for spectrum in spectra])
        self.soc = _axis(covered, RESISTANCE_STEP_SOC)
        self.ocv_soc = np.empty(0) if ocv else _axis(np.concatenate([test.soc for test in tests]), OCV_STEP_SOC)
        self.typical_a = max(float(np.abs(test.log.current_a[test.log.loaded]).mean()) for test in tests)
        self.rows = [_thinned(test) for test in tests]
        self.loads_a = [_shares(test.soc, self.soc) * test.log.current_a for test in tests]

    def solve(self, taus_s: Floats, energies: Floats) -> tuple[Floats, Floats]:
        """The best unknowns for these time constants and energies, and the residual of each equation."""
        blocks = [self._log_equations(index, taus_s, energies) for index in range(len(self.tests))]
        blocks += [self._spectrum_equations(spectrum, taus_s, energies) for spectrum in self.spectra]
        blocks.append(self._smoothness())
        system = np.vstack(blocks)
        triangle = _condensed(system)
        unknowns, _ = nnls(triangle[:, :-1], triangle[:, -1], maxiter=100 * len(triangle))
        return unknowns, system[:, :-1] @ unknowns - system[:, -1]

    def tables(self, unknowns: Floats) -> tuple[Floats, OcvCurve]:
        resistances_ohm, rises_v = np.split(unknowns, [3 * len(self.soc)])
        return resistances_ohm.reshape(3, -1), self.ocv or OcvCurve(self.ocv_soc, np.cumsum(rises_v))

    def _log_equations(self, index: int, taus_s: Floats, energies: Floats) -> Floats:
        """A row for each sample; the last column is the right-hand side."""
        test, rows, step_s = self.tests[index], self.rows[index], np.diff(self.tests[index].log.time_s)
        r0_ohm, *pairs_ohm = (arrhenius(energy, test.temperature_c, self.reference_c) for energy in energies)
        drops = [(r0_ohm * self.loads_a[index])[:, rows]]
        for ohm, tau_s in zip(pairs_ohm, taus_s, strict=True):
            drops.append(RcPair(ohm[:-1], np.array([tau_s])).course_v(self.loads_a[index][:, :-1], step_s)[:, rows])
        soc, voltage_v = test.soc[rows], test.log.voltage_v[rows]
        if self.ocv:
            rest = [voltage_v - np.interp(soc, self.ocv.soc, self.ocv.voltage_v)]
        else:
            rest = [*np.cumsum(_shares(soc, self.ocv_soc)[::-1], axis=0)[::-1], voltage_v]
        return np.asarray(np.vstack([-np.vstack(drops), *rest]).T / np.sqrt(len(soc)))

    def _spectrum_equations(self, spectrum: Spectrum, taus_s: Floats, energies: Floats) -> Floats:
        """Two rows for each point, as the voltage that a typical current would cause."""
        shares = _shares(spectrum.soc, self.soc)
        r0_ohm, *pairs_ohm = (shares * arrhenius(one, spectrum.temperature_c, self.reference_c) for one in energies)
        columns = [r0_ohm, *(pair.impedance_ohm(spectrum.frequency_hz) for pair in map(RcPair, pairs_ohm, taus_s))]
        no_ocv = np.zeros((len(self.ocv_soc), len(spectrum.soc)))
        system = np.vstack([*columns, no_ocv, spectrum.impedance_ohm]).T[spectrum.fitted]
        weight = SPECTRUM_WEIGHT * self.typical_a / np.sqrt(len(system) * len(self.spectra))
        return np.asarray(weight * np.vstack([system.real, system.imag]))

    def _smoothness(self) -> Floats:
        """Neighbouring resistances should be alike, and so should neighbouring rises of the OCV."""
        count, unknowns = len(self.soc), 3 * len(self.soc) + len(self.ocv_soc)
        differences = np.diff(np.eye(unknowns, unknowns + 1), axis=0)
        within_tables = [differences[element * count : (element + 1) * count - 1] for element in range(3)]
        return np.asarray(
            SMOOTHING * np.vstack([self.typical_a * np.vstack(within_tables), differences[3 * count + 1 :]])
        )


def _condensed(system: Floats) -> Floats:
    """A square system with the same sum of squares. A tiny ridge term keeps it solvable where columns repeat."""
    products = system.T @ system
    return np.asarray(np.linalg.cholesky(products + np.diag(1e-13 * np.diag(products) + 1e-30)).T)


def _axis(soc: Floats, step: float) -> Floats:
    """Even points over the range that the data cover."""
    low, high = np.floor(max(soc.min(), 0) * 1000) / 1000, np.ceil(min(soc.max(), 1) * 1000) / 1000
    low = min(low, 0.999)
    high = max(high, low + 0.001)
    return np.linspace(low, high, max(round((high - low) / step), 1) + 1).round(4)


def _shares(soc: Floats, axis: Floats) -> Floats:
    """A row for each point of the axis: its share in the linear interpolation at each SOC."""
    return np.array([np.interp(soc, axis, unit) for unit in np.eye(len(axis))])


def _thinned(test: PulseTest) -> Flags:
    """The samples that enter the least squares. Those under load and at rest are each thinned to `MOST_ROWS` / 2."""
    fitted, loaded = test.fitted, test.log.loaded
    rows = np.zeros(len(fitted), dtype=bool)
    for part in (np.flatnonzero(fitted & loaded), np.flatnonzero(fitted & ~loaded)):
        rows[part[np.linspace(0, len(part) - 1, min(len(part), MOST_ROWS // 2)).round().astype(int)]] = True
    return rows
