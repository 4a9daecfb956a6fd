"""Where a project's files come from: a folder, or bytes in memory (an iteration, a revision, an edit not yet saved)."""

import posixpath
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from typing import Protocol

from safetyws.errors import InputError
from safetyws.files.text import read_bytes
from safetyws.store import journal

MAIN_FILE = "safety.yaml"
ITERATION_FILE = "iteration.json"  # marks a folder as a saved iteration


class Source(Protocol):
    def names(self, folder: str) -> list[str]:
        """The files directly in a folder ('' is the project's own), as sorted paths from the project."""

    def read(self, name: str) -> bytes | None:
        """A file's content, or None if it does not exist."""


def relative_name(written: str) -> str | None:
    """A path as the user wrote it, with forward slashes. None if it leads out of the project."""
    name = posixpath.normpath(written.replace("\\", "/"))
    leaves = name.split("/")[0] in ("", ".", "..") or PureWindowsPath(written).drive or "\0" in name
    return None if leaves else name


class MemorySource:
    """Files in memory, over another source if one is given. None hides a file."""

    def __init__(self, files: Mapping[str, bytes | None], below: Source | None = None) -> None:
        self.files = files
        self.below = below

    def names(self, folder: str) -> list[str]:
        here = {name for name in self.files if posixpath.dirname(name) == folder}
        lower = self.below.names(folder) if self.below else []
        return sorted(name for name in here.union(lower) if self.files.get(name, b"") is not None)

    def read(self, name: str) -> bytes | None:
        if name in self.files or self.below is None:
            return self.files.get(name)
        return self.below.read(name)


class FolderSource:
    """A folder, read once: it remembers what it saw, and can tell what has changed since."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.unfinished = journal.unfinished_changes(self.root)
        self._seen: dict[str, bytes | None] = dict(self.unfinished)
        self._listed: dict[str, list[str]] = {}

    def names(self, folder: str) -> list[str]:
        if folder not in self._listed:
            path = self.root / folder
            present = [entry.name for entry in path.iterdir() if not entry.is_dir()] if path.is_dir() else []
            on_disk = {posixpath.join(folder, name): b"" for name in present if not name.startswith(".")}
            self._listed[folder] = MemorySource({**on_disk, **self.unfinished}).names(folder)
        return self._listed[folder]

    def read(self, name: str) -> bytes | None:
        if name not in self._seen:
            path = journal.path_inside(self.root, name)
            self._seen[name] = read_bytes(path, name) if path.exists() else None
        return self._seen[name]

    def changed(self) -> list[str]:
        """The files that were read and differ now, and the YAML files that have come or gone."""
        now = FolderSource(self.root)
        came_or_went = {name for folder, names in self._listed.items() for name in set(names) ^ set(now.names(folder))}
        differ = {name for name, data in self._seen.items() if now.read(name) != data}
        return sorted(differ | set(filter(is_yaml, came_or_went)))


def is_yaml(name: str) -> bool:
    return name.lower().endswith(".yaml")


def open_folder(folder: Path) -> FolderSource:
    source = FolderSource(folder)
    present = source.names("")
    for name in () if MAIN_FILE in present else present:
        if name.casefold() in (MAIN_FILE, "safety.yml", f"{MAIN_FILE}.txt"):
            raise InputError(f"{source.root} is no project until {name} is called {MAIN_FILE}. Rename it.")
    if source.read(MAIN_FILE) is None:
        raise InputError(
            f"{source.root} is no project: it has no {MAIN_FILE}. "
            "Name the project with 'safetyws -C FOLDER ...', or start one with 'safetyws init FOLDER'."
        )
    return source
