"""What a report was made from. Nothing here reads the clock, so the same project gives the same report."""

import hashlib
import os
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from safetyws import __version__
from safetyws.errors import InputError
from safetyws.model.project import Project
from safetyws.store.sources import is_yaml

_GIT_TIMEOUT_S = 20


@dataclass(frozen=True)
class Provenance:
    version: str
    date: str | None  # from SOURCE_DATE_EPOCH, or else from the commit that holds exactly these files
    revision: str | None
    uncommitted: tuple[str, ...]  # the files that differ from that revision
    sha256: Mapping[str, str]  # by the file's path in the project


def provenance_of(project: Project) -> Provenance:
    revision, committed_at = _git(project.root, "log", "-1", "--no-show-signature", "--format=%H %ct").split() or [
        "",
        "",
    ]
    uncommitted = _uncommitted(project) if revision else ()
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip() or ("" if uncommitted else committed_at)
    hashes = {name: hashlib.sha256(data).hexdigest() for name, data in sorted(project.files.items())}
    return Provenance(__version__, _date(epoch) if epoch else None, revision or None, uncommitted, hashes)


def _date(epoch: str) -> str:
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date().isoformat()
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(f"SOURCE_DATE_EPOCH is '{epoch}', and must be whole seconds since 1970.") from error


def _git(folder: Path | None, *arguments: str) -> str:
    """Git's answer, or nothing where there is no git or no repository."""
    if folder is None:
        return ""
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, capture_output=True, timeout=_GIT_TIMEOUT_S, check=True)
    except (OSError, subprocess.SubprocessError):
        return ""
    return done.stdout.decode("utf-8", errors="replace")


def _uncommitted(project: Project) -> tuple[str, ...]:
    """Compares the bytes that were assessed, not the disk as it is now. Windows line ends are no difference."""
    entries = (entry.partition("\t") for entry in _git(project.root, "ls-tree", "-rz", "HEAD").split("\0") if entry)
    committed = {name: facts.split()[-1] for facts, _, name in entries}

    def is_committed(name: str, data: bytes) -> bool:
        blob = committed.get(name, "")
        algorithm = "sha256" if len(blob) == 64 else "sha1"
        forms = (b"blob %d\0%b" % (len(form), form) for form in (data, data.replace(b"\r\n", b"\n")))
        return any(hashlib.new(algorithm, form, usedforsecurity=False).hexdigest() == blob for form in forms)

    changed = [name for name, data in project.files.items() if not is_committed(name, data)]
    removed = [name for name in committed if is_yaml(name) and "/" not in name and name not in project.files]
    return tuple(sorted(name for name in changed + removed if not name.startswith(".")))
