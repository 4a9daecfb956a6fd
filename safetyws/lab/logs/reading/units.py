"""The dimension that each quantity of a log is measured in."""

from safetyws import units
from safetyws.lab.logs.log import TEMPERATURES, Quantity

DIMENSION_OF: dict[Quantity, str] = {
    Quantity.VOLTAGE: "voltage",
    Quantity.PACK_VOLTAGE: "voltage",
    Quantity.CURRENT: "current",
    Quantity.PRESSURE: "pressure",
    Quantity.SOC: "percent",
    **dict.fromkeys(TEMPERATURES, "temperature"),
}
"""Gas, smoke and fault channels are compared only with themselves, so any unit serves."""

_IN_LOGS = {"time", "concentration", *DIMENSION_OF.values()}


def unit_of(text: str) -> units.Unit | None:
    """The unit that the text spells, if any. One that no channel is measured in, such as km/h, counts as `other`."""
    unit = units.unit_of(text)
    return unit if unit is None or unit.dimension in _IN_LOGS else units.Unit(text.strip(), units.OTHER)
