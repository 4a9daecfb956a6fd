"""Parameters that several commands make from the same options, such as how a table is read."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from inspect import Parameter, Signature, signature
from typing import Any, get_args


@dataclass(frozen=True)
class MadeBy:
    """A parameter of `Annotated[T, MadeBy(maker)]` gets what `maker` returns, whose own options stand in its place."""

    maker: Callable[..., Any]
    without: Collection[str] = ()  # the maker's options that this command does not offer


def unfolded(function: Callable[..., Any]) -> Callable[..., Any]:
    """The function as typer needs it, with one parameter for each argument and option."""
    own, makers, offered = signature(function).parameters, {}, dict[str, Parameter]()
    for name, parameter in own.items():
        if made := next((one for one in get_args(parameter.annotation) if isinstance(one, MadeBy)), None):
            maker = unfolded(made.maker)
            options = {key: one for key, one in signature(maker).parameters.items() if key not in made.without}
            makers[name] = maker, options
            offered |= options
        else:
            offered[name] = parameter.replace(kind=Parameter.KEYWORD_ONLY)

    def call(**given: Any) -> Any:
        for name, (maker, options) in makers.items():
            given[name] = maker(**{key: given[key] for key in options if key in given})
        return function(**{name: given[name] for name in own if name in given})

    call.__doc__, call.__annotations__ = function.__doc__, {name: one.annotation for name, one in offered.items()}
    call.__signature__ = Signature(list(offered.values()))  # type: ignore[attr-defined]
    return call
