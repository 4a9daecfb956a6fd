"""Every released route answers to its method, with all of its fields and query parameters."""

import re
import shutil
from pathlib import Path

import pytest

from tests.released.devices import Device, workshop
from tests.released.own_templates import mark_each

STORED = Path(__file__).parents[1] / "fixtures" / "stored-format-1" / "project"
CLOSED = "REV-4NCTHY"
WHO = "Example sign-off"

PAGES = {
    "/": "overview",
    "/events": "events",
    "/rate?id=HE-DRIVE": "rate",
    "/claims": "claims",
    "/claim?id=CL-SMOKE": "claim",
    "/evidence": "evidence_list",
    "/evidence?id=EV-RUNS": "evidence",
    "/net?hazard=H-FIRE": "net",
    "/try?event=HE-DRIVE": "try",
    "/reviews": "reviews",
    f"/review?id={CLOSED}": "review",
    f"/minutes.html?id={CLOSED}": "minutes",
    f"/worksheet.html?id={CLOSED}": "worksheet",
    "/room?network=0": "room",
    "/join": "join",
}
TRIAL = {
    "event": "HE-DRIVE",
    "measures": ["M-SMOKE"],
    "severity": "S2",
    "controllability": "C2",
    "evidence": "EV-RUNS",
    "criterion": "youden_min",
    "limit": "0.5",
    "rationale": "An example.",
}


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """One workshop for all tests, none of which depends on the edits of another."""
    project = shutil.copytree(STORED, tmp_path_factory.mktemp("workshop") / "project")
    mark_each(project, [f"workshop/{name}.html" for name in PAGES.values()])
    with workshop(project) as printed:
        assert isinstance(printed["join_urls"], list)
        yield printed["url"]


@pytest.fixture
def moderator(url):
    with Device(url) as device:
        yield device


@pytest.mark.parametrize("address", PAGES)
def test_a_page_is_served_from_its_template(moderator, address):
    assert f"/* own workshop/{PAGES[address]}.html */" in moderator.page(address)


def test_documents_state_and_static_files_are_served(moderator):
    for document in ("minutes", "worksheet"):
        assert moderator.get(f"/{document}.pdf", params={"id": CLOSED}).content.startswith(b"%PDF")
    assert {"project", "poll", "room"} <= moderator.get("/api/state").json().keys()
    assert "{" in moderator.page(re.search(r'"(/static/\w+/[\w.-]+\.css)"', moderator.page("/claims"))[1])


@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("/events", {"text": "driving", "hazard": "H-GAS", "mode": "driving", "situation": "SIT-DRIVING"}),
        ("/events", {"goal": "SG-WARN", "asil": "D", "rows": 1}),
        ("/events?rows=1", {"page": 2}),
        ("/net", {"hazard": "H-GAS", "node": "FM-SHORT"}),
        ("/reviews", {"level": "cell", "hazard": "H-FIRE", "discipline": "CHEM", "since": "1-hara"}),
        ("/rate", {"id": "HE-DRIVE"}),
    ],
)
def test_each_query_parameter_changes_its_page(moderator, path, query):
    plain = moderator.page(path)
    assert moderator.page(path) == plain
    for name, value in query.items():
        assert moderator.page(f"{path}{'&' if '?' in path else '?'}{name}={value}") != plain, name


def test_a_claim_is_tried_proposed_accepted_and_withdrawn(moderator):
    assert moderator.page("/try", **TRIAL) != moderator.page("/try", event="HE-DRIVE")
    moderator.edit("claim/propose", **TRIAL)
    for action, fields in (("accept", {"by": WHO}), ("withdraw", {})):
        seen = moderator.field("seen", "/claim", id="CL-OPEN")
        moderator.edit(f"claim/{action}", id="CL-OPEN", seen=seen, note="An example.", **fields)


