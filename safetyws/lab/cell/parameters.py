"""A cell as a data file: a circuit of R0 and two RC pairs, with tables over SOC and temperature, and a heat balance."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import BeforeValidator, Field, ValidationInfo, field_validator

from safetyws.errors import InputError
from safetyws.lab.documents import Document, OneOrMore, Settings, shipped_file, shipped_names
from safetyws.lab.samples import Floats, Indices
from safetyws.wording import did_you_mean

Parameter = Literal["ocv_v", "r0_ohm", "r1_ohm", "tau1_s", "r2_ohm", "tau2_s"]
CIRCUIT: tuple[Parameter, ...] = ("r0_ohm", "r1_ohm", "tau1_s", "r2_ohm", "tau2_s")

ZERO_C_K = 273.15
STEFAN_BOLTZMANN_W_PER_M2_K4 = 5.670374419e-8


def _as_rows(table: object) -> object:
    has_rows = isinstance(table, list | tuple) and any(isinstance(row, list | tuple) for row in table)
    return table if has_rows else (table,)


Celsius = Annotated[float, Field(ge=-80, le=250)]
Positive = Annotated[float, Field(gt=0, le=1e9)]
_SocAxis = Annotated[tuple[Annotated[float, Field(ge=0, le=1)], ...], Field(min_length=2)]
_Row = OneOrMore[Positive]  # one value for each point of `soc`, or one for all
_Table = Annotated[tuple[_Row, ...], BeforeValidator(_as_rows)]  # one row for each temperature, or one for all


class Thermal(Settings):
    """One thermal mass that loses heat by convection and radiation (Klink et al. 2021, equation 4)."""

    heat_capacity_j_per_k: Positive
    area_m2: Positive
    convection_w_per_m2_k: Positive
    emissivity: float = Field(0, ge=0, le=1)

    def conductance_w_per_k(self, cell_c: Floats, ambient_c: Floats) -> Floats:
        """The heat that the cell loses for each kelvin that it is above the ambient."""
        cell_k, ambient_k = cell_c + ZERO_C_K, ambient_c + ZERO_C_K
        radiation = self.emissivity * STEFAN_BOLTZMANN_W_PER_M2_K4 * (cell_k**2 + ambient_k**2) * (cell_k + ambient_k)
        return self.area_m2 * (self.convection_w_per_m2_k + radiation)


class CellModel(Settings):
    """The content of a cell file."""

    name: str
    source: str = ""
    capacity_ah: Positive
    soc: _SocAxis
    ocv_soc: _SocAxis | None = None  # a finer axis for `ocv_v` alone
    temperature_c: OneOrMore[Celsius] = ()
    reference_c: Celsius = 25.0  # the cell's temperature where nothing else gives one
    ocv_v: Annotated[OneOrMore[Annotated[float, Field(gt=0, le=10)]], Field(min_length=1)]
    r0_ohm: _Table
    r1_ohm: _Table
    tau1_s: _Table
    r2_ohm: _Table
    tau2_s: _Table
    thermal: Thermal | None = None

    @field_validator("soc", "ocv_soc", "temperature_c")
    @classmethod
    def _axis_rises(cls, axis: tuple[float, ...] | None) -> tuple[float, ...] | None:
        if any(low >= high for low, high in pairwise(axis or ())):
            raise ValueError("The values must rise from point to point.")
        return axis

    @field_validator("ocv_v")
    @classmethod
    def _ocv_fits_its_axis(cls, row: tuple[float, ...], known: ValidationInfo) -> tuple[float, ...]:
        if "ocv_soc" in known.data:
            _check_length(len(row), "values", "ocv_soc" if known.data["ocv_soc"] else "soc", known)
        if row[-1] < row[0]:
            raise ValueError("The voltage must rise with the SOC. List it from empty to full.")
        return row

    @field_validator(*CIRCUIT)
    @classmethod
    def _table_fits_its_axes(cls, rows: tuple[tuple[float, ...], ...], known: ValidationInfo) -> object:
        _check_length(len(rows), "rows", "temperature_c", known)
        for row in rows:
            _check_length(len(row), "values", "soc", known)
        return rows

    def at(self, parameter: Parameter, soc: Floats) -> Floats:
        """The value at each SOC at the reference temperature: linear between the points, and level beyond the ends."""
        if parameter == "ocv_v":
            return np.interp(soc, *self._ocv_curve)
        if len(rows := getattr(self, parameter)) == 1:
            return np.full(soc.shape, rows[0][0]) if len(rows[0]) == 1 else np.interp(soc, self.soc, rows[0])
        return self.circuit_at(soc, np.full(soc.shape, self.reference_c))[parameter]

    def circuit_at(self, soc: Floats, temperature_c: Floats) -> dict[Parameter, Floats]:
        """Resistances and time constants: linear over SOC, geometric over temperature, and level beyond the ends."""
        column, along_soc = _place(soc, self.soc)
        row, along_temperature = _place(temperature_c, self.temperature_c or (self.reference_c,))
        corner = row * (len(self.soc) + 1) + column

        def value(parameter: Parameter) -> Floats:
            if len(getattr(self, parameter)) == 1:
                return self.at(parameter, soc)
            grid = self._grid(parameter)
            colder, warmer = (
                grid[start] * (1 - along_soc) + grid[start + 1] * along_soc
                for start in (corner, corner + len(self.soc) + 1)
            )
            return np.asarray(colder * (warmer / colder) ** along_temperature)

        return {parameter: value(parameter) for parameter in CIRCUIT}

    def soc_at(self, ocv_v: Floats) -> Floats:
        """The SOC of a rested cell with that voltage."""
        soc, curve_v = self._ocv_curve
        return np.interp(ocv_v, np.maximum.accumulate(curve_v), soc)

    @property
    def _ocv_curve(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        soc = self.ocv_soc or self.soc
        return soc, self.ocv_v * len(soc) if len(self.ocv_v) == 1 else self.ocv_v

    def _grid(self, parameter: Parameter) -> Floats:
        """The table written out, flat, with its last row and column repeated so that every point has a next one."""
        rows = [row * (len(self.soc) // len(row)) + row[-1:] for row in getattr(self, parameter)]
        return np.array([*rows, rows[-1]]).ravel()


def _check_length(count: int, what: str, axis: str, known: ValidationInfo) -> None:
    if axis in known.data and (count == 0 or count not in (1, len(known.data[axis]))):
        raise ValueError(f"It has {count} {what}, and {axis} has {len(known.data[axis])}.")


def _place(values: Floats, axis: tuple[float, ...]) -> tuple[Indices, Floats]:
    """The last point of the axis at or below each value, and how far the value lies towards the next."""
    position = np.interp(values, axis, np.arange(len(axis)))
    index = position.astype(np.intp)
    return index, position - index


def load_cell(name_or_file: str, folder: Path = Path()) -> CellModel:
    """A shipped cell by its name, or the user's from a file, which is looked for from `folder`."""
    path = shipped_file("cells", name_or_file) or folder / name_or_file
    if not path.is_file():
        names = shipped_names("cells")
        hint = did_you_mean(name_or_file, names) or f" Shipped: {', '.join(names)}."
        raise InputError(f"'{name_or_file}' is neither a file nor a shipped cell.{hint}")
    return Document.read(path).parse(CellModel)
