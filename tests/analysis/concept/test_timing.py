import pytest

from tests.project_files import replace

CHAIN = (
    "concept derive SG-HEAT --measure M-RESIDUAL --id FSR "
    "--sensor MOD --sensor-s 1 --processor SYS --processor-s 6 --actuator VEH --actuator-s 10"
)


@pytest.fixture
def timing(run):
    """The slowest detection of `model-residual` in the reference evidence takes 1231 s."""
    run(CHAIN)

    def only_one():
        [found] = run("concept timing SG-HEAT --json").json["timings"]
        return found

    return only_one


def test_the_slowest_detection_and_the_whole_chain_are_held_against_the_ftti(run, timing):
    found = timing()
    assert [found[key] for key in ("detection_s", "reaction_s", "slack_s", "verdict")] == [1231, 17, 500, "fits"]
    assert "No timing for SG-DEFECT" in run("concept timing").text


@pytest.mark.parametrize(("ftti_s", "verdict", "code"), [(1248, "fits", 0), (1247.9, "overrun", 1)])
def test_an_overrun_is_an_error(run, timing, ftti_s, verdict, code):
    assert ("ftti-overrun" in run(f"set SG-HEAT ftti_s={ftti_s}").err) == bool(code)
    assert timing()["verdict"] == verdict
    run("check", code=code)


def test_a_missed_fault_never_fits(reference, timing):
    replace(reference, "evidence/klink2022-module.csv", "model-residual,C,0,809", "model-residual,C,0,")
    assert timing()["detection_s"] is None
    assert timing()["verdict"] != "fits"


def test_without_an_ftti_nothing_fits(run, timing):
    run("set SG-HEAT ftti_s=")
    assert (timing()["verdict"], timing()["slack_s"]) == ("unknown", None)
    assert "the goal has no ftti_s" in run("concept timing").text


@pytest.mark.parametrize(
    ("command", "lack"),
    [
        ("set FSR-ACTUATOR reaction_time_s=", "no reaction_time_s for the actuator"),
        ("remove FSR-PROCESSOR", "no reaction_time_s for the processor"),
        ("add requirement HORN goals=SG-HEAT role=actuator", "no reaction_time_s for HORN"),
    ],
)
def test_a_link_without_a_time_does_not_count_as_instant(run, timing, command, lack):
    run(command)
    found = timing()
    assert (found["verdict"], found["reaction_s"]) == ("unknown", None)
    assert lack in found["text"]


def test_the_time_of_another_measure_is_not_the_detectors_reaction(run):
    run("add requirement BOX goals=SG-HEAT measures=M-HOUSING reaction_time_s=0")
    assert run("concept timing --json").json["timings"][0]["verdict"] == "unknown"
    run("add requirement WHOLE goals=SG-HEAT measures=M-RESIDUAL reaction_time_s=20")
    assert run("concept timing --json").json["timings"][0]["verdict"] == "fits"


def test_each_mode_in_which_the_detector_works_needs_its_own_evidence(run, timing):
    run("set HE-PARK goal=SG-HEAT")
    run("set M-RESIDUAL active_in+=parked")
    assert timing()["verdict"] == "fits"  # it is on no path of the parking fire
    run("set M-RESIDUAL addresses+=FM-SHORT")
    assert timing()["text"] == "no evidence gives a detection time when parked"
    run("add evidence file=evidence/klink2022-module.csv basis=test modes=parked")
    assert timing()["verdict"] == "fits"


def test_a_quantile_hides_no_late_fault(run, timing):
    limit = "evidence.requires.detection_time_max_s"
    run(f"set CL-RESIDUAL {limit}=2000 {limit}.quantile=0.25")
    assert timing()["verdict"] == "fits"
    run("set SG-HEAT ftti_s=600")
    found = timing()
    assert (found["verdict"], found["detection_s"], found["slack_s"]) == ("unknown", 556, None)
    assert "3 of 4 faults in EV-MODULE are missed or too late" in found["text"]


def test_a_slow_reaction_overruns_even_with_no_detector(run):
    run("remove CL-RESIDUAL")
    run("add requirement goals=SG-HEAT role=actuator reaction_time_s=5000")
    assert "the reaction alone takes 5000 s" in run("concept timing").err
    run("check", code=1)
