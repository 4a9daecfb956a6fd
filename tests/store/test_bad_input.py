import pytest

CONCEPT, HARA, SAFETY, RUNS = "concept.yaml", "hara.yaml", "safety.yaml", "evidence/klink2022-module.csv"


@pytest.mark.parametrize(
    ("file", "old", "new", "line", "cause"),
    [
        (HARA, "hazard: H-FIRE", "hazard: H-FIER", 8, "H-FIER, which does not exist. Did you mean H-FIRE?"),
        (HARA, "hazard: H-FIRE", "hazard: SIT-PARKED", 8, "that id is among the situations"),
        (HARA, "    hazard: H-FIRE\n", "", 6, "needs the key 'hazard'"),
        (HARA, "goals:", "goals:\n  - {id: VEH}", 31, "already used at safety.yaml:11"),
        (HARA, "    goal: SG-DEFECT", "    goal: SG-DEFECT\n    goal: SG-HEAT", 17, "'goal' stands twice"),
        (HARA, "at_risk", "at_rsk", 11, "Did you mean at_risk?"),
        (HARA, "at_risk", "jira", 11, "go under 'extra'"),
        (HARA, "{class: S2", "{clas: S2", 13, "Did you mean class?"),
        (HARA, "life; survival", "life, survival", 13, "put quotes around the whole text"),
        (HARA, "goals:", "goal:", 30, "Did you mean goals?"),
        (HARA, "ftti_s: 1748", "ftti_s: soon", 32, "must be a number"),
        (HARA, "ftti_s: 1748", "ftti_s: inf", 32, "must be a finite number"),
        (HARA, "harm: Burns", "harm: Burns: bad", 12, "not valid YAML"),
        (HARA, "    harm", "\tharm", 12, "spaces, not tabs"),
        (HARA, "Burns", "Bur\x07ns", 12, "control character"),
        (HARA, "goals:", "---\ngoals:", 31, "second YAML document"),
        (HARA, "[FM-SHORT]", "[FM-SHORT, ALONE]\nfailures:\n  - id: ALONE\nx:\n  - y: 1", 10, "does not lead to"),
        (SAFETY, "effects: [H-FIRE]", "effects: [H-FIRE, FM-SHORT]", 25, "FM-RUNAWAY -> FM-SPREAD -> FM-SHORT -> FM-R"),
        (SAFETY, "effects: [FM-SHORT]", "effects: [FM-PARTICLE]", 22, "FM-PARTICLE -> FM-PARTICLE"),
        (SAFETY, "level: vehicle", "level: vehicle, parent: VEH", 11, "The levels loop"),
        (SAFETY, "level: cell, parent: MOD", "level: cell, parent: VEH", 15, "cannot lie under VEH"),
        (SAFETY, "level: cell", "level: cell, cell: nmc-1865", 15, "Did you mean nmc-18650?"),
        (SAFETY, "level: cell", "level: jelly", 15, "'module' or 'cell'"),
        (SAFETY, "format: 1", "format: 1\npolicy: {warning_rule: none}", 5, "warning rule none"),
        (SAFETY, "format: 1", "", 1, "does not state its format"),
        (CONCEPT, "severity: S1", "exposure: E1", 18, "never exposure"),
        (CONCEPT, "measures: [M-HOUSING]", "measures: []", 17, "at least one"),
        (CONCEPT, "file: evidence/", "file: gone/", 9, "does not exist"),
        (CONCEPT, "file: evidence/", "file: ../reference/evidence/", 9, "outside the project"),
        (CONCEPT, "file: evidence/", "file: C:\\data\\", 9, "outside the project"),
        (CONCEPT, "file: evidence/", "file: /data/", 9, "outside the project"),
        (RUNS, "A,0,774", "A,0,soon", 6, "soon"),
        (RUNS, "A,0,774", "A,0,inf", 6, "inf"),
        (RUNS, "A,0,774", "A,,774", 6, "fault"),
        (RUNS, "model-residual,B", "model-residual,A", 7, "A"),
    ],
)
def test_an_error_has_its_place_and_cause_and_changes_nothing(project, file, old, new, line, cause):
    if "ALONE" in new:
        project.write("more.yaml", "failures: [{id: ALONE}]")
        new = new.partition("\n")[0]
    project.replace(file, old, new)
    before = project.snapshot()
    (finding,) = project("check", "--json", code=1).json["findings"]
    assert (finding["file"], finding["line"], finding["severity"]) == (file, line, "error")
    assert cause in finding["message"]
    assert f"{file}:{line}: error" in project("hara", "show", code=2).err
    project.accept("CL-HOUSING", code=2)
    assert project.snapshot() == before


def test_all_errors_come_in_one_run(project):
    project.replace(HARA, "class: S2", "class: S4")
    project.replace(CONCEPT, "[M-GARAGE]", "[M-CARPORT]")
    project.replace(RUNS, "A,0,774", "A,0,soon")
    project.write("broken.yaml", "hazards: [")
    files = [finding["file"] for finding in project("check", "--json", code=1).json["findings"]]
    assert files == ["broken.yaml", CONCEPT, RUNS, HARA]


