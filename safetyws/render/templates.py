"""The template environment: sandboxed, autoescaping, and limited to the shipped and the project's templates."""

import re
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path, PurePath
from types import BuiltinFunctionType, FunctionType, MappingProxyType
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateError, TemplateNotFound, TemplateSyntaxError
from jinja2.loaders import split_template_path
from jinja2.runtime import LoopContext
from jinja2.sandbox import ImmutableSandboxedEnvironment

from safetyws.errors import InputError
from safetyws.files.text import read_text
from safetyws.resources import shipped

SHIPPED_PREFIX = "shipped/"

_PLAIN_TYPES = (str, dict, MappingProxyType, list, tuple, set, frozenset, bool, int, float, range)
_TRUSTED_PACKAGES = frozenset({"safetyws", "jinja2", "markupsafe"})
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text with a replacement mark for each character that HTML and SVG cannot hold."""
    return _UNPRINTABLE.sub("\ufffd", text)


class _Loader(BaseLoader):
    """A project's template wins over the shipped one, which it can still extend as `shipped/NAME`."""

    def __init__(self, project: Path | None) -> None:
        self._project = project.resolve() if project else None

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        parts = split_template_path(template.removeprefix(SHIPPED_PREFIX))
        path, name = shipped("templates").joinpath(*parts), "/".join([f"{SHIPPED_PREFIX}templates", *parts])
        if self._project and not template.startswith(SHIPPED_PREFIX):
            own = self._project.joinpath("templates", *parts)
            if own.is_file():
                path, name = own, "/".join(["templates", *parts])
                if not own.resolve().is_relative_to(self._project):
                    raise InputError.at(name, None, "template", "This is a link to a file outside the project.")
        if not path.is_file():
            raise TemplateNotFound(template)
        changed_ns = path.stat().st_mtime_ns
        return read_text(path, name), name, lambda: path.is_file() and path.stat().st_mtime_ns == changed_ns


class _Sandbox(ImmutableSandboxedEnvironment):
    """Stricter than jinja's own: libraries have public methods that read files, so templates call none of theirs."""

    def getattr(self, obj: Any, attribute: str) -> Any:
        """A large report reads a million fields. Plain values of our own records need none of the slow checks."""
        kind: type = type(obj)
        if (_is_our_data(kind) or kind is LoopContext) and attribute[:1] != "_":
            value = getattr(obj, attribute, Ellipsis)
            kind_of_value: type = type(value)
            if value is None or _is_inert(kind_of_value):
                return value
        return super().getattr(obj, attribute)

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if (
            attr.startswith("_")
            or isinstance(value, PurePath)
            or (callable(value) and not self.is_safe_callable(value))
        ):
            return False
        return super().is_safe_attribute(obj, attr, value)

    def is_safe_callable(self, obj: Any) -> bool:
        inner = obj.__dict__.get("__wrapped__") if isinstance(obj, FunctionType) else obj  # jinja wraps str.format
        if isinstance(inner, BuiltinFunctionType):
            return isinstance(inner.__self__, _PLAIN_TYPES)
        package = (getattr(obj, "__module__", None) or "").partition(".")[0]
        return (package in _TRUSTED_PACKAGES or obj is dict) and super().is_safe_callable(obj)


@cache
def _is_our_data(kind: type) -> bool:
    return kind.__module__.startswith("safetyws.") and not issubclass(kind, type | list | dict | set)


@cache
def _is_inert(kind: type) -> bool:
    return kind in _PLAIN_TYPES or (_is_our_data(kind) and "__call__" not in dir(kind))


def environment(project: Path | None = None) -> Environment:
    """A new environment, in which `templates/` of the project's folder overrides the shipped templates."""
    return _Sandbox(
        loader=_Loader(project),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,
    )


def render(templates: Environment, name: str, context: Mapping[str, object]) -> str:
    with mistakes_located():
        return printable(templates.get_template(name).render(context))


@contextmanager
def mistakes_located() -> Iterator[None]:
    """Turns a mistake in a project's own template into an error at its file and line."""
    try:
        yield
    except TemplateSyntaxError as error:
        raise InputError.at(error.filename, error.lineno, "template", f"{error.message}") from error
    except (TemplateError, ArithmeticError, LookupError, RecursionError, TypeError, ValueError) as error:
        own = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith("templates/")]
        if not own:
            raise
        cause = f"There is no template {error.name}." if isinstance(error, TemplateNotFound) else str(error)
        raise InputError.at(own[-1].filename, own[-1].lineno, "template", cause) from error
