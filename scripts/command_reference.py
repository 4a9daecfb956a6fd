"""Write docs/commands.md from the command line's own definitions. `make docs` runs this.

It reads each command's help and parameters, and not the text of `--help`, whose layout depends on the terminal and on
the release of typer.
"""

import inspect
import re
from collections.abc import Iterator
from enum import Enum
from pathlib import Path
from textwrap import dedent
from typing import Literal, get_args, get_origin, get_type_hints

import typer

from safetyws.cli.main import build_program

PAGE = Path(__file__).parents[1] / "docs" / "commands.md"
INTRODUCTION = """\
# Command reference

<!-- Written by scripts/command_reference.py. Change the command's help, then run `make docs`. -->

Every command and option. `safetyws COMMAND --help` prints the same in a terminal. Words in capitals stand for your own
values, and brackets mark what you may leave out. [Scripts and notebooks](python.md) describes the JSON."""


def commands_from(command, name: str) -> Iterator[tuple[str, object]]:
    """A command and all those below it, each with its full name."""
    yield name, command
    if hasattr(command, "list_commands"):
        context = typer.Context(command)
        for word in sorted(command.list_commands(context)):
            yield from commands_from(command.get_command(context, word), f"{name} {word}")


def annotation_of(command, parameter):
    return get_type_hints(inspect.unwrap(command.callback), include_extras=True)[parameter.name]


def help_of(command, parameter) -> str:
    """Some releases of typer lose an argument's help, so it is also looked for in the annotation."""
    declared = (parameter, *get_args(annotation_of(command, parameter)))
    return next((part.help for part in declared if getattr(part, "help", None)), "")


def choices_of(annotation) -> list[str]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return [member.value for member in annotation]
    return [choice for inner in get_args(annotation) for choice in choices_of(inner)]


def placeholder(command, parameter) -> str:
    """What stands for the parameter's value: its choices, or a word in capitals."""
    word = parameter.opts[-1].lstrip("-").upper()
    return parameter.metavar or "|".join(choices_of(annotation_of(command, parameter))) or word


def is_argument(parameter) -> bool:
    return parameter.param_type_name == "argument"


def spelling(command, parameter) -> str:
    """The parameter as a user types it."""
    if is_argument(parameter):
        value = placeholder(command, parameter).strip("[]")
        return f"{value.removesuffix('...')}..." if parameter.nargs == -1 else value
    flags = ", ".join([*parameter.opts, *parameter.secondary_opts])
    return flags if parameter.is_flag else f"{flags} {placeholder(command, parameter)}"


def usage(command, name: str) -> str:
    words = [name]
    for parameter in sorted(command.params, key=is_argument, reverse=True):
        if parameter.required:
            words.append(spelling(command, parameter))
        elif is_argument(parameter):
            words.append(f"[{spelling(command, parameter)}]")
    if any(not parameter.required and not is_argument(parameter) for parameter in command.params):
        words.append("[OPTIONS]")
    if hasattr(command, "list_commands"):
        words.append("[COMMAND]" if command.invoke_without_command else "COMMAND")
    return " ".join(words)


def as_markdown(text: str) -> str:
    """Plain text on one line, with the characters that Markdown would take for markup escaped."""
    return re.sub(r"([\\*<\[])", r"\\\1", " ".join(text.split()))


def meaning(command, parameter) -> str:
    text = as_markdown(help_of(command, parameter))
    if type(parameter.default) in (int, float) or (isinstance(parameter.default, str) and parameter.default):
        text += f" Default: `{parameter.default}`."
    if not is_argument(parameter) and parameter.multiple and "repeat" not in text.lower():
        text += " Can be repeated."
    return text.strip()


def table(heading: tuple[str, str], rows: list[tuple[str, str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in (heading, *rows)]
    return "\n".join([lines[0], "|---|---|", *lines[1:]])


def paragraphs(command) -> list[str]:
    return inspect.cleandoc(command.help or "").split("\n\n")


def unwrapped(lines: list[str]) -> str:
    """Examples with each command on one line, so that it can be pasted into any shell."""
    return re.sub(r" *\\?\n +", " ", dedent("\n".join(lines)))


def help_blocks(command) -> Iterator[str]:
    """The help as Markdown. A paragraph that starts with a backspace keeps its lines, as it does in the terminal."""
    for paragraph in paragraphs(command):
        if not paragraph.startswith("\b"):
            yield as_markdown(paragraph)
            continue
        lines = paragraph.splitlines()[1:]
        if lines[0].endswith(":"):
            yield lines.pop(0)
        yield f"```\n{unwrapped(lines)}\n```"


def section(command, name: str) -> Iterator[str]:
    yield f"{'###' if name.count(' ') > 1 else '##'} {name}"
    yield f"`{usage(command, name)}`"
    yield from help_blocks(command)
    rows = [
        (f"`{spelling(command, parameter)}`", meaning(command, parameter))
        for parameter in command.params
        if help_of(command, parameter) or not is_argument(parameter)
    ]
    if rows:
        yield table(("Argument or option", "Meaning"), rows)


def reference() -> str:
    commands = dict(commands_from(build_program(), "safetyws"))
    index = [
        (f"[`{name.removeprefix('safetyws ')}`](#{name.replace(' ', '-')})", as_markdown(paragraphs(command)[0]))
        for name, command in commands.items()
        if name.count(" ") == 1
    ]
    sections = [block for name, command in commands.items() for block in section(command, name)]
    return "\n\n".join([INTRODUCTION, table(("Command", "Does"), index), *sections]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
