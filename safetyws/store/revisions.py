"""A project as git has it in one commit. Git is only read, and the project may be a subfolder of the repository."""

import os
import posixpath
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from safetyws.errors import InputError
from safetyws.files.text import check_size
from safetyws.model.project import Project
from safetyws.store.content import content_digest
from safetyws.store.loading import load_source
from safetyws.store.sources import MAIN_FILE, is_yaml

GIT_WAIT_S = 60

# Git sets these for its hooks, relative to a folder that need not be the project's.
_SET_IN_HOOKS = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")
_LFS_POINTER = b"version https://git-lfs.github.com/spec/"


class GitError(InputError):
    """Git is not installed, the folder is in no repository, or git knows no such revision."""


@dataclass(frozen=True)
class GitProvenance:
    commit: str
    committed_s: int  # since 1970
    changed: tuple[str, ...]  # the project's files that differ from the commit, line ends aside

    @property
    def short(self) -> str:
        return self.commit[:12]


def _git(root: Path, *arguments: str, given: bytes = b"") -> bytes:
    program = shutil.which("git")
    if program is None:
        raise GitError("git is not installed")
    environment = {name: value for name, value in os.environ.items() if name not in _SET_IN_HOOKS}
    try:
        done = subprocess.run(
            [program, *arguments], cwd=root, input=given, capture_output=True, env=environment, timeout=GIT_WAIT_S
        )
    except subprocess.TimeoutExpired as error:
        raise GitError(f"git did not answer within {GIT_WAIT_S} s") from error
    if done.returncode:
        complaint = done.stderr.decode("utf-8", errors="replace").strip().partition("\n")[0]
        raise GitError(f"git says: {complaint.removeprefix('fatal: ')}")
    return done.stdout


def _object_id(root: Path, name: str) -> str:
    """Git's id for a name. The name goes to git on standard input, where it cannot be taken for an option."""
    if name.isprintable():
        answer = _git(root, "cat-file", "--batch-check=%(objectname)", given=f"{name}\n".encode()).split()
        if len(answer) == 1 and answer != [b"missing"]:
            return answer[0].decode("ascii")
    raise GitError("git knows no such revision")


def find_commit(root: Path, revision: str) -> str:
    """The commit that a branch, a tag, a hash or an expression such as HEAD~2 stands for."""
    return _object_id(root, f"{_object_id(root, revision)}^{{commit}}")


class RevisionSource:
    """The project's folder in one commit."""

    def __init__(self, root: Path, commit: str) -> None:
        self.root = root
        self.commit = commit
        self._read: dict[str, bytes | None] = {}

    def names(self, folder: str) -> list[str]:
        listing = _git(self.root, "ls-tree", "-z", self.commit, "--", f"{folder or '.'}/")
        entries = (entry.partition("\t") for entry in listing.decode("utf-8", errors="replace").split("\0"))
        files = (name for facts, _, name in entries if " blob " in facts)
        return sorted(name for name in files if not posixpath.basename(name).startswith("."))

    def read(self, name: str) -> bytes | None:
        if name not in self._read:
            self._read[name] = self._blob(name) if name.isprintable() else None
        return self._read[name]

    def _blob(self, name: str) -> bytes | None:
        request = f"{self.commit}:./{name}\n".encode()
        answer = _git(self.root, "cat-file", "--batch=%(objecttype)", "--follow-symlinks", given=request)
        kind, _, content = answer.partition(b"\n")
        if kind != b"blob":
            return None
        check_size(len(content), name)
        if content.startswith(_LFS_POINTER):
            message = "The file is kept in Git LFS, and cannot be read from a revision. Compare iterations instead."
            raise InputError.at(name, None, "missing-file", message)
        return content[:-1]


def load_commit(root: Path, commit: str) -> Project:
    source = RevisionSource(root, commit)
    if source.read(MAIN_FILE) is None:
        raise InputError(f"That commit has no {MAIN_FILE} in this folder.")
    return load_source(source)


def provenance(project: Project) -> GitProvenance | None:
    """The commit that is checked out, and how the files that were read differ from it. None outside git."""
    if project.root is None:
        return None
    try:
        source = RevisionSource(project.root, find_commit(project.root, "HEAD"))
        if source.read(MAIN_FILE) is None:
            return None
        committed = filter(is_yaml, [*source.names(""), *source.names("catalogs")])
        committed_s = int(_git(project.root, "rev-list", "-1", "--timestamp", source.commit, "--").split()[0])
    except InputError:
        return None

    def differs(name: str) -> bool:
        try:
            then, now = source.read(name), project.files.get(name)
        except InputError:
            return True  # what cannot be compared is not known to be the same
        return then is None or now is None or content_digest(then) != content_digest(now)

    return GitProvenance(source.commit, committed_s, tuple(sorted(filter(differs, {*committed, *project.files}))))
