"""A fitted cell as the text of a cell file, which carries its own errors and assumptions as comments."""

import textwrap
from pathlib import PurePath

import yaml

from safetyws.lab.fitting.cell_fit import CellFit

_WIDTH = 120
_ORDER = ("name", "source", "capacity_ah", "reference_c", "ocv_soc", "ocv_v", "soc", "temperature_c")


def cell_file_text(fit: CellFit) -> str:
    remarks = [
        "A table has a row for each temperature, and in each row a value for each point of soc.",
        *fit.notes,
        *(
            f"Error of the {error.quantity} on data not fitted ({PurePath(error.file).name}, {error.part}):"
            f" {error.rms:.3g} {error.unit} RMS, {error.largest:.3g} {error.unit} at most."
            for error in fit.errors
        ),
    ]
    printable = ("".join(letter if letter.isprintable() else " " for letter in remark) for remark in remarks)
    comments = [textwrap.fill(remark, _WIDTH, initial_indent="# ", subsequent_indent="#   ") for remark in printable]
    values = fit.cell.model_dump(mode="json", exclude_none=True)
    values = {key: values[key] for key in _ORDER} | values
    for key in ("tau1_s", "tau2_s"):
        values[key] = values[key][0][0]
    body = yaml.safe_dump(values, sort_keys=False, default_flow_style=None, width=_WIDTH - 10, allow_unicode=True)
    return "\n".join([*comments, body])
