from safetyws.catalog import load_catalogs
from safetyws.store.loading import load_project


def test_a_failure_comes_with_its_way_to_the_hazard(empty):
    empty("catalog", "adopt", "FM-LIVE")
    model = empty.model
    assert set(model.records) == {"FM-LIVE", "H-VOLTAGE", "F-SUPPLY", "SYS", "VEH"}
    assert model.failures["FM-LIVE"].origin.startswith("catalog entry FM-LIVE, safetyws ")
    assert "Trattnig" in model.failures["FM-LIVE"].origin


def test_everything_can_be_adopted_and_means_the_same_afterwards(empty):
    shipped = list(load_catalogs())
    assert len(empty("catalog", "adopt", *(entry.id for _, entry in shipped), "--json").json["added"]) == len(shipped)
    adopted = load_project(empty.folder)
    assert [entry.model_copy(update={"origin": ""}) for _, entry in adopted.catalogs] == [e for _, e in shipped]
    assert all(adopted.model.net.root_causes(hazard) for hazard in adopted.model.hazards)
    before = empty.snapshot()
    assert empty("catalog", "adopt", "--kind", "failures", "--kind", "cells", "--json").json["added"] == {}
    assert empty.snapshot() == before


def test_a_copy_does_not_follow_the_catalog(empty):
    empty("catalog", "adopt", "H-FIRE")
    empty.write("catalogs/own.yaml", "hazards: [{id: H-FIRE, name: Blaze, source: Ours}]")
    empty("catalog", "adopt", "H-FIRE")
    assert empty.model.hazards["H-FIRE"].name == "Fire"


def test_links_go_to_the_projects_own_records(empty):
    empty.write("own.yaml", "hazards: [{id: HZ-7, name: hazardous voltage}]\ngoals: [{id: F-SUPPLY}]")
    empty("catalog", "adopt", "FM-LIVE")
    model = empty.model
    assert model.failures["FM-LIVE"].effects == ("HZ-7",)
    assert model.functions[model.failures["FM-LIVE"].function].name == "Supply and take up traction power"


def test_a_measure_does_not_grow_a_net_that_it_already_fits(cli, reference):
    result = cli("-C", reference, "catalog", "adopt", "M-SMOKE")
    model = load_project(reference).model
    assert model.measures["M-SMOKE"].addresses == ("FM-RUNAWAY",)
    assert "FM-VENTING" in result.err
    assert "FM-VENTING" not in model.failures


def test_a_slip_or_a_dry_run_writes_nothing(empty):
    before = empty.snapshot()
    empty("catalog", "adopt", "H-FIRE", "NO-SUCH", code=2)
    empty("catalog", "adopt", "H-FIRE", "un-gtr-20", "--dry-run")
    empty("catalog", "adopt", code=2)
    assert empty.snapshot() == before
