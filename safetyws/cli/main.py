"""The `safetyws` program: global options, and the one place where failures become messages and exit codes."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Annotated

import typer
from typer.core import TyperGroup

from safetyws import __version__
from safetyws.cli import terminal
from safetyws.cli.loading import Program
from safetyws.errors import Finding, InputError, SafetywsError


def _show_version(wanted: bool) -> None:
    if wanted:
        terminal.say(f"safetyws {__version__}")
        raise typer.Exit


def _options(
    context: typer.Context,
    project: Annotated[Path, typer.Option("-C", "--project", metavar="PROJECT", help="The project's folder.")] = Path(),
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Keep a battery's safety case in plain files, and recompute it from evidence.

    \b
    Examples:
      safetyws audit my-hara.xlsx
      safetyws init demo --example phev-battery
      safetyws -C demo report --out out

    Exit codes: 0 fine, 1 errors found or action refused, 2 unusable input.
    """
    context.obj = project


@cache
def build_program() -> TyperGroup:
    app = typer.Typer(
        cls=Program,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": terminal.WIDTH},
    )
    app.callback()(_options)
    return typer.main.get_group(app)


def _report(error: SafetywsError, as_json: bool) -> int:
    terminal.show_findings(error.findings, to_stderr=True)
    if error.message:
        terminal.note(f"error: {error.message}")
    if as_json:
        findings = error.findings or (Finding("failed", "error", error.message),)
        terminal.show_json({"error": str(error), "findings": [finding.as_json() for finding in findings]})
    return error.exit_code


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit code."""
    as_json = "--json" in arguments
    try:
        # Without windows_expand_args=False, a rationale with *, ~ or % would be expanded on Windows.
        build_program()(list(arguments), prog_name="safetyws", windows_expand_args=False)
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else 0
    except SafetywsError as error:
        return _report(error, as_json)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _report(InputError(f"{place}{error.strerror or error}."), as_json)
    except Exception as error:
        if os.environ.get("SAFETYWS_DEBUG"):
            raise
        advice = "Please report it; SAFETYWS_DEBUG=1 shows the details."
        return _report(SafetywsError(f"A fault in safetyws ({type(error).__name__}: {error}). {advice}"), as_json)
    return 0


def main() -> None:
    gc.set_threshold(200_000, 50, 100)  # loading makes millions of objects, and next to no cycles
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    code = run(sys.argv[1:])
    gc.freeze()  # spares the interpreter a last search through all of them
    sys.exit(code)
