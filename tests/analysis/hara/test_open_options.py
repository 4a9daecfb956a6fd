from itertools import product

from safetyws.analysis.hara.open_options import lower_ratings
from safetyws.analysis.hara.ratings import rating_of
from safetyws.model.asil import rank

PARKED = """
situations: [{id: S, mode: parked, conditions: {place: %s}}]
events: [{id: E, hazard: H-FIRE, situation: S, causes: [FM-SHORT], severity: S2, exposure: E4, controllability: C3}]
"""


def test_every_class_change_lowers_the_asil_and_could_be_claimed():
    for s, e, c in product(range(4), range(5), range(4)):
        rating = rating_of(s, e, c)
        lower = lower_ratings(rating)
        assert all(one.e == e and 0 < one.s <= s and 0 < one.c <= c for one in lower)
        assert {rank(one.asil) for one in lower} == set(range(rank(rating.asil)))
    assert lower_ratings(rating_of(3, None, 3)) == ()


def test_the_parked_car_is_flagged_until_a_measure_is_awake(empty):
    empty("catalog", "adopt", "FM-SHORT", "M-SMOKE")
    empty.write("own.yaml", PARKED % "garage")
    (event,) = empty("hara", "open", "E", "--json").json["events"]
    fitting = {measure["id"]: measure["covers_every_path"] for measure in event["catalog_measures"]}
    assert (event["no_active_measure"], event["inactive_measures"]) == (True, ["M-SMOKE"])
    assert (fitting["M-HOUSING"], fitting["M-GARAGE"], fitting["M-ABSORBER"]) == (True, True, False)
    assert not {"M-PRESSURE", "M-TRAY", "M-SMOKE"} & set(fitting)
    assert {"s": 1, "e": 4, "c": 2, "asil": "A"} in event["lower_required"]
    assert "NO MEASURE" in empty("hara", "open", "E").out
    assert "no-active-measure" in empty("check").out

    empty("catalog", "adopt", "M-HOUSING")
    assert "NONE" not in empty("hara", "open").out
    assert "no-active-measure" not in empty("check").out


def test_the_garage_alarm_is_not_offered_for_the_street(empty):
    empty("catalog", "adopt", "FM-SHORT")
    empty.write("own.yaml", PARKED % "town")
    text = empty("hara", "open", "E").text
    assert "M-HOUSING" in text
    assert "M-GARAGE" not in text
