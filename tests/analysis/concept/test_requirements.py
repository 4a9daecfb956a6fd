from itertools import combinations_with_replacement

import pytest

from tests.project_files import snapshot

CHAIN = "concept derive SG-HEAT --measure M-RESIDUAL --id FSR --sensor MOD --processor SYS --actuator VEH"
SCHEMES = {"D": ["C+A", "B+B", "D+QM"], "C": ["B+A", "C+QM"], "B": ["A+A", "B+QM"], "A": ["A+QM"]}
RANK = {"QM": 0, "A": 1, "B": 2, "C": 3, "D": 4}


@pytest.fixture
def asils(run):
    return lambda: {one["id"]: one["asil_text"] for one in run("concept show --json").json["requirements"]}


@pytest.fixture
def found(run):
    return lambda rule: [f["id"] for f in run("check --json", code=None).json["findings"] if f["rule"] == rule]


def test_a_chain_is_allocated_and_built_to_the_required_asil_not_the_residual(run, found):
    run("claim accept CL-RESIDUAL --by Example")
    run(CHAIN)
    shown = run("concept show SG-HEAT --json").json["requirements"]
    assert [(one["id"], one["role"], one["elements"], one["asil"]) for one in shown] == [
        ("FSR-SENSOR", "sensor", ["MOD"], "D"),
        ("FSR-PROCESSOR", "processor", ["SYS"], "D"),
        ("FSR-ACTUATOR", "actuator", ["VEH"], "D"),
    ]
    assert "bring about the safe state: Stopped and empty." in run("concept show").text
    assert (found("missing-requirement"), found("incomplete-chain")) == (["SG-DEFECT"], [])


def test_part_of_a_chain_is_flagged(run):
    assert "no processor and no actuator" in run("concept derive SG-HEAT --sensor MOD").err


def test_another_technology_carries_no_asil(run, asils):
    run("concept derive SG-DEFECT --measure M-HOUSING --measure M-PRESSURE --id R")
    assert asils() == {"R-1": "no ASIL", "R-2": "C"}


def test_the_inherited_asil_follows_the_goal(run, asils):
    run("add requirement TOP goals=SG-DEFECT")
    run("add requirement LOW refines=TOP")
    run("add requirement BOTH refines=TOP goals=SG-HEAT")
    run("claim accept CL-HOUSING CL-GARAGE --by Example")
    assert asils() == {"TOP": "A", "LOW": "A", "BOTH": "D"}
    run("add event hazard=H-FIRE situation=SIT-DRIVING goal=SG-DEFECT")
    assert asils()["LOW"] == "at least A"
    assert "at least A" in run("concept decompose TOP --into A+QM --independence Apart.", code=1).text


@pytest.mark.parametrize(("asil", "exposure"), [("D", 4), ("C", 3), ("B", 2), ("A", 1)])
def test_only_the_schemes_of_the_standard_or_stronger_ones_are_taken(run, asil, exposure):
    run(f"hara rate HE-DRIVE --exposure E{exposure} --why Example.")
    run("add requirement R goals=SG-HEAT")
    schemes = [[RANK[share] for share in scheme.split("+")] for scheme in SCHEMES[asil]]
    for low, high in combinations_with_replacement(RANK, 2):
        enough = any(RANK[high] >= first and RANK[low] >= second for first, second in schemes)
        run(f"concept decompose R --into {high}+{low} --independence Apart. --dry-run", code=0 if enough else 1)


