"""Telling an analysis from the examples that come with its template."""

import re
from collections.abc import Sequence

from safetyws.tables.headers import words
from safetyws.tables.records.search import Preference
from safetyws.tables.records.table import EXAMPLE, Table

_GUIDE = re.compile(r"\b(guide|guidance|instructions?|help|anleitung|hilfe)\b")


def _is_named_example(table: Table) -> bool:
    return any(pattern.search(words(table.sheet.name)) for pattern in (EXAMPLE, _GUIDE))


def _is_not_titled_example(table: Table, others: Sequence[Table]) -> bool:
    """False for a table whose title calls it an example.

    A title such as 'HARA of the demo vehicle' may only name the item. It passes if its rivals are on example sheets.
    """
    may_name_the_item = len(table.example_title.split()) > 2 and not _is_named_example(table)
    rivals = [other for other in others if not other.is_titled_example]
    return not table.is_titled_example or (may_name_the_item and bool(rivals) and all(map(_is_named_example, rivals)))


def is_not_named_example(table: Table, others: Sequence[Table]) -> bool:
    """False for a table on a sheet named like 'Example', unless its length or the tables' titles speak for it."""
    is_much_longer = all(len(table.rows) > 2 * len(other.rows) for other in others if other is not table)
    has_title_for_it = not table.is_titled_example and any(other.is_titled_example for other in others)
    return is_much_longer or has_title_for_it or not _is_named_example(table)


NOT_AN_EXAMPLE: tuple[Preference, ...] = (_is_not_titled_example, lambda table, _: not table.sheet.hidden)
