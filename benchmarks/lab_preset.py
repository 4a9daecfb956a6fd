"""A whole preset on two workers, beside NumPy drawing its noise on one core; and the memory of each process.

    python benchmarks/lab_preset.py [PRESET ...]

The time is that of the whole command, from start-up to the written table.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil

MOST_RATIO, MOST_MB = 4, 500
RUNS, CELLS, SAMPLES = 3600, 12, 18_000


def noise_s() -> float:
    random = np.random.default_rng(1)
    start = time.perf_counter()
    for _ in range(RUNS):
        random.standard_normal((CELLS, SAMPLES))
    return time.perf_counter() - start


def preset_s_and_mb(preset: str) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        arguments = ["bench", "run", "--preset", preset, "--workers", "2", "--out", str(Path(folder) / "runs.csv")]
        start, most_bytes = time.perf_counter(), 0
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        command = psutil.Popen([sys.executable, "-m", "safetyws", *arguments], **quiet)
        while command.poll() is None:
            with suppress(psutil.Error):  # a process that has just ended
                family = (command, *command.children(recursive=True))
                most_bytes = max(most_bytes, *(process.memory_info().rss for process in family))
            time.sleep(0.2)
        if command.returncode:
            raise SystemExit(f"safetyws {' '.join(arguments)} failed.")
        return time.perf_counter() - start, most_bytes / 1e6


def main() -> int:
    peer_s = noise_s()
    print(f"NumPy draws {RUNS:,} x {CELLS} x {SAMPLES:,} normal values in {peer_s:.1f} s")
    met = True
    for preset in sys.argv[1:] or ("klink2023-default", "klink2023-ctcv"):
        seconds, megabytes = preset_s_and_mb(preset)
        print(f"{preset}: {seconds:.1f} s, {seconds / peer_s:.1f} times that; largest process {megabytes:.0f} MB")
        met &= seconds / peer_s <= MOST_RATIO and megabytes < MOST_MB
    print("Targets met." if met else "A target is missed.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