def test_a_part_decomposes_again_and_keeps_the_goals_asil_in_brackets(run, asils):
    run("add requirement R goals=SG-HEAT")
    run("concept decompose R --into 'c(d) + a(d)' --independence Apart. --part P --part Q --element MOD --element SYS")
    run("concept decompose P --into B+A --independence Apart. --part X --part Y")
    run("add requirement Z refines=X")
    assert asils() == {"R": "D", "P": "C(D)", "Q": "A(D)", "X": "B(D)", "Y": "A(D)", "Z": "B(D)"}
    lines = [line for line in run("concept show SG-HEAT").out.splitlines() if line.lstrip().startswith("- ")]
    assert [(line.index("-") // 4, line.split()[1]) for line in lines] == list(
        zip([0, 1, 2, 3, 2, 1], "RPXZYQ", strict=True)
    )


def test_a_decomposition_falls_when_its_goal_rises_or_its_argument_goes(run, asils, found):
    run("claim accept CL-HOUSING --by Example")
    run("add requirement R goals=SG-DEFECT")
    run("concept decompose R --into A+A --independence Apart. --part P --part Q")
    assert "wrong-decomposition" in run("set R decomposition.independence= --dry-run").err
    run("claim withdraw CL-HOUSING")
    assert (asils(), found("wrong-decomposition")) == ({"R": "C", "P": "C", "Q": "C"}, ["R"])
    assert "That lowers nothing" in run("concept show").text


def test_what_serves_both_parts_keeps_the_whole_asil(run, asils, found):
    run("add requirement R goals=SG-HEAT")
    run("concept decompose R --into B+B --independence Apart. --part P --part Q")
    run("add requirement VOTER refines=P,Q")
    run("concept decompose VOTER --into C+A --independence Apart. --part V --part W")
    assert (asils()["VOTER"], asils()["V"], found("wrong-asil")) == ("D(D)", "C(D)", [])
    run("concept decompose P --into A+A --independence Apart. --part X --part Y")
    assert "serves both parts of R" in run("concept decompose Q --into A+A --independence Apart. --part X --part Y").err
    assert (asils()["X"], found("wrong-asil")) == ("D(D)", ["X", "Y"])


def test_no_label_takes_an_asil_off_the_items_electronics(run, asils, found):
    run("add requirement R goals=SG-HEAT role=processor type=other-technology")
    assert (asils(), found("wrong-asil")) == ({"R": "D"}, ["R"])
    for id, measure in {"OUTSIDE": "M-GARAGE", "BOX": "M-HOUSING"}.items():
        run(f"add requirement {id} measures={measure}")
        result = run(f"concept decompose R --into D+QM --independence Apart. --part {id} --part OWN", code=1)
        assert "share" in result.text


def test_parts_on_one_element_are_doubted(run, found):
    run("add requirement R goals=SG-HEAT")
    result = run("concept decompose R --into B+B --independence Apart. --part P --part Q --element SYS --element MOD")
    assert "dependent-parts" not in result.err
    run("add requirement BELOW refines=Q elements=SYS")
    assert found("dependent-parts") == ["R"]


def test_a_stated_asil_lowers_nothing(run, asils, found):
    run("add requirement R goals=SG-HEAT asil='B(D)'")
    assert (asils(), found("wrong-asil")) == ({"R": "D"}, ["R"])


@pytest.mark.parametrize(
    ("command", "code", "message"),
    [
        (CHAIN.replace("--id FSR", ""), 1, "already derived"),
        ("concept derive SG-HEAT", 2, "--sensor"),
        ("concept derive HE-PARK --sensor MOD", 2, "no safety goal"),
        ("concept derive SG-HEAT --sensor MDO", 2, "no element MDO"),
        ("concept derive SG-HEAT --sensor-s 1", 2, "--sensor ELEMENT"),
        ("concept derive SG-DEFECT --sensor MOD --sensor-s -1", 2, "--sensor-s"),
        ("concept decompose FSR-SENSOR --into B --independence X", 2, "no pair of ASILs"),
        ("concept decompose FSR-SENSOR --into B+A --independence X", 1, "B + B or C + A or D + QM"),
        ("concept decompose FSR-SENSOR --into B+B --independence ' '", 2, "independent"),
        ("concept decompose FSR-SENSOR --into B+B --independence X --part P", 2, "twice"),
        ("concept decompose FSR-SENSOR --into B+B --independence X --part P --part P", 2, "must differ"),
        ("concept decompose FSR-SENSOR --into B+B --independence X --part P --part SYS", 2, "no requirement SYS"),
    ],
)
def test_a_slip_is_explained_and_changes_nothing(run, reference, command, code, message):
    run(CHAIN)
    before = snapshot(reference)
    assert message in run(command, code=code).text
    assert snapshot(reference) == before
