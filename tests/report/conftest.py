import pytest

from tests.report.pages import Page


@pytest.fixture
def report(cli, tmp_path):
    """Write a project's HTML report through the command line, and parse it."""

    def write(project, *options):
        cli("-C", project, "report", "--out", tmp_path / "out", "--format", "html", *options)
        return Page(tmp_path / "out" / ("safety-concept.html" if "--concept" in options else "safety-case.html"))

    return write


@pytest.fixture
def without_charts(monkeypatch):
    """Charts take most of a small report's time, and have tests of their own."""
    monkeypatch.setattr("safetyws.report.evidence_views.MOST_CHARTED", 0)


@pytest.fixture
def accepted(cli, reference):
    for claim in ("CL-HOUSING", "CL-GARAGE", "CL-RESIDUAL"):
        cli("-C", reference, "claim", "accept", claim, "--by", "Example signer")
    return reference
