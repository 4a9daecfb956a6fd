"""The units that loggers write, and how each becomes the unit that the detectors use."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from safetyws.lab.logs.log import TEMPERATURES, Quantity

Dimension = Literal["time", "voltage", "current", "temperature", "pressure", "concentration", "percent", "other"]


@dataclass(frozen=True)
class Unit:
    """`value * scale + offset` is in s, V, A, °C or bar."""

    symbol: str
    dimension: Dimension
    scale: float = 1.0
    offset: float = 0.0


_SPELLINGS = {
    Unit("s", "time"): "s sec secs second seconds sek sekunden 秒",
    Unit("ms", "time", 1e-3): "ms msec millis millisecond milliseconds",
    Unit("µs", "time", 1e-6): "us μs usec micros microseconds",
    Unit("ns", "time", 1e-9): "ns nanoseconds",
    Unit("min", "time", 60): "min mins minute minutes minuten",
    Unit("h", "time", 3600): "h hr hrs hour hours std stunden",
    Unit("d", "time", 86400): "day days",
    Unit("V", "voltage"): "v volt volts vdc",
    Unit("mV", "voltage", 1e-3): "mv millivolt millivolts mvdc",
    Unit("A", "current"): "a amp amps ampere amperes adc",
    Unit("mA", "current", 1e-3): "ma milliamp milliamps",
    Unit("kA", "current", 1e3): "ka",
    Unit("°C", "temperature"): "c °c degc celsius oc gradc degreec degreesc degcelsius degreescelsius cel",
    Unit("K", "temperature", 1, -273.15): "k °k degk kelvin",
    Unit("°F", "temperature", 5 / 9, -32 * 5 / 9): "f °f degf fahrenheit degreesf",
    Unit("bar", "pressure"): "bar barg bara",
    Unit("mbar", "pressure", 1e-3): "mbar mbarg mbara hpa",
    Unit("Pa", "pressure", 1e-5): "pa",
    Unit("kPa", "pressure", 1e-2): "kpa kpag",
    Unit("MPa", "pressure", 10): "mpa",
    Unit("psi", "pressure", 0.0689476): "psi psig psia",
    Unit("atm", "pressure", 1.01325): "atm",
    Unit("Torr", "pressure", 0.00133322): "torr mmhg",
    Unit("ppm", "concentration"): "ppm ppmv",
    Unit("ppb", "concentration"): "ppb",
    Unit("vol%", "concentration"): "vol% %vol %lel",
    Unit("%", "percent", 0.01): "% pct percent",
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_FOREIGN = re.compile(r"k?n|lbf?s?|kgf?|[cmμu]?m|inch|[mk]?wh?|m?ah|[mkμ]?(ohms?|ω)|k?j|g|k?hz|rpm|km|mph|.+/.+")

DIMENSION_OF: dict[Quantity, Dimension] = {
    Quantity.VOLTAGE: "voltage",
    Quantity.PACK_VOLTAGE: "voltage",
    Quantity.CURRENT: "current",
    Quantity.PRESSURE: "pressure",
    Quantity.SOC: "percent",
    **dict.fromkeys(TEMPERATURES, "temperature"),
}
"""Gas, smoke and fault channels are compared only with themselves, so any unit serves."""


def unit_of(text: str) -> Unit | None:
    """The unit that the text spells, or None if it is no unit. Force, power, rates and the like are `other`."""
    spelling = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    spelling = re.sub(r"[\s_.()\[\]]|â(?=°)", "", spelling)
    spelling = re.sub(r"^[?\ufffd]+(?=[cf]$)", "°", spelling)  # a degree sign that an export has lost
    if spelling in _UNITS:
        return _UNITS[spelling]
    return Unit(text.strip(), "other") if _FOREIGN.fullmatch(spelling) else None


def symbols(dimension: Dimension) -> str:
    return ", ".join(unit.symbol for unit in _SPELLINGS if unit.dimension == dimension)
