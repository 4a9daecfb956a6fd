"""Our presets beside Tables 11 and 12 of Klink et al., Batteries 2023, 9, 339, as Markdown.

python benchmarks/lab_klink2023.py [--seed N] [--trace WLTC.csv]
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

# By detector: the mean maximum of Table 11; TPR, FPR and Youden of Table 12; our tolerance on Youden.
PAPER = {
    "deviation-w1-l3": (0.004340, 0.227, 0.033, 0.194, 0.10),
    "deviation-w10-l3": (0.001349, 0.665, 0.024, 0.642, 0.10),
    "deviation-w100-l3": (0.000392, 0.958, 0.029, 0.929, 0.05),
    "deviation-w1000-l3": (0.000106, 0.924, 0.014, 0.910, 0.05),
    "zscore-w1-l3": (3.110, 0.079, 0.006, 0.073, 0.10),
    "zscore-w10-l3": (1.364, 0.617, 0.022, 0.595, 0.10),
    "zscore-w100-l3": (0.408, 0.955, 0.035, 0.920, 0.05),
    "zscore-w1000-l3": (0.111, 0.919, 0.014, 0.905, 0.05),
}
MEAN_TOLERANCE, LEAST_ADAPTIVE, COLLAPSED = 0.02, 0.90, 0.5


def run(preset: str, seed: int, *more: str) -> dict[str, dict]:
    with tempfile.TemporaryDirectory() as folder:
        arguments = ["--preset", preset, "--seed", str(seed), "--out", str(Path(folder) / "runs.csv"), "--json", *more]
        done = subprocess.run([sys.executable, "-m", "safetyws", "bench", "run", *arguments], capture_output=True)
    if done.returncode:
        raise SystemExit(done.stderr.decode(errors="replace"))
    return {one["detector"]: one for one in json.loads(done.stdout)["detectors"]}


def with_interval(figures: dict) -> str:
    return "{:.3f} ({:.3f} to {:.3f})".format(figures["youden"], *figures["youden_interval"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--trace", help="a speed trace on which to repeat klink2023-ctcv")
    options = parser.parse_args()
    default, missed = run("klink2023-default", options.seed), []
    print("| Detector | Mean maximum | Paper | TPR | Paper | FPR | Paper | Youden | Paper |\n|---" + "|---:" * 8 + "|")
    for name, (mean, *rates, tolerance) in PAPER.items():
        ours = default[name]
        pairs = [f"{ours[key]:.3f} | {rate:.3f}" for key, rate in zip(("tpr", "fpr", "youden"), rates, strict=True)]
        print(f"| `{name}` | {ours['calibration_mean']:.4g} | {mean:.4g} | {' | '.join(pairs)} |")
        if abs(ours["calibration_mean"] / mean - 1) > MEAN_TOLERANCE or abs(ours["youden"] - rates[2]) > tolerance:
            missed.append(name)
    cases = {"default": default, "ctcv": run("klink2023-ctcv", options.seed)}
    if options.trace:
        cases[f"ctcv, {Path(options.trace).stem}"] = run("klink2023-ctcv", options.seed, "--load", options.trace)
    print("\n| Case | `adaptive` | `zscore-w100-l3` | Best of the paper's |\n|---|---|---|---|")
    for case, figures in cases.items():
        ours, theirs = figures["adaptive"], figures["zscore-w100-l3"]
        best = max(one["youden"] for name, one in figures.items() if name != "adaptive")
        print(f"| {case} | {with_interval(ours)} | {with_interval(theirs)} | {best:.3f} |")
        no_worse = ours["youden_interval"][1] >= theirs["youden"]
        if not (no_worse if case == "default" else ours["youden"] >= LEAST_ADAPTIVE and best < COLLAPSED):
            missed.append(f"adaptive on {case}")
    print(f"\nMissed: {', '.join(missed)}." if missed else "\nTargets met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