def test_a_newer_format_is_refused_by_name(project):
    project.replace(SAFETY, "format: 1", "format: 2\nnew_list: []")
    shown = project("check", code=2).err
    assert "format 2" in shown
    assert "new_list" not in shown


def test_a_link_out_of_the_project_is_not_followed(project, tmp_path):
    outside = (project.folder / RUNS).rename(tmp_path / "outside.csv")
    try:
        (project.folder / RUNS).symlink_to(outside)
    except OSError:
        pytest.skip("this account cannot make symbolic links")
    assert project.findings("outside-project", code=1)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("extra: " + "[" * 100_000, "too-deep"),
        (
            "extra:\n  a0: &a0 [x, x]\n" + "".join(f"  a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(35)),
            "too-large",
        ),
        ("extra: &loop [*loop]", "yaml-syntax"),
    ],
    ids=["nesting", "aliases", "recursion"],
)
def test_yaml_past_the_limits_is_refused(project, text, rule):
    project.write("big.yaml", text)
    assert project.findings(rule, code=1)


def test_a_file_past_the_size_limit_is_refused_unread(project):
    with (project.folder / "big.yaml").open("wb") as file:
        file.truncate(129 * 2**20)
    assert "larger than 128 MB" in project.findings("too-large", code=1)[0]["message"]


def test_text_stays_text_and_a_draft_loads(project):
    project.write(
        "draft.yaml",
        "hazards: [{id: no}, {id: 1.10}]\nsituations:\n  - id: 007\n    name:\n    conditions:\nclaims:\n"
        "events:\n  - {id: Пожар 火, hazard: 1.10, situation: 007, severity: , causes: }",
    )
    (event,) = project("hara", "show", "Пожар 火", "--json").json["events"]
    assert (event["hazard"], event["situation"]) == ("1.10", "007")
    assert project.findings("unrated-event", code=0)


def test_a_code_page_that_cannot_be_told_gets_a_message(project):
    (project.folder / "more.yaml").write_bytes("hazards: [{id: X, name: Пожар}]".encode("cp1251"))
    assert "Save it as UTF-8" in project.findings("encoding", code=1)[0]["message"]


def test_a_chain_5000_deep_and_a_net_with_very_many_paths(project):
    lines = [f"- {{id: {side}{n}, effects: [A{n + 1}, B{n + 1}]}}" for n in range(5000) for side in "AB"]
    ends = "- {id: A5000, effects: [FM-HEATED]}\n- {id: B5000, effects: [FM-HEATED]}"
    project.write("deep.yaml", "\n".join(["failures:", *lines, ends]))
    project.replace(HARA, "[FM-HEATED]", "[A0]")
    project.accept("CL-RESIDUAL")
    project.replace(CONCEPT, "addresses: [FM-HEATED]", "addresses: [A4000]")
    assert "A0 -> A1 -> A2 -> A3 -> A4 -> (4995 more)" in project.claim("CL-RESIDUAL")["reasons"][0]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("{place: garage}", "{place: garage, underground}", "'underground' stands alone"),
        ("{place: garage}", "{place: garage}, extra: {width_m: 2,5}", "'5' stands alone"),
        ("name: Parked in", "name: !Draft Parked in", "'!Draft' is a YAML tag"),
        ("{place: garage}", "{<<: {a: b}, <<: {c: d}}", "'<<' stands twice"),
    ],
)
def test_text_that_yaml_would_drop_is_an_error(project, old, new, said):
    project.replace("hara.yaml", old, new)
    (finding,) = project("check", "--json", code=1).json["findings"]
    assert said in finding["message"]
    assert (finding["file"], finding["line"]) == ("hara.yaml", 2)


@pytest.mark.parametrize("name", ["Safety.yaml", "safety.yml", "safety.yaml.txt"])
def test_a_misnamed_main_file_is_named(project, name):
    (project.folder / "safety.yaml").rename(project.folder / name)
    assert f"until {name} is called safety.yaml" in project("check", code=2).text


def test_a_misspelt_evidence_file_gets_a_suggestion(project):
    project.replace("concept.yaml", "klink2022-module", "klink-2022-module")
    assert "Did you mean evidence/klink2022-module.csv?" in project.findings("missing-file")[0]["message"]


def test_init_refuses_what_it_cannot_do(cli, tmp_path):
    (tmp_path / "readme.md").write_bytes(b"Mine")
    assert "is a file" in cli("init", tmp_path / "readme.md", code=2).text
    assert "already holds readme.md" in cli("init", tmp_path, "--example", "phev-battery", code=1).text
    assert "its own name" in cli("init", tmp_path / "new", "--example", "phev-battery", "--name", "X", code=2).text


def test_two_priority_tables_stop_an_edit_before_it_is_written(project):
    table = "name: Ours, source: A test, detection: [1-10], rows: [{severity: 1-10, occurrence: 1-10, priorities: H}]"
    (project.folder / "catalogs").mkdir()
    project.write("catalogs/own.yaml", f"priority_tables: [{{id: A, {table}}}, {{id: B, {table}}}]")
    before = project.snapshot()
    assert "one action-priority table" in project.findings("bad-catalog", code=1)[0]["message"]
    project("fmea", "rate", "FM-SHORT", "--severity", "5", "--occurrence", "5", "--detection", "5", code=2)
    assert project.snapshot() == before
