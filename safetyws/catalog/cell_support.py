"""The onset temperature and the gas of a runaway of an element's cells, to support a judgement of severity."""

from dataclasses import dataclass

from safetyws.catalog.entries import CellEntry

MOLAR_VOLUME_L_PER_MOL = 24.465  # an ideal gas at 25 °C and 101.325 kPa
CO_G_PER_MOL = 28.01

_SCALING_LIMITS = (
    "One cell's gas is multiplied by the count, as if every cell ran away. It says nothing of how far or how fast a "
    "runaway spreads.",
    "Volumes are for an ideal gas at 25 °C and 101.3 kPa. Hot gas takes more room, and what a person breathes depends "
    "on the space and its ventilation.",
    "The figures support a judgement of severity. They set no class.",
)


@dataclass(frozen=True, slots=True)
class CellSupport:
    """A figure that the cell's entry does not give is None."""

    cell: CellEntry
    count: int
    onset_c: float
    gas_mol: float
    gas_l: float
    gas_spread_l: float | None
    co_l: float | None
    co_g: float | None
    limits: tuple[str, ...]


def cell_support(cell: CellEntry, count: int) -> CellSupport:
    gas_mol = count * cell.gas_mmol / 1000
    gas_l = gas_mol * MOLAR_VOLUME_L_PER_MOL
    co_percent = cell.gas_percent.get("CO")
    return CellSupport(
        cell=cell,
        count=count,
        onset_c=cell.onset_c,
        gas_mol=gas_mol,
        gas_l=gas_l,
        gas_spread_l=None if cell.gas_spread_mmol is None else gas_l * cell.gas_spread_mmol / cell.gas_mmol,
        co_l=None if co_percent is None else gas_l * co_percent / 100,
        co_g=None if co_percent is None else gas_mol * co_percent / 100 * CO_G_PER_MOL,
        limits=(*cell.limits, *_SCALING_LIMITS),
    )
