"""Output: results to standard output, everything else to standard error. Users' text is never markup."""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence

from safetyws.errors import Finding
from safetyws.wording import and_more, first_lines

WIDTH = 80
MOST_FINDINGS_ON_STDERR = 200

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _plain(text: str) -> str:
    return _CONTROL.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def _width() -> int:
    return shutil.get_terminal_size((WIDTH, 24)).columns if sys.stdout.isatty() else WIDTH


def say(text: str = "") -> None:
    """One line of a result, as it is."""
    print(_plain(text))


def paragraph(text: str, indent: str = "") -> None:
    """A result in sentences, wrapped to the terminal. `indent` begins the first line."""
    hanging = " " * len(indent)
    print(
        textwrap.fill(_plain(text), _width(), initial_indent=indent, subsequent_indent=hanging, break_on_hyphens=False)
    )


def note(*lines: str) -> None:
    """Progress or advice, on standard error."""
    for line in lines:
        print(_plain(line), file=sys.stderr, flush=True)


def warn(*warnings: str) -> None:
    note(*(f"warning: {warning}" for warning in warnings))


def show_facts(facts: Iterable[tuple[str, str | None]], label_width: int) -> None:
    """Labels with their texts beside them. Empty ones are left out."""
    for label, text in facts:
        if text:
            paragraph(text, f"  {label:<{label_width}}")


def show_rest(count: int, most: int | None, indent: str = "", advice: str = "") -> None:
    """After the first `most` of `count` entries, say how many were left out, if any."""
    if most is not None and count > most:
        say(indent + and_more(count - most, advice))


def show_json(data: object) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def show_findings(findings: Sequence[Finding], *, to_stderr: bool = False) -> None:
    """One finding a line, unwrapped, so that editors and CI can link to its place."""
    lines = [str(finding) for finding in findings]
    if to_stderr:
        note(*first_lines(lines, MOST_FINDINGS_ON_STDERR))
    else:
        for line in lines:
            say(line)


def show_table(headers: Sequence[str], rows: Iterable[Sequence[object]], *, wrap: Sequence[str] = ()) -> None:
    """A table that fits the terminal and cuts nothing off. The columns named in `wrap` give way first."""
    from rich import box  # slow to import, and many commands print no table
    from rich.cells import cell_len
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    cells = [["-" if cell is None else _plain(str(cell)) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(headers, *cells, strict=True)]
    needed = sum(min(width, 12) if name in wrap else width for name, width in zip(headers, widths, strict=True))
    others_fit = needed + 2 * len(headers) <= _width()
    table = Table(box=box.SIMPLE_HEAD, safe_box=True, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for header in headers:
        table.add_column(Text(header), overflow="fold", no_wrap=others_fit and header not in wrap)
    for row in cells:
        table.add_row(*map(Text, row))
    console = Console(width=_width(), highlight=False, color_system=None)
    with console.capture() as captured:
        console.print(table)
    for line in captured.get().splitlines():
        print(line.rstrip().replace("─", "-"))
