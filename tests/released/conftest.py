"""What the release of format 1 offers, which every later release must still offer.

The expected data, here and in the fixtures `released-format-1` and `stored-format-1`, were taken from that release and
are never regenerated. A failure means that a user's script, template or project would break: mend the source.
These tests use public interfaces only, and never object to something that was added.
"""

import json
import shutil
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.fixture(scope="session")
def released():
    """Read one of the files that say what was released."""
    return lambda name: json.loads((FIXTURES / "released-format-1" / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture
def stored(tmp_path):
    """A copy of the project that the release stored. Its workbooks and its ReqIF file lie beside it."""
    shutil.copytree(FIXTURES / "stored-format-1", tmp_path, dirs_exist_ok=True)
    return tmp_path / "project"
