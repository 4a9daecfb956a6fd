"""What a report was made from. Nothing here reads the clock, so the same project gives the same report."""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from safetyws import __version__
from safetyws.errors import InputError
from safetyws.model.project import Project
from safetyws.store import revisions


@dataclass(frozen=True)
class Provenance:
    version: str
    date: str | None  # from SOURCE_DATE_EPOCH, or else from the commit that holds exactly these files
    git: revisions.GitProvenance | None
    sha256: Mapping[str, str]  # by the file's path in the project
    own_templates: list[str]  # they can change anything that the report says


def provenance_of(project: Project) -> Provenance:
    git = revisions.provenance(project)
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if not epoch and git and not git.changed:
        epoch = str(git.committed_s)
    hashes = {name: hashlib.sha256(data).hexdigest() for name, data in sorted(project.files.items())}
    return Provenance(__version__, _date(epoch) if epoch else None, git, hashes, _own_templates(project.root))


def _own_templates(root: Path | None) -> list[str]:
    if root is None:
        return []
    paths = [path for folder in ("report", "shared") for path in (root / "templates" / folder).rglob("[!.]*")]
    paths.append(root / "templates" / "workshop" / "minutes_parts.html")  # the chapter on reviews draws on it
    return sorted(path.relative_to(root).as_posix() for path in paths if path.is_file())


def _date(epoch: str) -> str:
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date().isoformat()
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(f"SOURCE_DATE_EPOCH is '{epoch}', and must be whole seconds since 1970.") from error
