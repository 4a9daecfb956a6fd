"""The source files that make up a user's detector, so that results are never reused after one has changed."""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path


def imported_from(folder: Path, source: str | bytes) -> list[Path]:
    """The modules and packages in `folder` that the source imports, itself or through one another."""
    found: set[Path] = set()
    unread = [source]
    while unread:
        for name in _imported_names(unread.pop()):
            files = {folder / f"{name}.py", *(folder / name).rglob("*.py")} - found
            new = [file for file in files if file.is_file()]
            found.update(new)
            unread += (file.read_bytes() for file in new)
    return _in_order(found)


def of_package(module_name: str) -> list[Path]:
    """All of the package that an imported module belongs to; for a lone module, what it imports from beside it."""
    top = sys.modules[re.split("[.:]", module_name)[0]]
    if hasattr(top, "__path__"):
        patterns = ("*.py", "*.so", "*.pyd")
        return _in_order({file for folder in top.__path__ for one in patterns for file in Path(folder).rglob(one)})
    if not getattr(top, "__file__", None):
        return []
    file = Path(str(top.__file__))
    is_installed = file.parent.name in ("site-packages", "dist-packages")  # its neighbours are other libraries
    return [file] if is_installed else [file, *imported_from(file.parent, file.read_bytes())]


def _imported_names(source: str | bytes) -> Iterator[str]:
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module.partition(".")[0]


def _in_order(files: set[Path]) -> list[Path]:
    """Sort alike on every system. Windows would sort paths without regard to case."""
    return sorted(files, key=Path.as_posix)
