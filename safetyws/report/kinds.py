"""Where the report shows each kind of record. A kind with no chapter of its own gets a plain table."""

from typing import NamedTuple

from safetyws.model.fields import Record
from safetyws.model.model import KINDS, Model
from safetyws.model.shapes import label_of, own_fields, written_fields
from safetyws.wording import spelt_out

WITH_A_CHAPTER = (
    *("elements", "functions", "failures", "hazards", "situations", "events", "goals"),
    *("measures", "requirements", "evidence", "claims", "waivers", "reviews"),
)


class Fact(NamedTuple):
    label: str
    text: str
    ids: list[str]  # the records that the field names


class PlainTable(NamedTuple):
    title: str
    rows: list[tuple[Record, list[Fact]]]


def plain_tables(model: Model) -> list[PlainTable]:
    return [
        PlainTable(label_of(kind), [(record, _facts(record)) for record in records.values()])
        for kind in KINDS
        if kind not in WITH_A_CHAPTER and (records := model.of_kind(kind))
    ]


def _facts(record: Record) -> list[Fact]:
    written = written_fields(record, with_defaults=True)
    return [
        Fact(
            label_of(key),
            value if isinstance(value, str) else spelt_out(value),
            [link.target for link in record.links() if link.path[0] == key] if key in record.linked else [],
        )
        for key in own_fields(type(record))
        if (value := written[key]) not in (None, "", [], {})
    ]
