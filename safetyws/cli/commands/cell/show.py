"""`safetyws cell show`."""

from typing import Annotated

import numpy as np
import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.lab.cell.parameters import CIRCUIT, CellModel, load_cell
from safetyws.wording import exact, number


def show(
    cell: Annotated[str, typer.Argument(metavar="CELL", help="A cell file, or a shipped cell's name.")],
    as_json: AsJson = False,
) -> None:
    """Check a cell file, and show its main values.

    Example:
      safetyws cell show klink2021-stand-in
    """
    loaded = load_cell(cell)
    if as_json:
        terminal.show_json({"cell": loaded.model_dump(mode="json")})
    else:
        show_cell(loaded)


def show_cell(cell: CellModel) -> None:
    terminal.paragraph(f"{cell.name}: {exact(cell.capacity_ah)} Ah. {cell.source}")
    terminal.say(f"\nAt {exact(cell.reference_c)} °C:")
    soc = np.linspace(cell.soc[0], cell.soc[-1], 5)
    columns = [[f"{100 * value:.0f}" for value in soc], [f"{value:.3f}" for value in cell.at("ocv_v", soc)]]
    columns += [[number(value, 4) for value in cell.at(key, soc) * (1e3 if "ohm" in key else 1)] for key in CIRCUIT]
    headers = ("SOC %", "OCV V", "R0 mOhm", "R1 mOhm", "tau1 s", "R2 mOhm", "tau2 s")
    terminal.show_table(headers, zip(*columns, strict=True))
    if cell.thermal:
        reference_c = np.array(cell.reference_c)
        cooling = number(float(cell.thermal.conductance_w_per_k(reference_c, reference_c)))
        capacity = number(cell.thermal.heat_capacity_j_per_k, 4)
        terminal.say(f"\nHeat capacity {capacity} J/K, cooling {cooling} W/K.")