def test_evidence_is_uploaded(moderator):
    query = {"id": "EV-NEW", "file": "runs.csv", "basis": "simulation", "modes": "driving", "source": "Made up."}
    query |= {"hazard_moment": "venting", "sheet": "", "encoding": "utf-8", "decimal": ".", "seen": ""}
    table = (STORED / "evidence" / "ev-runs.csv").read_bytes()
    for dry_run, status in ((True, 404), (False, 200)):
        assert moderator.post("/api/evidence", params=query | {"dry_run": dry_run}, content=table).status_code == 200
        assert moderator.get("/evidence", params={"id": "EV-NEW"}).status_code == status


def test_events_are_generated_and_that_is_undone(moderator):
    def shows_generated_events():
        return "HE-FIRE-" in moderator.page("/events")

    moderator.edit("events/generate")
    assert shows_generated_events()
    moderator.edit("undo", step=moderator.field("step", "/claims"))
    assert not shows_generated_events()


def test_many_events_are_rated_at_once(moderator):
    events = {"HE-GAS": moderator.field("seen", "/rate", id="HE-GAS")}
    classes = {"severity": "S1", "exposure": "E4", "controllability": "C2"}
    moderator.edit("rate-many", events=events, why="Rated with others.", seen="", **classes)
    assert "Rated with others." in moderator.page("/rate", id="HE-GAS")


def test_a_review_with_a_vote_runs_from_start_to_close(url, moderator):
    scope = {"level": "vehicle", "hazard": "", "discipline": "", "since": "", "topics": ["events", "claims"]}
    moderator.edit("review/start", name="Second review", moderator="Example moderator", **scope)
    (review,) = set(re.findall(r"REV-[A-Z0-9]+", moderator.page("/reviews"))) - {CLOSED}
    moderator.edit("review/pause", review=review)
    moderator.edit("review/resume", review=review)
    moderator.edit("review/participant", review=review, name="Example guest", discipline="MECH")
    moderator.edit("review/action", review=review, text="Ask again.", owner="Example owner", due="May")

    moderator.edit("poll/discard", poll=moderator.edit("poll/open", event="HE-GAS")["poll"])
    poll = moderator.edit("poll/open", event="HE-GAS")["poll"]
    assert moderator.get("/poll").url.params["id"] == "HE-GAS"
    classes = {"severity": "S3", "exposure": "E4", "controllability": "C2"}
    with Device(url) as voter:
        voter.edit("join", name="Example voter", discipline="CHEM")
        assert [voter.get(path).url.path for path in ("/join", "/join?again=true")] == ["/vote", "/join"]
        assert "Gas while parked" in voter.page("/vote")
        voter.edit("vote", poll=poll, comment="An example.", **classes)
    moderator.edit("poll/reveal", poll=poll)

    dissent = {"dissent_by": "Example objector", "dissent": "An objection."}
    form = {name: moderator.field(name, "/rate", id="HE-GAS") for name in ("seen", "shown")}
    reasons = {f"{name}_why": "Voted on." for name in classes}
    moderator.edit("rate", id="HE-GAS", then="agenda", **form, **classes, **reasons, **dissent)
    item = {"topic": "claims", "item": "CL-PRESSURE"}
    ruling = {"outcome": "deferred", "reason": "More tests.", "owner": "Example owner", "due": "June"}
    seen = moderator.field("seen", "/agenda", **item)
    moderator.edit("review/decide", seen=seen, name="", effect="", by="", **item, **ruling, **dissent)
    moderator.edit("room/dismiss", seat=moderator.field("seat", "/room"))
    moderator.edit("review/close", review=review, iteration="second", leave_undecided=True)

    minutes = moderator.page("/minutes.html", id=review)
    expected = ("Example guest", "Example voter", "Ask again.", "An objection.", "More tests.", "Voted on.")
    assert [text for text in expected if text not in minutes] == []


def test_a_failure_has_its_status_and_keys(moderator):
    assert moderator.get("/claim", params={"id": "CL-NONE"}).status_code == 404
    assert moderator.post("/api/claim/accept", json={}).status_code == 400
    seen = moderator.field("seen", "/claim", id="CL-OPEN")  # the mark of another claim
    refused = moderator.post("/api/claim/accept", json={"id": "CL-PRESSURE", "seen": seen, "by": WHO})
    assert refused.status_code == 409
    assert {"error", "details", "conflict"} <= refused.json().keys()
