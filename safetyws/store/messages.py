"""What pydantic finds wrong with a record, said in the user's terms."""

from collections.abc import Iterator, Sequence
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from safetyws.wording import did_you_mean

_EXPECTED = {
    "string_type": "must be text. Put quotes around text that holds ': ' or begins with a bracket",
    "tuple_type": "must be a list",
    "dict_type": "must be a mapping of keys to values",
    "model_type": "must be a mapping of keys to values",
    "float_parsing": "must be a number, with a decimal point and no unit",
    "float_type": "must be a number",
    "finite_number": "must be a finite number",
    "int_parsing": "must be a whole number",
    "int_type": "must be a whole number",
    "bool_parsing": "must be true or false",
    "string_too_short": "must not be empty",
    "too_short": "must name at least one",
    "string_pattern_mismatch": "must be one line of text",
}


def describe(error: ErrorDetails, owner: str, part_type: type[BaseModel]) -> tuple[str, str]:
    """The rule and the message for one error in the record or section called `owner`."""
    path, kind, value = error["loc"], error["type"], error["input"]
    field = ".".join(step for step in path if isinstance(step, str))
    if kind == "extra_forbidden":
        return "unknown-key", f"{owner} has the unknown key '{field}'.{_advice(path, value, part_type)}"
    if kind == "missing":
        return "missing-key", f"{owner} needs the key '{field}'."
    if kind == "value_error":
        return "bad-value", f"{owner}, {field}: {error['msg'].removeprefix('Value error, ')}."
    expected = _EXPECTED.get(kind) or error["msg"].replace("Input should", "must").replace("String should", "must")
    found = f" (found '{value[:60]}')" if isinstance(value, str) and value else ""
    return "bad-value", f"{owner}{', ' if field else ''}{field}{found} {expected}."


def _advice(path: Sequence[str | int], value: Any, part_type: type[BaseModel]) -> str:
    if part_type.__name__ == "Claim" and tuple(path) == ("exposure",):
        return " A claim lowers severity or controllability, never exposure."
    for step in path[:-1]:
        if isinstance(step, str) and step in part_type.model_fields:
            part_type = next(_parts_in(part_type.model_fields[step].annotation), part_type)
    keys = [field.alias or name for name, field in part_type.model_fields.items()]
    if suggestion := did_you_mean(str(path[-1]), keys):
        return suggestion
    if value is None:
        return " If this is text after a comma inside { }, put quotes around the whole text."
    return " Your own fields go under 'extra'." if "extra" in keys else f" The keys here are {', '.join(keys)}."


def _parts_in(annotation: Any) -> Iterator[type[BaseModel]]:
    inner = get_args(annotation)
    if not inner and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in inner:
        yield from _parts_in(argument)
