"""What a kind of table looks like: its fields, and the headers that people give them."""

import re
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property, lru_cache

from safetyws.tables.cells.numbers import is_number
from safetyws.tables.cells.units import split_unit
from safetyws.tables.cells.values import Cell, text_of
from safetyws.tables.headers import Column, words
from safetyws.tables.records.table import Row

OWN_FIELD = "Extra: "  # begins the header of a user's own field in the sheets that we write
NAMED_BY_USER = 1000
_EXACT = 900
_BEST_PATTERN = 800
_SECOND_SET = 400  # taken off the rank of a column that repeats a rating after measures
_LONGEST_HEADER = 300
_SPACED_OUT = re.compile(r"(\w ){2,}\w")  # S e v, as narrow columns on paper forms are headed
_PRIMES = ("'", "’", "′")  # S' is the S after measures
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@dataclass(frozen=True, eq=False)
class Field:
    """`patterns` and `unless` are regular expressions over a header's `words`: lower case, single spaces."""

    name: str
    patterns: tuple[str, ...]  # each matches a whole header; the best comes first
    unless: str = ""  # a header with these words is another field's
    accepts: Callable[[Cell], bool] | None = None  # of two columns, the one with such cells is taken
    must_fit: bool = False  # a column of other cells is never taken
    signature: re.Pattern[str] | None = None  # cells that identify the field under any header, as S3 does
    is_legend: Callable[[Sequence[Cell]], bool] | None = None  # a column beside the table that only lists the values
    meaning: Callable[[Cell], object] = text_of  # two columns whose meanings agree in every row are not ambiguous
    first_wins: bool = False  # of several columns that fit, the first is taken without asking

    @cached_property
    def _compiled(self) -> list[re.Pattern[str]]:
        return [re.compile(pattern) for pattern in self.patterns]

    def rank(self, forms: tuple[str, ...]) -> int:
        """How well the forms of a header, the fullest first, name this field; 0 for not at all."""
        for place, pattern in enumerate(self._compiled):
            if any(map(pattern.fullmatch, forms)):
                is_vetoed = self.unless and re.search(rf"\b(?:{self.unless})\b", forms[0])
                return 0 if is_vetoed else _BEST_PATTERN - place
        return 0


@dataclass
class ColumnAssignment:
    """Each field's column, and the fields for which several columns are as good as each other."""

    columns: Sequence[Column]
    sample: Sequence[Row]
    named: Set[str]  # the fields that the user chose columns for
    taken: dict[str, Column]
    doubts: dict[str, list[Column]]

    @property
    def free(self) -> list[Column]:
        taken = set(self.taken.values())
        return [column for column in self.columns if column not in taken]


@dataclass(frozen=True, eq=False)
class Layout:
    kind: str  # as in "The file holds no ..."
    fields: tuple[Field, ...]
    required: tuple[str, ...]
    one_of: tuple[str, ...] = ()  # at least one of these is required too
    is_data: Callable[[Cell], bool] = is_number  # a cell that no header row has
    second_set: str = ""  # words that mark a column as a repeat after measures
    forgives_typos: bool = False
    settle: Callable[[ColumnAssignment], None] | None = None  # corrects an assignment by the columns' order

    def lacks(self, found: Set[str]) -> list[str]:
        missing = [name for name in self.required if name not in found]
        return missing + ([self.one_of[0]] if self.one_of and found.isdisjoint(self.one_of) else [])

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        patterns = " ".join(" ".join((*field.patterns, field.unless)) for field in self.fields)
        spellings = f"{patterns} {re.sub(r'.[?]', '', patterns)} {self.second_set}"
        return frozenset(re.findall(r"[a-z]{4,}", re.sub(r"\\.", " ", spellings)))

    def ranks(self, column: Column) -> dict[str, int]:
        """The fields that the column's header may name."""
        return _ranks(self, column.header[:_LONGEST_HEADER], column.group[:_LONGEST_HEADER])

    def fields_named(self, cell: Cell) -> Set[str]:
        """The fields that the cell would name as a header."""
        return _ranks(self, text_of(cell)[:_LONGEST_HEADER], "").keys()


@lru_cache(maxsize=8192)
def _corrected(layout: Layout, word: str) -> str:
    if len(word) < 5 or word in layout.vocabulary:
        return word
    alike = [known for known in layout.vocabulary if known[0] == word[0] and abs(len(known) - len(word)) <= 2]
    return next(iter(get_close_matches(word, alike, n=1, cutoff=0.85)), word)


def _forms(layout: Layout, header: str) -> tuple[str, ...]:
    """The forms of a header that are matched: in full, without its unit, without brackets, and its first line."""
    texts = (header, split_unit(_BRACKETS.sub(" ", header))[0], _BRACKETS.sub(" ", header), header.partition("\n")[0])
    forms = [re.sub(r"^(\d+ )+(?=\D)", "", words(text)) for text in texts]  # columns may be numbered
    forms += [form.replace(" ", "") for form in forms if _SPACED_OUT.fullmatch(form)]
    if layout.forgives_typos:
        forms = [" ".join(_corrected(layout, word) for word in form.split()[:12]) for form in forms]
    return tuple(forms)


@lru_cache(maxsize=8192)
def _ranks(layout: Layout, header: str, group: str) -> dict[str, int]:
    if not header or header.startswith(OWN_FIELD):
        return {}
    forms = _forms(layout, header)
    above = _forms(layout, group)[2] if group else ""
    if above:
        forms = (*forms, f"{above} {forms[0]}", f"{above} {forms[2]}")
    is_second = layout.second_set and (
        header.endswith(_PRIMES) or re.search(rf"\b(?:{layout.second_set})\b", f"{above} {forms[0]}")
    )
    ranks = {field.name: _EXACT if header == field.name else field.rank(forms) for field in layout.fields}
    return {name: rank - (_SECOND_SET if is_second else 0) for name, rank in ranks.items() if rank}
