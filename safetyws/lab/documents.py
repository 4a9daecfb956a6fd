"""The lab's YAML files (cells, campaigns): read into a model, with every fault at its line."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from safetyws.errors import Finding, InputError
from safetyws.files.text import read_text
from safetyws.files.yaml_reader import Loader, read_yaml
from safetyws.resources import shipped
from safetyws.wording import did_you_mean

MAX_BYTES = 2**20

Place = Sequence[str | int]
T = TypeVar("T")
Model = TypeVar("Model", bound=BaseModel)

OneOrMore = Annotated[tuple[T, ...], BeforeValidator(lambda one: one if isinstance(one, list | tuple) else (one,))]


class Settings(BaseModel):
    """A block of such a file: immutable, and strict about its keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True, allow_inf_nan=False)


@dataclass(frozen=True)
class Document:
    name: str
    text: str
    data: dict[str, Any]

    @classmethod
    def read(cls, path: Path) -> "Document":
        name = str(path)
        if path.is_file() and path.stat().st_size > MAX_BYTES:
            raise InputError.at(name, 1, "too-large", f"The file is larger than {MAX_BYTES // 2**20} MB.")
        text = read_text(path, name)
        data = read_yaml(text, name).data
        if not isinstance(data, dict):
            raise InputError.at(name, 1, "bad-value", "The file must hold keys and values, such as 'name: ...'.")
        return cls(name, text, data)

    def parse(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            raise InputError(findings=self.findings_of(error, model)) from error

    def findings_of(self, error: ValidationError, model: type[BaseModel], under: Place = ()) -> list[Finding]:
        problems = error.errors()
        places = [problem["loc"] for problem in problems]
        # A list whose only entry is wrong is also reported as too short, which says nothing new.
        telling = [one for one in problems if not any(place[:-1] == one["loc"] for place in places if place)]
        return self.findings(((*under, *one["loc"]), *_explain(one, model)) for one in telling)

    def findings(self, problems: Iterable[tuple[Place, str, str]]) -> list[Finding]:
        """Findings for problems given as place, rule and message."""
        root = yaml.compose(self.text, Loader)
        return [
            Finding(rule, "error", f"{_dotted(place)}{message}", file=self.name, line=_line_of(root, place))
            for place, rule, message in problems
        ]


def shipped_names(folder: str) -> list[str]:
    return sorted(path.stem for path in (shipped("catalogs") / "lab" / folder).glob("*.yaml"))


def shipped_file(folder: str, name: str) -> Path | None:
    return shipped("catalogs") / "lab" / folder / f"{name}.yaml" if name in shipped_names(folder) else None


def _dotted(place: Place) -> str:
    keys = ".".join(step for step in place if isinstance(step, str))
    return f"{keys}: " if keys else ""


def _line_of(node: yaml.Node | None, place: Place) -> int:
    line = node.start_mark.line if node else 0
    for step in place:
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if key.value == step:
                    line, node = key.start_mark.line, value
                    break
        elif isinstance(node, yaml.SequenceNode) and isinstance(step, int) and step < len(node.value):
            node = node.value[step]
            line = node.start_mark.line
    return int(line) + 1


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _models_in(inner)


def _keys_at(model: type[BaseModel], place: Place) -> list[str]:
    for step in place:
        if isinstance(step, str) and step in model.model_fields:
            model = next(_models_in(model.model_fields[step].annotation), model)
    return list(model.model_fields)


def _explain(problem: ErrorDetails, model: type[BaseModel]) -> tuple[str, str]:
    if problem["type"] == "extra_forbidden":
        known = _keys_at(model, problem["loc"][:-1])
        hint = did_you_mean(str(problem["loc"][-1]), known) or f" The keys here are {', '.join(known)}."
        return "unknown-key", f"There is no such key.{hint}"
    if problem["type"] == "missing":
        return "missing-key", "This key is needed."
    if problem["type"] == "value_error":
        return "bad-value", problem["msg"].removeprefix("Value error, ")
    if problem["type"] in ("model_type", "dict_type"):
        return "bad-value", "This must hold keys and values."
    given = problem["input"]
    shown = f", not '{given[:60]}'" if isinstance(given, str) else ", not empty" if given is None else ""
    expected = problem["msg"].split(", unable")[0].replace("Input should", "This must").replace("Tuple", "The list")
    return "bad-value", f"{expected.replace('valid tuple', 'list').replace(' after validation', '')}{shown}."
