"""Every rule keeps its name, since waivers and scripts hold it."""

import pytest

RUNS = "detector,run,t_fault_s,t_detect_s,t_hazard_s\n"
ALIASES = "extra:\n  a0: &a0 [x, x]\n" + "".join(f"  a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(35))

FAULTY_FILES = {
    "yaml-syntax": ("more.yaml", "hazards: ["),
    "encoding": ("more.yaml", "hazards: [{id: X, name: Пожар}]".encode("cp1251")),
    "too-large": ("more.yaml", ALIASES),
    "too-deep": ("more.yaml", "extra: " + "[" * 100_000),
    "format": ("safety.yaml", "item: {name: Battery}"),
    "unknown-key": ("more.yaml", "hazards: [{id: X, no_such_key: 1}]"),
    "missing-key": ("more.yaml", "events: [{id: X}]"),
    "repeated-key": ("more.yaml", "hazards: [{id: X, name: A, name: B}]"),
    "bad-value": ("more.yaml", "events: [{id: X, hazard: H-FIRE, situation: SIT-PARKED, severity: S4}]"),
    "repeated-id": ("more.yaml", "hazards: [{id: H-FIRE}]"),
    "unknown-id": ("more.yaml", "failures: [{id: X, effects: [H-NONE]}]"),
    "wrong-kind": ("more.yaml", "failures: [{id: X, effects: [SG-WARN]}]"),
    "loop": ("more.yaml", "failures: [{id: X, effects: [Y]}, {id: Y, effects: [X]}]"),
    "wrong-parent": ("more.yaml", "elements: [{id: X, level: system, parent: CELL}]"),
    "stray-cause": (
        "more.yaml",
        "failures: [{id: X}]\nevents: [{id: Y, hazard: H-FIRE, situation: SIT-PARKED, causes: [X]}]",
    ),
    "missing-file": ("more.yaml", "evidence: [{id: X, file: none.csv, basis: test}]"),
    "outside-project": ("more.yaml", "evidence: [{id: X, file: ../exported.xlsx, basis: test}]"),
    "bad-catalog": ("catalogs/own.yaml", "hazards: 3"),
    "bad-time": ("evidence/ev-runs.csv", RUNS + "smoke,A,0,soon,900"),
    "repeated-run": ("evidence/ev-runs.csv", RUNS + "smoke,A,0,1,900\nsmoke,A,0,2,900"),
    "hazard-without-fault": ("evidence/ev-runs.csv", RUNS + "smoke,A,,1,900"),
    "missing-column": ("evidence/ev-runs.csv", "detector,run,t_fault_s,t_hazard_s\nsmoke,A,0,900"),
    "unfinished-edit": (".safetyws/unfinished-edit.json", "damaged"),
    "ignored-file": ("more.yml", "hazards: []"),
}


@pytest.mark.parametrize("rule", FAULTY_FILES)
def test_a_faulty_file_is_reported_under_its_rule(cli, stored, rule):
    name, content = FAULTY_FILES[rule]
    (stored / name).parent.mkdir(exist_ok=True)
    (stored / name).write_bytes(content if isinstance(content, bytes) else content.encode("utf-8"))
    code = {"ignored-file": 0, "unfinished-edit": 2}.get(rule, 1)
    findings = cli("-C", stored, "check", "--json", code=code).json["findings"]
    assert (rule, "error" if code else "warning") in [(one["rule"], one["severity"]) for one in findings]


def test_waive_knows_every_rule_of_a_project_that_loads(cli, stored, released):
    """No rule has a finding on this element. So a known rule is refused, and an unknown one is unusable input."""

    def code_for(rule):
        return cli("-C", stored, "waive", rule, "VEH", "--why", "An example.", code=None).code

    assert code_for("no-such-rule") == 2
    assert [rule for rule in released("rules") if code_for(rule) != 1] == []
