"""`key=value` from a command line, applied to a record as it is written.

The notation needs no brackets, braces or nested quotes, which no two shells treat alike. Whether the values are
valid is left to the store, which judges them as it does those in a file.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from safetyws.errors import InputError
from safetyws.model.shapes import Shape, settable_fields
from safetyws.wording import comma_separated, did_you_mean

EMPTY_LIST = "[]"
MOST_STEPS = 10

_ASSIGNMENT = re.compile(r"([^=]+?)([+-]?=)(.*)", re.DOTALL)
_NUMBER = re.compile(r"[+-]?([0-9]{1,15}(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,2})?")
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Assignment:
    key: str
    operator: str  # =, += or -=
    value: str

    @property
    def steps(self) -> list[str]:
        return self.key.split(".")

    def error(self, message: str) -> InputError:
        return InputError(f"{self.key}{self.operator}{self.value[:60]}: {message}")


def parse_assignments(words: Sequence[str]) -> list[Assignment]:
    assignments = []
    for word in words:
        if word.startswith("-"):
            option = word.partition("=")[0]
            raise InputError(f"There is no option {option}. A field is written as {option.lstrip('-')}=VALUE.")
        match = _ASSIGNMENT.fullmatch(word)
        if match is None:
            raise InputError(
                f"'{word}' is not KEY=VALUE. Write no space around '=', and put double quotes around a value with "
                'spaces or commas, as in name="Cell fire".'
            )
        assignment = Assignment(match[1].strip(), match[2], match[3].strip())
        if not all(assignment.steps) or len(assignment.steps) > MOST_STEPS:
            raise assignment.error(f"a key is up to {MOST_STEPS} names with a dot between each two.")
        assignments.append(assignment)
    return assignments


def apply_assignments(
    data: dict[str, Any], shape: Shape, assignments: Sequence[Assignment], is_id: Callable[[str], bool]
) -> dict[str, Any]:
    """The changed data. An id of the project is taken whole, even if it holds a comma."""
    command = _Command(shape, is_id)
    for assignment in assignments:
        data = command.apply(data, assignment)
    return data


def as_list(written: Any) -> list[Any]:
    """A list of one may be written without brackets."""
    return list(written) if isinstance(written, list) else [] if written is None else [written]


class _Command:
    """The assignments of one command. It remembers what they have set so far."""

    def __init__(self, shape: Shape, is_id: Callable[[str], bool]) -> None:
        self.shape, self.is_id = shape, is_id
        self.already_set: set[tuple[str, ...]] = set()
        self.newest_entry: dict[tuple[str, ...], int] = {}

    def apply(self, data: dict[str, Any], assignment: Assignment) -> dict[str, Any]:
        self.assignment = assignment
        return self._assign(data, self.shape, assignment.steps, ()) or {}

    def _assign(self, old: Any, shape: Shape, steps: list[str], path: tuple[str, ...]) -> Any:
        """The new value in place of `old`. None leaves the key out."""
        if not steps and not self.assignment.value:
            if self.assignment.operator != "=":
                raise self.assignment.error("the value is missing.")
            return None
        if shape.form == "list":
            return self._in_list(as_list(old), shape, steps, path) if steps else self._list(as_list(old), shape, path)
        if shape.form in ("block", "mapping") or (shape.form == "free" and steps):
            return self._in_block(old, shape, steps, path)
        if steps:
            raise self.assignment.error(f"{'.'.join(path)} takes one value, and has no parts.")
        if self.assignment.operator != "=":
            raise self.assignment.error("+= and -= are for lists. Write '='.")
        if path in self.already_set:
            raise self.assignment.error("the key is given twice, and takes one value.")
        self.already_set.add(path)
        return self._value(self.assignment.value, shape)

    def _value(self, text: str, shape: Shape) -> Any:
        if shape.form == "number":
            if not _NUMBER.fullmatch(text):
                raise self.assignment.error("it takes a number, with a decimal point and no unit.")
            return int(text) if text.lstrip("+-").isdecimal() else float(text)
        if shape.form == "truth":
            if text.lower() not in _TRUTH:
                raise self.assignment.error("it takes true or false.")
            return _TRUTH[text.lower()]
        for choice in shape.choices:
            is_its_number = text.isdecimal() and text == choice[1:]  # 2 for S2
            if is_its_number or text.casefold() == choice.casefold():
                return choice
        return text

    def _in_block(self, old: Any, shape: Shape, steps: list[str], path: tuple[str, ...]) -> Any:
        if not steps and not shape.main:
            example = next(iter(shape.fields), "KEY")
            raise self.assignment.error(f"name a part of it, as in {self.assignment.key}.{example}=VALUE.")
        block = _as_block(old, shape)
        key, *rest = steps or [shape.main or ""]
        if shape.form == "block":
            key = self._known_key(key, shape, path)
        elif shape.entry.form != "free":
            key, rest = ".".join(steps), []  # a column's or a condition's name may hold a dot
        block[key] = self._assign(block.get(key), shape.fields.get(key, shape.entry), rest, (*path, key))
        if block[key] is None:
            del block[key]
        return block or None

    def _known_key(self, written: str, shape: Shape, path: tuple[str, ...]) -> str:
        key = written.lower().replace("-", "_")
        if key in shape.fields:
            return key
        known = [name for name, _ in settable_fields(self.shape)]
        deeper = next((name for name in known if name.endswith(f".{key}")), None)
        advice = f" Did you mean {deeper}?" if deeper else did_you_mean(key, shape.fields)
        own = " Your own fields go under extra.KEY." if "extra" in shape.fields else ""
        keys = ", ".join(name for name in shape.fields if path or any(k.split(".")[0] == name for k in known))
        raise self.assignment.error(f"there is no key '{written}'.{advice or f' The keys are {keys}.{own}'}")

    def _list(self, entries: list[Any], shape: Shape, path: tuple[str, ...]) -> list[Any] | None:
        """`=` replaces the list the first time that a command names it, and adds to it from then on."""
        operator, text, entry = self.assignment.operator, self.assignment.value, shape.entry
        if operator == "=" and text == EMPTY_LIST:
            return []
        if operator == "=" and path not in self.already_set:
            entries = []
        self.already_set.add(path)
        if entry.form == "block" and not entry.main:
            raise self.assignment.error("entries of this list are written in the file, not from the command line.")
        named = entry.fields[entry.main] if entry.main else entry
        is_split = named.form == "word" and not self.is_id(text)
        texts = comma_separated(text) if is_split else [text]
        if not texts:
            raise self.assignment.error("the value is missing.")
        for value in (self._value(part, named) for part in texts):
            if operator == "-=":
                del entries[self._position_of(value, entries, entry)]
                self.newest_entry.pop(path, None)
            elif entry.main:
                entries.append({entry.main: value})
                self.newest_entry[path] = len(entries) - 1
            elif value not in entries:
                entries.append(value)
        if len(texts) > 1:
            self.newest_entry.pop(path, None)
        return self._unless_emptied(entries, path)

    def _unless_emptied(self, entries: list[Any], path: tuple[str, ...]) -> list[Any] | None:
        """With no `active_in` a measure is always active, so taking away its last mode must leave an empty list."""
        return entries if entries or path == ("active_in",) else None

    def _position_of(self, value: Any, entries: list[Any], entry: Shape) -> int:
        names = [str(_as_block(one, entry).get(entry.main) if entry.main else one).strip() for one in entries]
        found = [position for position, name in enumerate(names) if name == value]
        found = found or [position for position, name in enumerate(names) if name.casefold() == value.casefold()]
        if not found:
            raise self.assignment.error(f"the list does not hold {value}. It holds {', '.join(names) or 'nothing'}.")
        if len(found) > 1:
            example = f"{self.assignment.key}.{found[0] + 1}="
            raise self.assignment.error(f"{len(found)} entries match. Remove one by its number, as in {example}")
        return found[0]

    def _in_list(self, entries: list[Any], shape: Shape, steps: list[str], path: tuple[str, ...]) -> list[Any] | None:
        """Set a field of a list's entry: the one with that number, the one that this command added, or the only one."""
        name = ".".join(path)
        if not entries:
            raise self.assignment.error(f"{name} has no entry yet. Begin one first, with {name}=VALUE.")
        if steps[0].isdecimal():
            position, steps = int(steps[0][:9]) - 1, steps[1:]
            if not 0 <= position < len(entries):
                raise self.assignment.error(f"the entries of {name} are numbered from 1 to {len(entries)}.")
        elif path in self.newest_entry or len(entries) == 1:
            position = self.newest_entry.get(path, 0)
        else:
            example = f"{name}.2.{'.'.join(steps)}"
            raise self.assignment.error(f"{name} has {len(entries)} entries. Say which, as in {example}.")
        entries[position] = self._assign(entries[position], shape.entry, steps, (*path, str(position + 1)))
        if entries[position] is None:
            del entries[position]
            self.newest_entry.pop(path, None)
        return self._unless_emptied(entries, path)


def _as_block(written: Any, shape: Shape) -> dict[str, Any]:
    """`severity: S2` is short for `severity: {class: S2}`."""
    if isinstance(written, dict):
        return dict(written)
    return {shape.main: written} if shape.main and written is not None else {}
