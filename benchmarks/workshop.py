"""The workshop on 1,000 events: how soon a saved rating is back on screen, and whether a full room loses anything.

python benchmarks/workshop.py

It runs the real `safetyws serve` on the loopback address. The browser is Chromium from PATH, or SAFETYWS_CHROMIUM.
The exit code is 1 if a vote or an edit is lost.
"""

import html
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import httpx
from large_project import records, write_project
from playwright.sync_api import sync_playwright

from safetyws.editing.seen import mark_of
from safetyws.model.fields import DISCIPLINES
from safetyws.store.loading import load_project

EVENTS = 1_000
PARTICIPANTS = 20
ROUNDS = 5
SAVES = 5
TARGET = 0.5

# From sending the form until the confirmed page has been painted.
TIMED_SAVE = """form => new Promise(done => {
    const start = performance.now();
    const painted = () => requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
    document.addEventListener("shown", painted, { once: true });
    form.requestSubmit(form.querySelector("button.primary"));
})"""


def command(folder, *arguments):
    return [sys.executable, "-m", "safetyws", "-C", str(folder), *arguments]


@contextmanager
def workshop(folder):
    """Gives the moderator's address and the participants'. The server is killed, not asked to stop."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "encoding": "utf-8"}
    with subprocess.Popen(command(folder, "serve", "--port", "0", "--tokens"), **options) as server:
        try:
            yield [server.stdout.readline().split()[-1] for _ in range(2)]
        finally:
            server.kill()


def device(address):
    client = httpx.Client(base_url=httpx.URL(address).join("/"), follow_redirects=True, trust_env=False, timeout=120)
    client.get(address).raise_for_status()
    return client


def send(client, path, **body):
    return client.post(f"/api/{path}", json=body).raise_for_status().json()


def mark(client, id):
    return html.unescape(re.search(r'name="seen" value="([^"]*)"', client.get("/rate", params={"id": id}).text)[1])


def check_s(folder):
    start = time.perf_counter()
    subprocess.run(command(folder, "check"), capture_output=True, check=True)
    return time.perf_counter() - start


def time_saves(label, page, folder, address_of):
    """Saves and checks take turns, so that both see the same load on the machine."""
    saves, checks = [], []
    for number in range(SAVES):
        page.goto(address_of(number))
        form = page.locator("form[data-rating]").first
        if form.locator("select").count():
            form.locator("[name=severity]").select_option("S1")
        else:
            form.locator("[value=S1]").check()
        form.locator("[name=severity_why]").fill(f"{label} {number}")
        saves.append(form.evaluate(TIMED_SAVE))
        checks.append(check_s(folder))
    rationales = {event.severity.rationale for event in load_project(folder).model.events.values()}
    assert all(f"{label} {number}" in rationales for number in range(SAVES))
    save, check = statistics.median(saves), statistics.median(checks)
    verdict = "met" if save <= TARGET * check else "MISSED"
    print(f"{label:<34}{save:>7.3f} s{max(saves):>8.3f} s{check:>8.3f} s{save / check:>7.2f}  {verdict}")


def saving(folder):
    print(
        f"{'A saved rating back on screen':<34}{'median':>9}{'slowest':>10}{'check':>10}{'ratio':>7}  at most {TARGET}"
    )
    path = os.environ.get("SAFETYWS_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    with workshop(folder) as (address, _), sync_playwright() as playwright:
        page, moderator = playwright.chromium.launch(executable_path=path).new_page(), device(address)
        page.goto(address)
        base = page.url.rstrip("/")
        time_saves("rating screen", page, folder, lambda n: f"{base}/rate?id=HE{100 + n}")
        time_saves("table of 50 rows", page, folder, lambda n: f"{base}/events?page={5 + n}")
        send(moderator, "review/start", topics=["events"])
        time_saves(
            "review of all events, at its start", page, folder, lambda n: f"{base}/agenda?topic=events&item=HE{n}"
        )
        project = load_project(folder)
        marks = {f"HE{n}": mark_of(project, f"HE{n}") for n in range(900)}
        send(moderator, "rate-many", events=marks, controllability="C2", why="Decided earlier in the review.")
        time_saves(
            "the same, after 900 decisions", page, folder, lambda n: f"{base}/agenda?topic=events&item=HE{950 + n}"
        )


def full_room(folder):
    """All participants vote at the same moment, while as many edits come from other tabs, and one from the CLI."""
    sent_votes, sent_edits, vote_s = set(), {}, []
    with workshop(folder) as (address, join_address), ThreadPoolExecutor(2 * PARTICIPANTS + 1) as pool:
        moderator, phones = device(address), [device(join_address) for _ in range(PARTICIPANTS)]
        list(
            pool.map(
                lambda n: send(phones[n], "join", name=f"P{n}", discipline=DISCIPLINES[n % 6]), range(PARTICIPANTS)
            )
        )

        def vote(n, event, poll):
            phones[n].get("/vote").raise_for_status()
            start = time.perf_counter()
            send(phones[n], "vote", poll=poll, severity=f"S{n % 4}", comment=f"{n} on {event}")
            vote_s.append(time.perf_counter() - start)
            sent_votes.add((event, f"P{n}", n % 4, f"{n} on {event}"))

        def edit(id):
            """An edit that meets the CLI's is refused, and sent again as a person would."""
            body = {"id": id, "seen": mark(moderator, id), "severity": "S1", "severity_why": f"Edit of {id}"}
            while (answer := moderator.post("/api/rate", json=body)).status_code == 409:
                assert "try again" in answer.text, answer.text
            answer.raise_for_status()
            sent_edits[id] = f"Edit of {id}"

        def edit_by_cli(id):
            arguments = command(folder, "hara", "rate", id, "--severity", "S1", "--why", f"CLI on {id}")
            while (result := subprocess.run(arguments, capture_output=True, check=False)).returncode:
                assert b"again" in result.stderr.lower(), result.stderr
            sent_edits[id] = f"CLI on {id}"

        for number in range(ROUNDS):
            event = f"HE{number}"
            poll = send(moderator, "poll/open", event=event)["poll"]
            jobs = [pool.submit(vote, n, event, poll) for n in range(PARTICIPANTS)]
            jobs += [pool.submit(edit, f"HE{100 + number * PARTICIPANTS + n}") for n in range(PARTICIPANTS)]
            for job in [*jobs, pool.submit(edit_by_cli, f"HE{500 + number}")]:
                job.result()
            send(moderator, "poll/reveal", poll=poll)
            send(moderator, "rate", id=event, seen=mark(moderator, event))

    model = load_project(folder).model
    decisions = [decision for review in model.reviews.values() for decision in review.decisions]
    lost_votes = sent_votes - {(one.item, v.name, v.severity, v.comment) for one in decisions for v in one.votes}
    lost_edits = [id for id, why in sent_edits.items() if model.events[id].severity.rationale != why]
    print(f"\n{PARTICIPANTS} participants, {ROUNDS} votes, then the server is killed")
    print(f"votes: {len(sent_votes)} confirmed, {len(lost_votes)} lost; ", end="")
    print(f"confirmed in {statistics.median(vote_s):.2f} s (median), {max(vote_s):.2f} s (slowest)")
    print(f"edits: {len(sent_edits)} confirmed, {len(lost_edits)} lost")
    return not lost_votes and not lost_edits


def main():
    count = next(n for n in range(int(1.4 * EVENTS), 2 * EVENTS) if sum(r[0] == "events" for r in records(n)) >= EVENTS)
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("saving", "room"):
            write_project(Path(scratch) / name, count)
        print(f"{len(load_project(Path(scratch) / 'room').model.events):,} events, {count:,} records in one file\n")
        saving(Path(scratch) / "saving")
        return 0 if full_room(Path(scratch) / "room") else 1


if __name__ == "__main__":
    sys.exit(main())
