import re
from pathlib import Path

import pytest

from tests.tools import needs

TESTS = Path(__file__).parent


@pytest.mark.parametrize("tool", ["chromium", "libreoffice", "poppler"])
@pytest.mark.parametrize(("ci", "outcome"), [("true", pytest.fail), ("false", pytest.skip), ("", pytest.skip)])
def test_a_missing_tool_fails_in_ci_and_skips_elsewhere(tool, ci, outcome, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("SAFETYWS_CHROMIUM", raising=False)
    monkeypatch.setenv("CI", ci)
    with pytest.raises((pytest.fail.Exception, pytest.skip.Exception), match=f"{tool} is missing") as raised:
        needs(tool)
    assert raised.type is outcome.Exception


def test_no_test_looks_for_a_tool_by_itself():
    own_search = re.compile(r"""shutil\.which|importorskip\((?!"resource")""")  # Windows has no `resource`
    others = (path for path in TESTS.rglob("*.py") if path != Path(__file__))
    assert [path.name for path in others if own_search.search(path.read_text(encoding="utf-8"))] == []
