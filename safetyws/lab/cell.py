"""A cell as a data file: a circuit of R0 and two RC pairs, with look-up tables over SOC."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, PositiveFloat, model_validator

from safetyws.errors import InputError, did_you_mean
from safetyws.lab.documents import Document, OneOrMore, Settings, shipped_file, shipped_names
from safetyws.lab.signals import Floats

Parameter = Literal["ocv_v", "r0_ohm", "r1_ohm", "tau1_s", "r2_ohm", "tau2_s"]
PARAMETERS: tuple[Parameter, ...] = ("ocv_v", "r0_ohm", "r1_ohm", "tau1_s", "r2_ohm", "tau2_s")

Table = OneOrMore[PositiveFloat]  # one value for each point of `soc`, or one for all


class Cell(Settings):
    name: str
    source: str = ""
    capacity_ah: PositiveFloat
    soc: Annotated[tuple[Annotated[float, Field(ge=0, le=1)], ...], Field(min_length=2)]
    ocv_v: Table
    r0_ohm: Table
    r1_ohm: Table
    tau1_s: Table
    r2_ohm: Table
    tau2_s: Table

    @model_validator(mode="after")
    def _tables_fit_their_axis(self) -> Self:
        if any(low >= high for low, high in pairwise(self.soc)):
            raise ValueError("soc must rise from point to point.")
        for parameter in PARAMETERS:
            if (count := len(getattr(self, parameter))) not in (1, len(self.soc)):
                raise ValueError(f"{parameter} has {count} values, and soc has {len(self.soc)}.")
        return self

    def at(self, parameter: Parameter, soc: Floats) -> Floats:
        """The table's value at each SOC: linear between its points, and level beyond its ends."""
        table = getattr(self, parameter)
        return np.full(soc.shape, table[0]) if len(table) == 1 else np.interp(soc, self.soc, table)


def load_cell(name_or_file: str, folder: Path = Path()) -> Cell:
    """A shipped cell by its name, or the user's from a file, which is looked for from `folder`."""
    path = shipped_file("cells", name_or_file) or folder / name_or_file
    if not path.is_file():
        names = shipped_names("cells")
        hint = did_you_mean(name_or_file, names) or f" Shipped: {', '.join(names)}."
        raise InputError(f"'{name_or_file}' is neither a file nor a shipped cell.{hint}")
    return Document.read(path).parse(Cell)
