import pytest
from hypothesis import given
from hypothesis import strategies as st

from safetyws.tables.cells.units import seconds_of, split_unit
from safetyws.units import SECONDS, UNITS, is_unit, unit_of

SPELLINGS = [(spelling, unit) for unit, both in UNITS.items() for spelling in " ".join(both).split()]
COMMON = [(spelling, unit) for unit, (common, _) in UNITS.items() for spelling in common.split()]


def in_any_case(data, text):
    return "".join(data.draw(st.sampled_from([letter, letter.upper()])) for letter in text)


@pytest.mark.parametrize(
    ("value", "text", "dimension", "in_base_unit"),
    [
        (1500, "ms", "time", 1.5),
        (2, "µs", "time", 2e-6),
        (1.5, "Std.", "time", 5400),
        (2, "days", "time", 172_800),
        (3700, "MV", "voltage", 3.7),
        (250, "MA", "current", 0.25),
        (25, "C", "temperature", 25),
        (25, "Â°C", "temperature", 25),
        (212, "deg F", "temperature", 100),
        (-40, "?F", "temperature", -40),
        (300, "K", "temperature", 26.85),
        (1013.25, "hPa", "pressure", 1.01325),
        (760, "mmHg", "pressure", 1.01325),
        (14.696, "psi", "pressure", 1.01325),
        (0.2, "MPA", "pressure", 2),
        (10, "m/s", "speed", 36),
        (50, "mph", "speed", 80.4672),
        (80, "%", "percent", 0.8),
    ],
)
def test_a_value_converts_to_the_base_unit(value, text, dimension, in_base_unit):
    unit = unit_of(text)
    assert (unit.dimension, value * unit.scale + unit.offset) == (dimension, pytest.approx(in_base_unit, rel=1e-5))


def test_only_c_spells_two_units_and_the_caller_says_which():
    spellings = [spelling for spelling, _ in SPELLINGS]
    assert {spelling for spelling in spellings if spellings.count(spelling) > 1} == {"c"}
    assert (unit_of("C").symbol, unit_of("C", "current", "c-rate").dimension) == ("°C", "c-rate")
    assert unit_of("°C", "c-rate") is None


def test_a_bare_m_is_never_minutes():
    assert (unit_of("m").dimension, unit_of("m", "time"), is_unit("m")) == ("other", None, False)


@pytest.mark.parametrize("header", ["Test day", "Probe F", "Share percent"])
def test_a_rare_spelling_stays_a_word_of_a_header(header):
    assert split_unit(header) == (header, "")


@pytest.mark.parametrize("frame", ["{}", " {} ", "({})", "[{}]", "{}."])
@given(st.data())
def test_every_spelling_gives_its_unit_in_any_case(frame, data):
    for spelling, unit in data.draw(st.lists(st.sampled_from(SPELLINGS), min_size=5, max_size=5)):
        assert unit_of(frame.format(in_any_case(data, spelling)), unit.dimension) == unit


@given(st.sampled_from(COMMON), st.sampled_from(["x_{}", "x [{}]", "x in {}", "x / {}"]), st.data())
def test_a_common_spelling_is_split_from_its_header(common, frame, data):
    written = in_any_case(data, common[0])
    assert split_unit(frame.format(written)) == ("x", written)


@given(st.sampled_from(sorted(SECONDS)), st.integers(0, 10**6), st.data())
def test_a_cell_and_a_log_agree_on_a_duration(spelling, count, data):
    written = in_any_case(data, spelling)
    assert seconds_of(f"{count} {written}", None, ".") == pytest.approx(count * unit_of(written).scale, rel=1e-12)
