"""The channel map, in which a user gives the quantity, unit and clock of columns whose headers are unclear."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, ValidationError, field_validator, model_validator

from safetyws.errors import InputError
from safetyws.files.validation import explain
from safetyws.lab.documents import Document, OneOrMore, Settings
from safetyws.lab.logs.log import DIMENSION_OF, Quantity
from safetyws.tables.cells.numbers import CellError
from safetyws.tables.cells.units import seconds_of
from safetyws.units import symbols, unit_of
from safetyws.wording import did_you_mean

TIME, IGNORE = "time", "ignore"
ROLES = (TIME, *(quantity.value for quantity in Quantity), IGNORE)
LARGEST_OFFSET_S = 1e10

_DIMENSION_OF_ROLE = {TIME: "time"} | {quantity.value: dimension for quantity, dimension in DIMENSION_OF.items()}
_OffsetS = Annotated[float, Field(gt=-LARGEST_OFFSET_S, lt=LARGEST_OFFSET_S)]


class ColumnEntry(Settings):
    """A logged value becomes `value * scale + offset`, and that is in `unit`."""

    quantity: str
    unit: str | None = None
    scale: float = 1.0
    offset: float = 0.0
    clock: str | None = None  # its time column
    as_logged: bool = False  # keep every reading, even one that looks like a sensor's fault

    @field_validator("quantity")
    @classmethod
    def _is_known(cls, text: str) -> str:
        role = "-".join(text.casefold().replace("_", " ").split())
        if role not in ROLES:
            hint = did_you_mean(role, ROLES) or f" Choose from {', '.join(ROLES)}."
            raise ValueError(f"There is no quantity '{text}'.{hint}")
        return role

    @model_validator(mode="after")
    def _unit_fits(self) -> Self:
        dimension = _DIMENSION_OF_ROLE.get(self.quantity)
        if self.unit and dimension and unit_of(self.unit, dimension) is None:
            raise ValueError(f"'{self.unit}' is no unit of {self.quantity}. Choose from {symbols(dimension)}.")
        if self.scale == 0:
            raise ValueError("A scale of 0 would erase the channel. Use the quantity 'ignore'.")
        return self


def _spelled_out(entry: object) -> object:
    """`voltage:mV` is short for `{quantity: voltage, unit: mV}`."""
    if not isinstance(entry, str):
        return entry
    quantity, _, unit = entry.partition(":")
    return {"quantity": quantity, "unit": unit or None}


class ChannelMap(Settings):
    """Keys are headers, column letters, or patterns with `*`. A column that is not named is recognised as usual."""

    channels: dict[str, Annotated[ColumnEntry, BeforeValidator(_spelled_out)]] = Field(default_factory=dict)
    offsets_s: dict[str, _OffsetS] = Field(default_factory=dict)
    no_value: OneOrMore[float] = ()
    discharge: Literal["positive", "negative"] | None = None

    def with_channels(self, assignments: Iterable[str]) -> "ChannelMap":
        """With more entries, each written `COLUMN=QUANTITY` or `COLUMN=QUANTITY:UNIT`."""
        channels = dict(self.channels)
        for assignment in assignments:
            column, _, entry = assignment.rpartition("=")
            if not column.strip():
                raise InputError(f"'{assignment}' names no column. Write it like \"Analog 1=voltage:mV\".")
            try:
                channels[column.strip()] = ColumnEntry.model_validate(_spelled_out(entry))
            except ValidationError as error:
                raise InputError(next(explain(error, ColumnEntry, owner=assignment)).message) from error
        return self.model_copy(update={"channels": channels})

    def with_offsets(self, assignments: Iterable[str]) -> "ChannelMap":
        """With more offsets, each written `CLOCK=SECONDS`. Bare seconds are for the second of two clocks."""
        offsets_s = dict(self.offsets_s)
        for assignment in assignments:
            clock, _, text = assignment.rpartition("=")
            try:
                offset_s = seconds_of(text.strip(), 1.0, None)
            except CellError as error:
                raise InputError(f'The offset {error}. Write it like "Time 2=-120".') from error
            if abs(offset_s) >= LARGEST_OFFSET_S:
                raise InputError(f"The offset '{assignment}' is longer than any log.")
            offsets_s[clock.strip()] = offset_s
        return self.model_copy(update={"offsets_s": offsets_s})


def read_channel_map(path: Path | None) -> ChannelMap:
    return Document.read(path).parse(ChannelMap) if path else ChannelMap()
