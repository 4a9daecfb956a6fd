"""Checking a file's data against a pydantic model, and saying what is wrong in the user's terms.

Projects, catalogs, imported sheets and the lab's files all get their messages from here. A model may have a class
variable `key_advice`, which gives a sentence of its own for a key that people expect it to have.
"""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any, NamedTuple, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from safetyws.wording import did_you_mean

KeyPath = Sequence[str | int]  # the keys and list positions that lead to a value
Validated = TypeVar("Validated", bound=BaseModel)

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
    "bool_type": "must be true or false",
    "string_too_short": "must not be empty",
    "too_short": "must have at least {min_length} entries, and has {actual_length}",
    "too_long": "must have no more than {max_length} entries",
}


class Mistake(NamedTuple):
    path: KeyPath
    rule: str
    message: str


def validate_without_blanks(model: type[Validated], data: Any, nested: bool = True) -> Validated:
    """Validate the data, taking a known key with nothing after it as left out. Raises ValidationError.

    Without `nested`, only the outermost keys may be blank. Blanks are looked for after a first attempt has failed,
    so valid data cost nothing more.
    """
    try:
        return model.model_validate(data)
    except ValidationError as error:
        blanks = [one["loc"] for one in error.errors() if one["input"] is None and one["type"].endswith("_type")]
        pruned = deepcopy(data)
        if not [path for path in blanks if path and (nested or len(path) == 1) and _remove_blank(pruned, path)]:
            raise
    return validate_without_blanks(model, pruned, nested)


def _remove_blank(data: Any, path: KeyPath) -> bool:
    for step in path[:-1]:
        if isinstance(data, list) or not isinstance(step, int):  # a list of one may be written without brackets
            data = data[step]
    return isinstance(data, dict) and data.pop(path[-1], "") is None


def explain(error: ValidationError, model: type[BaseModel], owner: str = "", under: KeyPath = ()) -> Iterator[Mistake]:
    """Each mistake in the data. `owner` names the record, and `under` is the path to the data in their file."""
    details = error.errors(include_url=False)
    for detail in details:
        inner = detail["loc"]
        # A list whose entries are all wrong is also reported as too short, which would mislead.
        if detail["type"] != "too_short" or not any(one["loc"][: len(inner)] == inner != one["loc"] for one in details):
            path = (*under, *inner)
            yield Mistake(path, *_rule_and_message(detail, model, owner, dotted(path)))


def dotted(path: KeyPath) -> str:
    """The keys of a path, as in `severity.class`."""
    return ".".join(step for step in path if isinstance(step, str))


def _rule_and_message(detail: ErrorDetails, model: type[BaseModel], owner: str, key: str) -> tuple[str, str]:
    kind, value = detail["type"], detail["input"]
    subject = ", ".join(filter(None, (owner, key)))
    if kind == "extra_forbidden":
        advice = _advice_on_key(model, detail["loc"], value)
        return "unknown-key", f"{owner or 'The file'} has the unknown key '{key}'.{advice}"
    if kind == "missing":
        return "missing-key", f"{owner or 'The file'} needs the key '{key}'."
    if kind == "value_error":
        cause = detail["msg"].removeprefix("Value error, ")
        return "bad-value", f"{subject and subject + ': '}{cause}{'' if cause.endswith(('.', '?')) else '.'}"
    found = f" (found '{value[:60]}')" if isinstance(value, str) and value else " (left empty)" * (value is None)
    return "bad-value", f"{subject}{found} {_expected(detail)}."


def _expected(detail: ErrorDetails) -> str:
    kind, limits = detail["type"], detail.get("ctx", {})
    if kind == "too_short" and limits["min_length"] == 1:
        return "must name at least one"
    if kind == "string_pattern_mismatch" and not detail["input"].isprintable():
        return "must be one line of text"
    if kind == "string_type" and detail["input"] is None:
        return "must be text"
    if kind in _EXPECTED:
        return _EXPECTED[kind].format_map(limits)
    return detail["msg"].replace("Input should", "must").replace("String should", "must")


def _advice_on_key(model: type[BaseModel], path: KeyPath, value: Any) -> str:
    for step in path[:-1]:
        if isinstance(step, str) and step in model.model_fields:
            model = next(_models_in(model.model_fields[step].annotation), model)
    if advice := getattr(model, "key_advice", {}).get(path[-1]):
        return f" {advice}"
    keys = [field.alias or name for name, field in model.model_fields.items()]
    if suggestion := did_you_mean(str(path[-1]), keys):
        return suggestion
    known = "" if "extra" in keys else f" The keys here are {', '.join(keys)}."
    if value is None:
        return f" If this is text after a comma inside {{ }}, put quotes around the whole text.{known}"
    return known or " Your own fields go under 'extra'."


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    inner = get_args(annotation)
    if not inner and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in inner:
        yield from _models_in(argument)
