"""Real processes that die, run out of disk or race."""

import shutil
import subprocess
import sys
from itertools import count

import pytest

from safetyws.store.edit import Edit
from safetyws.store.loading import load_project
from tests.project_files import replace, snapshot

# Dies, with no clean-up, at the nth change that it makes to the disk.
DYING_EDIT = """
import os, sys
from safetyws.store.edit import Edit

edit = Edit(sys.argv[1])
for id in ("H-FIRE", "HE-PARK"):
    edit.update(id, {"name": "new"})
edit.add("hazards", {"id": "H-NEW"}, file="more.yaml")
edit.write_file("old.yaml", None)
edit.preview()
steps = int(sys.argv[2])

def die(event, arguments):
    global steps
    if event in ("os.rename", "os.remove") or (event == "open" and "w" in str(arguments[1])):
        steps -= 1
        if steps < 0:
            os._exit(9)

sys.addaudithook(die)
edit.commit()
"""


def state(folder):
    records = load_project(folder).model.records
    return records["H-FIRE"].name == "new", records["HE-PARK"].name == "new", "H-NEW" in records, "H-OLD" not in records


def die_at(step, reference, tmp_path):
    folder = shutil.copytree(reference, tmp_path / str(step))
    (folder / "old.yaml").write_text("hazards: [{id: H-OLD}]", encoding="utf-8")
    code = subprocess.run([sys.executable, "-B", "-c", DYING_EDIT, folder, str(step)], check=False).returncode
    assert code in (0, 9)
    return folder, code


def test_dying_at_any_step_leaves_the_old_project_or_the_new(cli, reference, tmp_path):
    seen, half_written = set(), None
    for step in count():
        folder, code = die_at(step, reference, tmp_path)
        found = state(folder)
        seen.add(found)
        if all(found) and b"name: new" not in snapshot(folder)["hara.yaml"]:
            half_written = shutil.copytree(folder, tmp_path / f"half-{step}")
        edit = Edit(folder)
        edit.update("M-HOUSING", {"name": "later"})
        edit.commit()
        shutil.rmtree(folder / ".safetyws")
        assert state(folder) == found
        if code == 0:
            break
    assert seen == {(False,) * 4, (True,) * 4}

    assert "warning[unfinished-edit]" in cli("-C", half_written, "check").out
    replace(half_written, "hara.yaml", "in traffic", "in town")
    assert "which was changed since" in cli("-C", half_written, "check", code=2).err


def test_a_full_disk_changes_nothing(reference, tmp_path):
    resource = pytest.importorskip("resource")
    (tmp_path / "runs.csv").write_text("detector,tpr,fpr\nd,1,0\n", encoding="utf-8")
    before = snapshot(reference)
    options = ["--id", "NEW", "--basis", "test", "--mode", "driving"]
    done = subprocess.run(
        [
            sys.executable,
            "-B",
            "-m",
            "safetyws",
            "-C",
            reference,
            "evidence",
            "import",
            tmp_path / "runs.csv",
            *options,
        ],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),  # the table fits, the YAML does not
        capture_output=True,
        check=False,
    )
    assert (done.returncode, b"Nothing was changed" in done.stderr) == (2, True)
    assert snapshot(reference) == before
    assert not list(reference.glob(".safetyws/*.staged"))


RACING_EDITS = """
import sys
from safetyws.errors import ConflictError
from safetyws.store.edit import Edit

print(flush=True)
sys.stdin.read()
for number in range(25):
    id = f"{sys.argv[2]}{number}"
    try:
        edit = Edit(sys.argv[1])
        edit.add("hazards", {"id": f"H-{id}"})
        edit.add("events", {"id": f"E-{id}", "hazard": f"H-{id}", "situation": "SIT-PARKED"})
        edit.commit()
        print(id)
    except ConflictError:
        pass
"""


def test_edits_at_once_land_or_are_refused(reference):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    racers = [subprocess.Popen([sys.executable, "-c", RACING_EDITS, reference, name], **pipes) for name in "abc"]
    for racer in racers:
        racer.stdout.readline()
    for racer in racers:
        racer.stdin.close()
    confirmed = {id for racer in racers for id in racer.stdout.read().split()}
    assert [racer.wait() for racer in racers] == [0, 0, 0]
    model = load_project(reference).model
    assert {id[2:] for id in model.events if id.startswith("E-")} == confirmed
    assert {id[2:] for id in model.hazards} - {"FIRE"} == confirmed
    assert confirmed
