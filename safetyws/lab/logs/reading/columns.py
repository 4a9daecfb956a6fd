"""A log's columns, each with a name of its own, what its header says, and what the channel map says."""

from collections import Counter
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from safetyws.errors import InputError
from safetyws.lab.logs.reading.channel_map import ChannelMap, ColumnEntry
from safetyws.lab.logs.reading.headers import Header, quantity_of, read_header, unit_of
from safetyws.lab.samples import Floats
from safetyws.tables.series.reading import NumericColumn, NumericTable
from safetyws.units import Unit
from safetyws.wording import did_you_mean, listed


@dataclass(frozen=True, eq=False)
class LogColumn:
    name: str
    source: NumericColumn
    header: Header
    entry: ColumnEntry | None = None

    @property
    def unit(self) -> Unit | None:
        return unit_of(self.entry.unit) if self.entry and self.entry.unit else self.header.unit

    @property
    def time_unit(self) -> Unit | None:
        return self.unit if self.entry and self.entry.unit else self.header.time_unit

    @property
    def as_logged(self) -> bool:
        return self.entry is not None and self.entry.as_logged

    def scaled(self, values: Floats) -> Floats:
        if self.entry is None or (self.entry.scale, self.entry.offset) == (1, 0):
            return values
        return values * self.entry.scale + self.entry.offset


def columns_of(table: NumericTable, channel_map: ChannelMap) -> list[LogColumn]:
    """Name each column and attach its entry of the channel map.

    Headers that repeat are told apart by the column's letter. An exact key of the map wins over a pattern.
    """
    titles = [" ".join(column.header.split()) for column in table.columns]
    repeats = Counter(titles)
    columns = [
        LogColumn(
            title if title and repeats[title] == 1 else f"{title or 'column'} {source.letter}", source, _header(source)
        )
        for title, source in zip(titles, table.columns, strict=True)
    ]
    for key in sorted(channel_map.channels, key=lambda key: "*" not in key):
        for column in matching(key, columns, table.name):
            columns[column.source.index] = replace(column, entry=channel_map.channels[key])
    return columns


def _header(source: NumericColumn) -> Header:
    """Read a header. If it names no quantity, add the group label above it, as `Voltage` above `Cell 1`."""
    header = read_header(source.header)
    if source.group and not header.is_time and quantity_of(header) is None:
        return read_header(f"{source.group} {source.header}")
    return header


def matching(key: str, columns: list[LogColumn], file: str) -> list[LogColumn]:
    """The columns that a name, a header (with or without its unit), a letter or a pattern stands for."""
    wanted = " ".join(key.split()).casefold()
    words = read_header(key).words
    pattern = wanted.replace("[", "[[]")
    for found in (
        (column for column in columns if column.name == key),
        (column for column in columns if wanted in (column.name.casefold(), column.source.header.strip().casefold())),
        (column for column in columns if "*" in key and fnmatchcase(column.name.casefold(), pattern)),
        (column for column in columns if "*" not in key and words and column.header.words == words),
        (column for column in columns if column.source.letter == key),
    ):
        if matches := list(found):
            return matches
    names = [column.name for column in columns]
    hint = did_you_mean(key, names) or f" It has {listed(names, most=12)}."
    raise InputError.at(file, None, "missing-column", f"The log has no column '{key}'.{hint}")
