"""What each field of a record takes, read off the record's own definition, so that a new field needs no work here."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from safetyws.model.asil import PARAMETERS, class_name
from safetyws.model.claims import Claim
from safetyws.model.fields import MAX_ID_LENGTH, Record
from safetyws.model.hara import Event, Judgement, Situation

Form = Literal["text", "word", "number", "truth", "list", "mapping", "block", "free"]

WRITTEN_BY_ACCEPTING = "accepted"


@dataclass(frozen=True)
class Shape:
    """A `word` is an id or one of a few choices. Only a list of words is split at commas."""

    form: Form
    inner: "Shape | None" = None  # of a list's entries, or of a mapping's values
    fields: Mapping[str, "Shape"] = field(default_factory=dict)  # of a block
    main: str | None = None  # the field of a block that a bare value sets
    choices: tuple[str, ...] = ()
    is_required: bool = False
    description: str = ""

    @property
    def entry(self) -> "Shape":
        return self.inner or Shape("free")

    def takes(self, links_to: Sequence[str] = ()) -> str:
        """In words, for a field that names records of these kinds, or of none."""
        if self.form == "list":
            return f"list of: {self.entry.takes(links_to)}"
        if self.main:
            return self.fields[self.main].takes(links_to)
        word = f"id among the {' or '.join(links_to)}" if links_to else "name"
        words = {"word": word, "truth": "true, false", "free": "text"}
        return ", ".join(self.choices) or words.get(self.form, self.form)


@cache
def shape_of(part: type[BaseModel]) -> Shape:
    fields = {
        info.alias or name: replace(
            _shape(info.annotation, info.metadata), is_required=info.is_required(), description=info.description or ""
        )
        for name, info in part.model_fields.items()
    }
    first = next(iter(fields))
    has_main = issubclass(part, Judgement) or (fields[first].is_required and not issubclass(part, Record))
    return Shape("block", fields=fields, main=first if has_main else None)


def _shape(annotation: Any, notes: list[Any]) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(arguments[0], [*notes, *arguments[1:]])
    if origin in (Union, UnionType):
        return _shape(next(argument for argument in arguments if argument is not NoneType), notes)
    if origin is Literal:
        return Shape("word", choices=arguments)
    if origin is tuple:
        return Shape("list", _shape(arguments[0], []))
    if origin is dict:
        return Shape("mapping", _shape(arguments[1], []))
    if annotation is str:
        return Shape("word" if any(getattr(note, "max_length", 0) == MAX_ID_LENGTH for note in notes) else "text")
    if annotation in (int, float):
        listed = (getattr(note, "json_schema", {}).get("enum", ()) for note in notes)
        classes = tuple(choice for choices in listed for choice in choices if isinstance(choice, str))
        return Shape("word", choices=classes) if classes else Shape("number")
    if annotation is bool:
        return Shape("truth")
    return Shape("free") if annotation is Any else shape_of(annotation)


def own_fields(kind: type[Record]) -> dict[str, Shape]:
    """The fields that a kind adds to those of every record."""
    return {key: shape for key, shape in shape_of(kind).fields.items() if key not in Record.model_fields}


def label_of(key: str) -> str:
    """A heading for a field or a kind: `Reaction time (s)` for `reaction_time_s`."""
    return key.removesuffix("_s").replace("_", " ").capitalize() + " (s)" * key.endswith("_s")


def written_fields(part: BaseModel, with_defaults: bool = False) -> dict[str, Any]:
    """The fields that are set, with classes as users write them: S2, not 2."""
    fields = part.model_dump(mode="json", by_alias=True, exclude_defaults=not with_defaults)
    for name in set(PARAMETERS).intersection(fields):
        if isinstance(part, Claim):
            fields[name] = class_name(name, fields[name])
        elif isinstance(part, Event) and "class" in fields[name]:
            fields[name]["class"] = class_name(name, fields[name]["class"])
    if isinstance(part, Situation) and "suggested_exposure" in fields:
        fields["suggested_exposure"] = class_name("exposure", part.suggested_exposure)
    return fields


def settable_fields(shape: Shape, prefix: str = "") -> Iterator[tuple[str, Shape]]:
    """Every dotted key that takes a value. KEY stands for a key of the user's own."""
    for name, inner in shape.fields.items():
        if name == shape.main or (not prefix and name in ("id", WRITTEN_BY_ACCEPTING)):
            continue
        block = inner.entry if inner.form == "list" else inner
        if inner.form == "mapping":
            yield f"{prefix}{name}.KEY", replace(inner.entry, description=inner.description)
        elif block.form != "block" or block.main:
            yield prefix + name, inner
        yield from settable_fields(block, f"{prefix}{name}.")


def describe_fields(part: type[BaseModel]) -> list[dict[str, Any]]:
    """For each key that can be set: what it takes, whether it is required, and what it means."""
    linked = {key.removesuffix(".id").removesuffix(".into"): to for key, to in getattr(part, "linked", {}).items()}
    return [
        {
            "key": key,
            "takes": one.takes(linked.get(key, ())),
            "required": one.is_required,
            "description": one.description,
        }
        for key, one in settable_fields(shape_of(part))
    ]
