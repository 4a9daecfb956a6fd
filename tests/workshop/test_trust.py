"""Tokens, hosts, origins and limits. Every server here listens on the loopback address only."""

import re
from urllib.parse import urlsplit

import httpx
import pytest

from safetyws.workshop.app import create_app
from safetyws.workshop.serving.access import access_for
from safetyws.workshop.serving.server import listen
from tests.project_files import snapshot

RUNS = b"detector,run,t_fault_s,t_detect_s,t_hazard_s\ngas,A,0,10,1000\n"
NEW_EVIDENCE = {"id": "EV-NEW", "basis": "test", "modes": "driving"}


@pytest.fixture
def guarded(serve, reference):
    return serve(reference, names=["workshop.test"])


def routes(folder, method):
    paths = create_app(folder, access_for("127.0.0.1", 1))._app.openapi()["paths"]
    return [path for path, methods in paths.items() if method in methods]


def test_nothing_is_served_without_a_token(guarded, reference):
    stranger = guarded.client()
    for method in ("get", "post"):
        assert {stranger.request(method, path).status_code for path in routes(reference, method)} == {401}
    for token in ("", "wrong", "ü", guarded.access.moderator_token[:-1]):
        assert stranger.get("/", params={"token": token}).status_code == 401
    assert stranger.get("/", headers={"authorization": f"Bearer {guarded.access.moderator_token}"}).status_code == 200


def test_participants_can_only_read_and_vote(guarded, reference):
    participant, before = guarded.client(guarded.access.participant_token).join("Voter"), snapshot(reference)
    open_to_them = {path for path in routes(reference, "post") if participant.post(path, json={}).status_code != 403}
    assert open_to_them == {"/api/join", "/api/vote"}
    for path in ("/", "/reviews", "/rate", "/events", "/net", "/claims", "/evidence", "/try", "/room", "/vote"):
        page = participant.page(path)
        assert guarded.access.moderator_token not in page
        assert 'class="primary"' not in page, path
    assert snapshot(reference) == before


def test_the_token_moves_into_a_cookie_and_the_join_link_does_not_demote(guarded):
    moderator = guarded.client()
    answer = moderator.get(f"/rate?id=HE-PARK&token={guarded.access.moderator_token}", follow_redirects=False)
    assert answer.headers["location"] == "/rate?id=HE-PARK"
    assert "httponly" in answer.headers["set-cookie"].lower()
    moderator.page("/join", token=guarded.access.participant_token)
    moderator.send_edit("review/start")


def test_foreign_hosts_and_origins_are_refused_even_with_the_token(guarded, reference):
    client, before, port = guarded.client(guarded.access.moderator_token), snapshot(reference), guarded.access.port
    client.headers["authorization"] = f"Bearer {guarded.access.moderator_token}"
    for host in (
        "other.test",
        f"other.test:{port}",
        "localhost.other.test",
        "other.test@localhost",
        "localhost:x",
        "[",
    ):
        assert client.get("/claims", headers={"host": host}).status_code == 400, host
    for host in (f"workshop.test:{port}", "LOCALHOST", f"[::1]:{port}"):
        assert client.get("/claims", headers={"host": host}).status_code == 200, host
    origins = ("null", "http://other.test", f"http://127.0.0.1:{port + 1}", f"{guarded.url}.other.test")
    for headers in [*({"origin": origin} for origin in origins), {"sec-fetch-site": "cross-site"}]:
        assert client.post("/api/review/start", json={}, headers=headers).status_code == 403
        assert client.get("/api/state", headers=headers).status_code == 403
    assert snapshot(reference) == before
    assert client.post("/api/review/start", json={}, headers={"origin": guarded.url}).status_code == 200


