"""Choosing the analysis among tables with similar headers, such as examples, legends and lists of goals."""

import re
from collections.abc import Sequence

from safetyws.exchange.hara.layout import DESCRIBING
from safetyws.exchange.sheets.rating_cells import is_class_of
from safetyws.model.asil import PARAMETERS
from safetyws.tables.cells.values import has_value
from safetyws.tables.headers import words
from safetyws.tables.records.search import Preference
from safetyws.tables.records.table import EXAMPLE, Table

_GUIDE = re.compile(r"\b(guide|guidance|instructions?|help|anleitung|hilfe)\b")


def _describes_events(table: Table, _: Sequence[Table]) -> bool:
    """Whether a row says what happens. A legend and an ASIL look-up table have classes too, but no such text."""
    return any(has_value(table.cell(row, field)) for row in table.rows for field in DESCRIBING)


def _is_rated(table: Table, _: Sequence[Table]) -> bool:
    return any(is_class_of(name, table.cell(row, name)) for row in table.rows for name in PARAMETERS)


def _is_no_goal_list(table: Table, _: Sequence[Table]) -> bool:
    first = min(table.fields, key=lambda name: table.fields[name].index)
    return not first.startswith("goal") or "situation" in table.fields


def _is_named_example(table: Table) -> bool:
    return any(pattern.search(words(table.sheet.name)) for pattern in (EXAMPLE, _GUIDE))


def _is_not_titled_example(table: Table, others: Sequence[Table]) -> bool:
    """False for a table whose title calls it an example.

    A title such as 'HARA of the demo vehicle' may only name the item. It passes if its rivals are on example sheets.
    """
    may_name_the_item = len(table.example_title.split()) > 2 and not _is_named_example(table)
    rivals = [other for other in others if not other.is_titled_example]
    return not table.is_titled_example or (may_name_the_item and bool(rivals) and all(map(_is_named_example, rivals)))


def _is_not_named_example(table: Table, others: Sequence[Table]) -> bool:
    """False for a table on a sheet named like 'Example', unless its length or the tables' titles speak for it."""
    is_much_longer = all(len(table.rows) > 2 * len(other.rows) for other in others if other is not table)
    has_title_for_it = not table.is_titled_example and any(other.is_titled_example for other in others)
    return is_much_longer or has_title_for_it or not _is_named_example(table)


NOT_AN_EXAMPLE: tuple[Preference, ...] = (
    _is_not_titled_example,
    lambda table, _: not table.sheet.hidden,
)
THE_HARA: tuple[Preference, ...] = (
    _describes_events,
    *NOT_AN_EXAMPLE,
    _is_rated,
    _is_no_goal_list,
    lambda table, _: "id" in table.fields or "situation" in table.fields,
    _is_not_named_example,
)
