import re
from pathlib import Path

from safetyws.analysis.checks import RULES

RATED = "severity: S3, controllability: C3"


def ids(project, rule):
    return [finding["id"] for finding in project.findings(rule)]


def test_unfinished_events_get_warnings(project):
    project.write("new.yaml", f"events: [{{id: NEW, hazard: H-FIRE, situation: SIT-PARKED, exposure: E2, {RATED}}}]")
    for rule in ("missing-rationale", "missing-goal", "inconsistent-exposure"):
        assert ids(project, rule) == ["NEW"]
    project("check")


def test_situations_split_until_the_asil_falls(project):
    def split_into(count, more=""):
        situations = ", ".join(f"{{id: S{n}, mode: charging}}" for n in range(count))
        events = ", ".join(
            f"{{id: E{n}, hazard: H-FIRE, situation: S{n}, exposure: E3, {RATED}}}" for n in range(count)
        )
        project.write("new.yaml", f"situations: [{situations}]\nevents: [{events}{more}]")
        return project.findings("split-situations")

    assert not split_into(2)
    assert "S3/E4/C3, which is ASIL D" in split_into(3)[0]["message"]
    assert not split_into(3, f", {{id: ALL, hazard: H-FIRE, situation: S0, exposure: E4, {RATED}}}")


def test_an_event_in_whose_mode_nothing_is_active(project):
    assert not ids(project, "no-active-measure")
    project.replace("concept.yaml", "elements: [SYS], addresses", "active_in: [driving], addresses")
    project.replace("concept.yaml", "active_in: [parked]", "active_in: [charging]")
    assert ids(project, "no-active-measure") == ["HE-PARK"]


def test_an_ftti_overrun_is_an_error_even_before_a_reaction_time_is_known(project):
    project.replace("hara.yaml", "ftti_s: 1748", "ftti_s: 1200")
    assert "overruns the FTTI of 1200 s by 31 s" in project.findings("ftti-overrun", code=1)[0]["message"]


def test_severity_is_carried_down_to_the_action_priority(project):
    project.replace("safety.yaml", "name: Fire}", "name: Fire, fmea_severity: 10}")
    project.replace("safety.yaml", "stage: process", "stage: process, severity: 2, occurrence: 4, detection: 5")
    assert "S 10, O 4, D 5" in project.findings("high-priority-without-action")[0]["message"]
    project.replace("safety.yaml", "stage: process", "stage: process, actions: [{text: Filter the air.}]")
    assert not ids(project, "high-priority-without-action")


def test_a_waiver_sets_a_warning_aside_and_never_an_error(project):
    project.replace("hara.yaml", "ftti_s: 1748", "ftti_s: 1")
    project.write(
        "waivers.yaml",
        "waivers:\n- {id: W1, rule: missing-requirement, record: SG-HEAT, reason: Next iteration.}\n"
        "- {id: W2, rule: ftti-overrun, reason: Inconvenient.}",
    )
    assert ids(project, "missing-requirement") == ["SG-DEFECT"]
    assert [waived["waiver"] for waived in project("check", "--json", code=1).json["waived"]] == ["W1"]
    assert "An error cannot be waived" in project.findings("unused-waiver")[0]["message"]


def test_every_rule_is_on_the_docs_page_with_its_severity():
    page = (Path(__file__).parents[2] / "docs" / "checks.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"^\| `([a-z-]+)` \| (error|warning) \|", page, re.MULTILINE))
    assert {(rule.name, rule.severity) for rule in RULES} <= listed