@pytest.mark.parametrize(
    ("address", "settings", "has_tokens"),
    [
        ("127.0.0.1", {}, False),
        ("::1", {}, False),
        ("127.0.0.1", {"names": ["localhost"]}, False),
        ("127.0.0.1", {"tokens": True}, True),
        ("127.0.0.1", {"names": ["workshop.test"]}, True),
        ("0.0.0.0", {}, True),
        ("192.0.2.7", {}, True),
    ],
)
def test_any_opening_brings_tokens(address, settings, has_tokens):
    """Nothing listens or connects here."""
    access = access_for(address, 8000, **settings)
    assert (access.role_of("") is None) == has_tokens
    assert all(access.answers_to(urlsplit(url).netloc) and "0.0.0.0" not in url for url in access.join_urls)


def test_every_answer_carries_the_policy(moderator):
    for path in ("/", "/nowhere", "/static/1/page.js", "/api/state"):
        policy = moderator.get(path).headers["content-security-policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy
    assert moderator.get("/static/1/..%2Flayout.html").status_code == 404


def test_uploads_have_a_limit_whether_or_not_they_state_their_size(serve, reference):
    client, before = serve(reference, upload_limit_mb=0.001).client(), snapshot(reference)
    for content in (RUNS + b"\n" * 2000, iter([RUNS, b"\n" * 2000])):
        answer = client.post("/api/evidence", params=NEW_EVIDENCE, content=content)
        assert (answer.status_code, "larger than" in answer.json()["error"]) == (413, True)
    assert snapshot(reference) == before
    assert client.post("/api/evidence", params=NEW_EVIDENCE, content=RUNS).status_code == 200


def test_bad_input_gets_a_message_and_changes_nothing(moderator, reference):
    before = snapshot(reference)
    for path in routes(reference, "post"):
        for body in (b"{", b"[]", b'{"unknown": 1}', b'{"name": "\\ud800", "id": "\\ud800"}', b"[" * 5000):
            answer = moderator.post(path, content=body, headers={"content-type": "application/json"})
            assert (answer.status_code, bool(answer.json()["error"])) == (400, True), (path, body[:30])
    for path in ("/rate", "/claim", "/evidence", "/review", "/minutes.pdf"):
        assert "H-FIRE" in moderator.page(path, 404, id="H-FIRE")
    assert "no class of severity" in moderator.rate("HE-PARK", 400, severity="S4", severity_why="x")["error"]
    answer = moderator.post(
        "/api/evidence", params=NEW_EVIDENCE | {"file": "r.csv"}, content=RUNS + b"gas,B,0,soon,9\n"
    )
    assert answer.json()["details"][0].startswith("r.csv:3:")
    assert moderator.post("/api/evidence", params=NEW_EVIDENCE | {"id": "EV-MODULE"}, content=RUNS).status_code == 409
    assert snapshot(reference) == before


def test_confirmed_edits_and_votes_survive_killing_the_server(serve_command, site, reference, cli):
    process, addresses = serve_command(reference, "--port", "0")
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/", addresses["url"])
    moderator, voter = site.client(), site.client()
    moderator.base_url = voter.base_url = addresses["url"]
    poll = moderator.send_edit("poll/open", event="HE-DRIVE")["poll"]
    voter.join("Voter").send_edit("vote", poll=poll, severity="S1")
    moderator.rate("HE-PARK", severity="S3", severity_why="Said just in time.")
    process.kill()
    process.wait()
    with pytest.raises(httpx.TransportError):
        moderator.get("/")

    assert cli("-C", reference, "hara", "show", "HE-PARK", "--json").json["events"][0]["initial"]["s"] == 3
    voter.base_url = site.url
    assert "You voted <b>S1/E?/C?</b>" in voter.page("/vote")


def test_serve_says_why_it_cannot_start(cli, reference, tmp_path):
    assert "no project" in cli("-C", tmp_path, "serve", "--port", 0, code=2).err
    with listen("127.0.0.1", 0) as taken:
        assert "is in use" in cli("-C", reference, "serve", "--port", taken.getsockname()[1], code=2).err
