"""The recipes of docs/extending.md, followed on a copy of the package."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import openpyxl
import pytest

from tests.project_files import replace
from tests.report.pages import Page

ROOT = Path(__file__).parents[2]


def code_of(heading):
    page = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    section = page.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    return [textwrap.dedent(block) for block in re.findall(r"```\w+\n(.*?) *```", section, re.DOTALL)]


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    root = tmp_path_factory.mktemp("extended")
    for folder in ("safetyws", "templates", "catalogs"):
        shutil.copytree(ROOT / folder, root / folder)
    package = root / "safetyws"

    def insert(name, before, code, indent=""):
        replace(package, name, before, textwrap.indent(code, indent) + before)

    declaration, registration = code_of("A kind of record")
    import_line, _, field_line = registration.splitlines(keepends=True)
    (package / "model" / "supplier.py").write_text(declaration, encoding="utf-8")
    insert("model/model.py", "FORMAT = 1", import_line)
    insert("model/model.py", "    reviews: Mapping", field_line, "    ")

    (rule,) = code_of("A rule of `check`")
    insert("analysis/checks/hara.py", '@rule("missing-goal"', rule)

    key, function, row = code_of("A criterion")
    insert("model/claims.py", "    runs_min:", key + "forgotten_min: float | None = None\n", "    ")
    insert("analysis/claims/criteria.py", "def _youden(", function)
    insert("analysis/claims/criteria.py", '    "runs_min":', row, "    ")

    reader, row = code_of("A file format")
    (package / "tables" / "formats" / "json_rows.py").write_text(reader, encoding="utf-8")
    insert("tables/formats/registry.py", "    DELIMITED,", row, "    ")
    return root


@pytest.fixture
def run(extended, reference):
    def invoke(line, code=0):
        command = [sys.executable, "-m", "safetyws", "-C", reference, *shlex.split(line)]
        environment = os.environ | {"PYTHONPATH": str(extended), "PYTHONIOENCODING": "utf-8"}
        done = subprocess.run(command, cwd=reference.parent, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == code, done.stdout + done.stderr
        return json.loads(done.stdout) if "--json" in line else " ".join((done.stdout + done.stderr).split())

    return invoke


def test_a_declared_kind_is_listed_checked_traced_compared_and_reported(run, reference, tmp_path):
    run("iteration save before")
    run("add supplier SUP-1 'name=<b>Cells & Co' tier=first delivers=CELL defects_per_million=2.5")
    run("add supplier SUP-2")
    assert "SUP-1 first <b>Cells & Co" in run("list suppliers")
    assert "SUP-2 has no 'delivers'" in run("check")
    assert "SUP-1" in [step["id"] for step in run("trace CELL --json")["supports"]]
    assert [(one["kind"], one["id"]) for one in run("diff before --json")["records"]] == [
        ("suppliers", "SUP-1"),
        ("suppliers", "SUP-2"),
    ]
    assert "SUP-1 names CELL in 'delivers'" in run("remove CELL", code=1)

    run("report --format html --out out")
    page = Page(tmp_path / "out" / "safety-case.html")
    facts = "Tier: first Delivers: CELL Audited: false Defects per million: 2.5"
    assert page.text("SUP-1") == f"SUP-1 <b>Cells & Co {facts}"
    assert page.broken_links() == set()


def test_a_declared_kind_has_a_sheet_that_takes_edits(run, tmp_path):
    run("add supplier SUP-1 tier=first delivers=CELL")
    run("export xlsx book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    header, row = book["Suppliers"].values
    assert header == ("ID", "Name", "Tier", "Delivers", "Audited", "Defects per million", "Description")
    assert row == ("SUP-1", None, "first", "CELL", "false", None, None)
    for cell, value in {"C2": "Second", "D2": "CELL\nSYS", "E2": True, "F2": "0,5"}.items():
        book["Suppliers"][cell] = value
    book.save(tmp_path / "book.xlsx")
    run("import hara book.xlsx")
    record = run("show SUP-1 --json")["record"]
    assert [record[key] for key in ("tier", "delivers", "audited", "defects_per_million")] == [
        *("second", ["CELL", "SYS"], True, 0.5)
    ]


def test_a_new_rule_and_a_new_criterion_apply_and_a_criterion_with_no_row_refuses(run, reference):
    replace(reference, "hara.yaml", "    harm: Burns and smoke poisoning.\n", "")
    replace(reference, "concept.yaml", "gtr_margin_min_s: 0}", "gtr_margin_min_s: 0, forgotten_min: 0}")
    replace(reference, "concept.yaml", "gtr_margin_min_s: 0}", "fpr_max: 0.1}")
    found = run("check")
    assert "warning[missing-harm]: HE-PARK does not say what the harm is" in found
    assert "CL-RESIDUAL refused: 'model-residual' is not shown to meet forgotten_min" in found
    assert "'pressure' has no false-positive rate, as there is no fault-free run; at most 0.1 is required" in found


def test_a_new_file_format_is_read(run, tmp_path):
    rows = [["ID", "Hazard", "S", "E", "C", "ASIL"], ["HE-1", "Fire", "S3", "E4", "C2", None]]
    (tmp_path / "hara.json").write_text(json.dumps(rows), encoding="utf-8")
    (row,) = run("audit hara.json --json")["rows"]
    assert (row["id"], row["asil"]) == ("HE-1", "C")
