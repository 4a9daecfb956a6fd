"""`check`, an edit, the report and the demo, each beside its peer in the same run.

    python benchmarks/scale.py [check] [growth] [edit] [report] [demo]

TRLC and StrictDoc come from PyPI into an environment of their own: .venv/peers, or the one that SAFETYWS_PEERS names.
They get the same records and texts. TRLC gets all links. StrictDoc gets one for each record, in documents of 500
records, because with all links in one document for each kind its export does not end within nine minutes. Times
are the fastest of the repeats; memory is the peak of the whole process tree, sampled five times a second.
"""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
import venv
from contextlib import suppress
from itertools import count
from pathlib import Path

import psutil
from large_project import records, write_project

ROOT = Path(__file__).resolve().parents[1]
SAFETYWS = [sys.executable, "-m", "safetyws"]
RECORDS = 10_000


def peer(name):
    folder = Path(os.environ.get("SAFETYWS_PEERS", ROOT / ".venv" / "peers"))
    scripts = sysconfig.get_path("scripts", "venv", {"base": str(folder)})
    if not folder.exists():
        venv.create(folder, with_pip=True)
    if not shutil.which(name, path=scripts):
        subprocess.run([shutil.which("python", path=scripts), "-m", "pip", "install", "--quiet", name], check=True)
    return shutil.which(name, path=scripts)


def run_once(command):
    """Seconds and peak megabytes."""
    with tempfile.TemporaryFile() as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen([str(part) for part in command], stdout=output, stderr=output)
        sampled = start
        while process.poll() is None:
            if time.perf_counter() > sampled + 0.2:  # listing a process tree is costly
                sampled = time.perf_counter()
                with suppress(psutil.Error):
                    peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
            time.sleep(0.005)
        seconds = time.perf_counter() - start
        if process.returncode:
            output.seek(0)
            sys.exit(f"{command} failed:\n{output.read()[-2000:].decode(errors='replace')}")
    return seconds, peak / 2**20


def compare(title, ours, theirs, repeats=5):
    """Each is a name and a function that gives the command. They take turns."""
    turns = [[run_once(command()) for _, command in (ours, theirs)] for _ in range(repeats)]
    (our_s, our_mb), (their_s, their_mb) = (min(side) for side in zip(*turns, strict=True))
    print(f"{title}: time ratio {our_s / their_s:.3f}, memory ratio {our_mb / their_mb:.2f}")
    print(f"  {ours[0]}: {our_s:.2f} s, {our_mb:.0f} MB\n  {theirs[0]}: {their_s:.2f} s, {their_mb:.0f} MB", flush=True)


def project(scratch, size):
    folder = scratch / f"project-{size}"
    if not folder.exists():
        write_project(folder, size)
    return folder


def texts_of(yaml):
    """A record's values, without those that the peers hold as ids and links."""
    links = ("id", "hazard", "situation", "goal")
    return [value for key, value in re.findall(r"(\w+): ([^\[{,}\n]+)", yaml) if key not in links]


def check(scratch):
    folder = scratch / "trlc"
    folder.mkdir()
    fields = "".join(f"  text{n} optional String\n" for n in range(8))
    model = f"package B\ntype Entry {{\n{fields}  links optional Entry [1 .. *]\n}}\n"
    (folder / "model.rsl").write_text(model, encoding="utf-8")
    lines = ["package B"]
    for _, id, links, yaml in records(RECORDS):
        texts = (f'  text{n} = "{text}"' for n, text in enumerate(texts_of(yaml)))
        lines += [f"Entry {id} {{", *texts, *([f"  links = [{', '.join(links)}]"] if links else []), "}"]
    (folder / "entries.trlc").write_text("\n".join(lines) + "\n", encoding="utf-8")
    trlc, ours = peer("trlc"), project(scratch, RECORDS)
    compare("check", ("safetyws", lambda: [*SAFETYWS, "-C", ours, "check"]), ("TRLC", lambda: [trlc, folder]))


def growth(scratch):
    small, large = project(scratch, RECORDS), project(scratch, 10 * RECORDS)
    compare(
        "growth of check",
        ("100,000 records", lambda: [*SAFETYWS, "-C", large, "check"]),
        ("10,000 records", lambda: [*SAFETYWS, "-C", small, "check"]),
        repeats=3,
    )


def edit(scratch):
    here, number = [*SAFETYWS, "-C", project(scratch, RECORDS)], count()
    rate = [*here, "hara", "rate", "HE3000", "--severity", "S3", "--why"]
    compare("edit", ("hara rate", lambda: [*rate, f"Reason {next(number)}."]), ("check", lambda: [*here, "check"]))


def report(scratch):
    folder = scratch / "strictdoc"
    folder.mkdir()
    documents = {}
    for number, (_, id, links, yaml) in enumerate(records(RECORDS)):
        entry = f"[REQUIREMENT]\nUID: {id}\nSTATEMENT: {' '.join(texts_of(yaml)) or id}\n"
        relation = f"RELATIONS:\n- TYPE: Parent\n  VALUE: {links[-1]}\n" if links else ""
        documents.setdefault(f"part{number // 500}", []).append(entry + relation)
    for name, entries in documents.items():
        (folder / f"{name}.sdoc").write_text("\n".join([f"[DOCUMENT]\nTITLE: {name}\n", *entries]), encoding="utf-8")
    strictdoc, ours = peer("strictdoc"), project(scratch, RECORDS)
    compare(
        "HTML report",
        ("safetyws", lambda: [*SAFETYWS, "-C", ours, "report", "--format", "html", "--out", scratch / "html"]),
        ("StrictDoc", lambda: [strictdoc, "export", folder, "--output-dir", scratch / "strictdoc-html"]),
        repeats=1,
    )


def demo(scratch):
    rows = "".join(f"<tr>{f'<td>Cell of row {n}</td>' * 8}</tr>" for n in range(120))
    (scratch / "table.html").write_text(f"<table>{rows}</table>", encoding="utf-8")
    make = ["make", "-C", ROOT, "demo"]
    run_once(make)  # its set-up
    bare = [sys.executable, "-m", "weasyprint", scratch / "table.html", scratch / "table.pdf"]
    compare("demo", ("make demo", lambda: make), ("WeasyPrint, 120 rows of 8 cells", lambda: bare), repeats=2)


if __name__ == "__main__":
    benchmarks = {benchmark.__name__: benchmark for benchmark in (check, growth, edit, report, demo)}
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or benchmarks:
            benchmarks[name](Path(scratch))
