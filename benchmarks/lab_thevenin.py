"""The module simulation beside PyBaMM's Thevenin model: agreement, and speed on one core.

    python benchmarks/lab_thevenin.py        (needs safetyws[pybamm])

Both get the same cells and the same current. PyBaMM's model is built once and only solved for each cell, with the
cell's impedance scale as an input; building is not timed. Our cache is emptied before each timed run.
The constant current is the easiest load for PyBaMM's solver. On the drive, most of the difference comes from the
current between two samples, which we hold and PyBaMM ramps.
"""

import os

os.environ |= {"PYBAMM_DISABLE_TELEMETRY": "true", "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}

import sys
import time
from collections.abc import Callable

import numpy as np
import pybamm

from safetyws.lab.cell.module import BatteryModule, _voltage_series, module_voltages
from safetyws.lab.cell.parameters import CellModel, load_cell
from safetyws.lab.loads.driving import Vehicle, synthetic_speed_kmh

MOST_ERROR_MV, LEAST_SPEEDUP = 1, 50
STEP_S, INITIAL_SOC = 0.1, 0.8

# Made up, so that every table changes with the SOC.
CURVED = CellModel.model_validate(
    {
        "name": "tables over SOC",
        "capacity_ah": 10,
        "soc": [0, 0.2, 0.6, 0.7, 0.75, 1],
        "ocv_v": [3.0, 3.55, 3.76, 3.88, 3.91, 4.2],
        "r0_ohm": [0.014, 0.01, 0.0085, 0.0075, 0.008, 0.0095],
        "r1_ohm": [0.008, 0.005, 0.005, 0.0035, 0.004, 0.005],
        "tau1_s": [2, 3, 4, 3, 2, 3],
        "r2_ohm": [0.009, 0.006, 0.008, 0.006, 0.004, 0.005],
        "tau2_s": [30, 40, 70, 40, 30, 40],
    }
)


def thevenin(module: BatteryModule) -> Callable[[], np.ndarray]:
    """A function that solves the module's cells in PyBaMM, as (samples, cells)."""
    cell, soc = module.cell, np.array(module.cell.soc)
    scale = pybamm.InputParameter("scale")

    def table(name, at):
        values = cell.at(name, soc)
        return pybamm.Scalar(values[0]) if np.ptp(values) == 0 else pybamm.Interpolant(soc, values, at)

    def resistance(name):
        return lambda temperature, current, at: scale * table(name, at)

    def capacitance(pair):
        return lambda temperature, current, at: scale * table(f"tau{pair}_s", at) / table(f"r{pair}_ohm", at)

    steady = np.ptp(module.current_a) == 0
    current = module.current_a[0] if steady else pybamm.Interpolant(module.time_s, module.current_a, pybamm.t)
    values = pybamm.ParameterValues(
        {
            **dict(pybamm.ParameterValues("ECM_Example").items()),
            "Cell capacity [A.h]": cell.capacity_ah,
            "Nominal cell capacity [A.h]": cell.capacity_ah,
            "Initial SoC": module.initial_soc,
            "Open-circuit voltage [V]": lambda at: table("ocv_v", at),
            "Entropic change [V/K]": 0,
            "Lower voltage cut-off [V]": 2,
            "Upper voltage cut-off [V]": 5,
            "Current function [A]": current,
            "Element-2 initial overpotential [V]": 0,
            **{f"R{n} [Ohm]": resistance(f"r{n}_ohm") for n in (0, 1, 2)},
            **{f"C{n} [F]": capacitance(n) for n in (1, 2)},
        }
    )
    model = pybamm.equivalent_circuit.Thevenin(options={"number of rc elements": 2})
    simulation = pybamm.Simulation(model, parameter_values=values)
    simulation.build()
    span = [0, module.time_s[-1]]

    def one(factor: float) -> np.ndarray:
        solution = simulation.solver.solve(
            simulation.built_model, span, t_interp=module.time_s, inputs={"scale": factor}
        )
        return solution["Voltage [V]"].entries

    one(1.0)
    return lambda: np.column_stack([one(factor) for factor in module.impedance_scale]) + module.ocv_offset_v


def timed(work: Callable[[], np.ndarray], repeats: int) -> tuple[float, np.ndarray]:
    seconds = []
    for _ in range(repeats):
        _voltage_series.cache_clear()
        start = time.process_time()
        voltages = work()
        seconds.append(time.process_time() - start)
    return min(seconds), voltages


def main() -> int:
    random = np.random.default_rng(1)
    time_s = np.arange(18_000) * STEP_S
    drive = Vehicle().c_rate(synthetic_speed_kmh(time_s, 1), STEP_S)
    stand_in = load_cell("klink2023-stand-in")
    met = True
    for cell, load, c_rate in (
        (stand_in, "drive", drive),
        (CURVED, "drive", drive),
        (stand_in, "0.5 C", 0 * drive + 0.5),
    ):
        offsets_v, scales = random.uniform(-0.005, 0.005, 12), random.normal(1, 0.01, 12)
        module = BatteryModule(cell, time_s, c_rate * cell.capacity_ah, INITIAL_SOC, offsets_v, scales)
        theirs_s, theirs = timed(thevenin(module), 2)
        ours_s, ours = timed(lambda module=module: module_voltages(module), 30)
        error_mv, speedup = 1000 * np.abs(ours - theirs).max(), theirs_s / ours_s
        print(f"{cell.name}, {load}: largest difference {error_mv:.2f} mV (at most {MOST_ERROR_MV})")
        print(f"  {1000 * ours_s:.1f} ms; PyBaMM {pybamm.__version__}: {1000 * theirs_s:.0f} ms, {speedup:.0f} x")
        met &= error_mv <= MOST_ERROR_MV and speedup >= LEAST_SPEEDUP
    print("Targets met." if met else "A target is missed.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
