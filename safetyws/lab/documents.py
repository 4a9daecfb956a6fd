"""The lab's YAML files (cells, campaigns): read into a model, with every fault at its line."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError

from safetyws.errors import Finding, InputError
from safetyws.files.text import read_text
from safetyws.files.validation import KeyPath, Validated, explain
from safetyws.files.yaml_outline import LineFinder
from safetyws.files.yaml_reader import read_yaml
from safetyws.resources import shipped

MAX_BYTES = 2**20

T = TypeVar("T")

OneOrMore = Annotated[tuple[T, ...], BeforeValidator(lambda one: one if isinstance(one, list | tuple) else (one,))]


class Settings(BaseModel):
    """A block of such a file: immutable, and strict about its keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True, allow_inf_nan=False)


@dataclass(frozen=True)
class Document:
    """A file that has been read as YAML, and not yet validated."""

    name: str
    data: dict[str, Any]
    lines: LineFinder

    @classmethod
    def read(cls, path: Path) -> "Document":
        name = str(path)
        text = read_text(path, name, MAX_BYTES)
        document = read_yaml(text, name)
        if not isinstance(document.data, dict):
            raise InputError.at(name, 1, "bad-value", "The file must hold keys and values, such as 'name: ...'.")
        return cls(name, document.data, LineFinder(text, document))

    def parse(self, model: type[Validated], block: dict[str, Any] | None = None, under: KeyPath = ()) -> Validated:
        """Validate the whole file, or else the given block, which stands at `under` in it."""
        try:
            return model.model_validate(self.data if block is None else block)
        except ValidationError as error:
            raise InputError(findings=[self.finding(*one) for one in explain(error, model, under=under)]) from error

    def finding(self, path: KeyPath, rule: str, message: str) -> Finding:
        first_line = min(self.lines.document.key_lines.values(), default=1)
        return Finding(rule, "error", message, file=self.name, line=self.lines.line_of(path, first_line))


def shipped_names(folder: str) -> list[str]:
    return sorted(path.stem for path in (shipped("catalogs") / "lab" / folder).glob("*.yaml"))


def shipped_file(folder: str, name: str) -> Path | None:
    return shipped("catalogs") / "lab" / folder / f"{name}.yaml" if name in shipped_names(folder) else None
