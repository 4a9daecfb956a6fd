"""Choosing the one table that a file is read for. Where two readings are possible, the user decides."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from safetyws.errors import Finding, InputError
from safetyws.tables.options import ReadOptions
from safetyws.tables.records.layout import Layout
from safetyws.tables.records.matching import named_columns
from safetyws.tables.records.scan import find_tables
from safetyws.tables.records.table import Table
from safetyws.tables.sheets import Book
from safetyws.wording import counted, did_you_mean

Preference = Callable[[Table, Sequence[Table]], bool]  # given a table and all the candidates: whether it is preferred


def find_table(
    book: Book, layouts: Sequence[Layout], options: ReadOptions, preferences: Sequence[Preference] = ()
) -> Table:
    """The table of the first layout that the file has. Each preference applies where some table passes it."""
    named = named_columns(layouts, options.columns)
    nearest: list[tuple[Layout, Table]] = []
    for layout in layouts:
        tables = find_tables(book, layout, options, named)
        if tables and not layout.lacks(tables[0].fields.keys()):
            return _checked(_choose(_joined(tables), options, preferences), named)
        nearest += [(layout, table) for table in tables if len(table.fields) > 1]
        if tables and len(layout.lacks(tables[0].fields.keys())) == 1 < len(layout.required) - 2:
            break  # only one column is missing: report that, and do not try the next layout
    if nearest:
        raise _missing_columns(*max(nearest, key=lambda entry: len(entry[1].fields)), named)
    kinds = " and no ".join(f"{layout.kind} ({_needs(layout)})" for layout in layouts)
    advice = "If it has one, name the header with --header-row and the columns with --column FIELD=LETTER."
    raise InputError.at(book.name, None, "no-table", f"The file has no header of a {kinds}. {advice}")


def _needs(layout: Layout) -> str:
    return ", ".join([*layout.required, *([" or ".join(layout.one_of[:3])] if layout.one_of else [])])


def _missing_columns(layout: Layout, table: Table, named: Mapping[str, str]) -> InputError:
    findings: list[Finding] = []
    for name in layout.lacks(table.fields.keys()):
        hint = did_you_mean(named.get(name, name), table.other_columns)
        message = f"The {layout.kind} ({table.place}) has no column for {name}.{hint}"
        advice = f"If it has one, name it with --column {name}=LETTER."
        findings += table.error("missing-column", f"{message} {advice}").findings
    return InputError(findings=findings)


def _ambiguous_columns(table: Table) -> InputError:
    findings: list[Finding] = []
    for name, columns in table.doubts.items():
        letter = columns[0].letter
        is_also_a_header = any(other.header.upper() == letter for other in table.columns)
        reference = f"'${letter}'" if is_also_a_header else letter
        message = f"{name} may be in column {' or '.join(map(str, columns))}."
        findings += table.error("ambiguous-column", f"{message} Say which with --column {name}={reference}.").findings
    return InputError(findings=findings)


def _joined(tables: Sequence[Table]) -> list[Table]:
    """Join the tables that follow each other under the same header, as it is repeated for each page or function."""

    def shape(table: Table) -> object:
        labels = [(column.index, column.header.casefold()) for column in table.columns if column.header]
        return table.sheet.name, table.is_titled_example, labels

    groups = (list(group) for _, group in groupby(tables, shape))
    return [replace(parts[0], rows=[row for part in parts for row in part.rows]) for parts in groups]


def _choose(tables: list[Table], options: ReadOptions, preferences: Sequence[Preference]) -> Table:
    left = tables
    if options.header_row is not None:
        left = [next(group) for _, group in groupby(tables, lambda table: table.sheet.name)]
    left = [table for table in left if table.rows] or left[:1]
    for prefer in preferences:
        left = [table for table in left if prefer(table, left)] or left
    if len(left) > 1:
        option = "--sheet" if len({table.sheet.name for table in left}) > 1 else "--header-row"
        places = "; ".join(f"{table.place} ({counted(len(table.rows), 'row')})" for table in left[:12])
        message = f"Several tables fit: {places}. Name one with {option}."
        raise InputError.at(left[0].book.name, None, "ambiguous-table", message)
    others = [table for table in tables if table is not left[0] and table.rows]
    others = [table for table in others if 2 * len(table.fields) > len(left[0].fields)]  # not a legend
    notes = [f"Not read: a similar table ({table.place}). --sheet and --header-row choose it." for table in others[:12]]
    return replace(left[0], passed_over=notes)


def _checked(table: Table, named: Mapping[str, str]) -> Table:
    if table.doubts:
        raise _ambiguous_columns(table)
    for name, wanted in named.items():
        if wanted and name not in table.fields:
            hint = did_you_mean(wanted, (column.title for column in table.columns))
            raise table.error("missing-column", f"--column {name}={wanted}: the table has no such column for it.{hint}")
    return table
