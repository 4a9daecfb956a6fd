"""Iterations, diff, trace and rename on a large project, each beside `check` in the same run.

python benchmarks/history.py [RECORDS]
"""

import sys
import tempfile
from itertools import count
from pathlib import Path

from large_project import write_project
from scale import RECORDS, SAFETYWS, compare, run_once


def main(records):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "project"
        write_project(folder, records)
        safetyws = [*SAFETYWS, "-C", folder]
        run_once([*safetyws, "iteration", "save", "start"])
        run_once([*safetyws, "hara", "rate", "HE1", "--severity", "S1", "--why", "Changed for the benchmark."])
        names = count()
        commands = {
            "iteration save": lambda: [*safetyws, "iteration", "save", f"saved-{next(names)}"],
            "diff": lambda: [*safetyws, "diff", "start"],
            "trace of a hazard": lambda: [*safetyws, "trace", "H0"],
            "rename of a hazard": lambda: [*safetyws, "rename", "H0", "H-NEW", "--dry-run"],
        }
        for name, command in commands.items():
            compare(name, (name, command), ("check", lambda: [*safetyws, "check"]), repeats=3)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else RECORDS)
