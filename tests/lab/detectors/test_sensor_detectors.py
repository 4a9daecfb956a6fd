import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from safetyws.errors import InputError
from safetyws.lab.detectors.registry import resolve
from safetyws.lab.detectors.time_windows import trailing_mean
from safetyws.lab.signals import Signals

TIME_S = np.arange(300.0)
WOBBLE = np.tile([-1.0, 1.0], 150)  # its mean is 0 and its standard deviation 1


def alarm_s(name, time_s=TIME_S, **channels):
    signals = Signals(
        time_s, **{kind: np.asarray(values, float).reshape(len(time_s), -1) for kind, values in channels.items()}
    )
    return resolve(name).detect(signals).t_detect_s(signals)


def test_the_voltage_limit_names_the_lowest_cell():
    signals = Signals(np.arange(3.0), voltage_v=np.array([[3, 3, np.nan], [3, 2.5, np.nan], [1, 2, 3]]))
    detection = resolve("voltage-limit").detect(signals)
    assert (detection.t_detect_s(signals), detection.suspect, detection.suspect_at(2)) == (1, "cell 2", "cell 1")


@pytest.mark.parametrize("kind", ["gas", "smoke"])
def test_five_sigma_on_a_ten_second_mean(kind):
    def step(sigmas):
        return {kind: np.where(TIME_S < 100, 100 + 2 * WOBBLE, 100 + 2 * sigmas)}

    assert alarm_s(kind, **step(4.9)) is None
    assert alarm_s(kind, **step(5)) == 109
    assert alarm_s(kind, **step(26)) == 101
    assert alarm_s(f"{kind}-mean100-sd1", **step(2.5)) == 109


def test_one_count_on_a_quiet_sensor_is_no_alarm():
    assert alarm_s("gas", gas=TIME_S >= 100) is None
    assert alarm_s("gas", gas=500 * (TIME_S >= 100)) == 100


@pytest.mark.parametrize("atmosphere_bar", [0, 1.013])
def test_pressure_is_ten_millibar_over_two_milliseconds(atmosphere_bar):
    time_s = np.arange(40_000) / 5000
    pressure = np.full(len(time_s), float(atmosphere_bar))
    pressure[30_000] += 0.05
    assert alarm_s("pressure", time_s, pressure_bar=pressure) is None
    pressure[35_000:] += 0.0101
    assert alarm_s("pressure", time_s, pressure_bar=pressure) == time_s[35_009]


def test_the_rate_does_not_reach_across_a_gap():
    assert alarm_s("temperature-rate", temperature_c=20 + np.maximum(TIME_S - 100, 0)) == 103
    assert alarm_s("temperature-rate", temperature_c=20 + 0.9 * TIME_S) is None
    assert alarm_s("temperature-rate", TIME_S + 10 * (TIME_S > 100), temperature_c=20 + 30 * (TIME_S > 100)) is None


def test_a_vote_alarms_with_its_kth_member():
    channels = {
        "pressure_bar": 0.1 * (TIME_S == 100),
        "temperature_c": 20 + 50 * (TIME_S >= 150),
        "voltage_v": 4 - 4 * (TIME_S >= 250),
    }
    members = "+pressure+temperature-limit+voltage-limit"
    assert [alarm_s(f"vote-k{k}{members}", **channels) for k in (1, 2, 3)] == [100, 150, 250]
    assert alarm_s(f"vote-k2-w30{members}", **channels) == 250


@pytest.mark.parametrize("name", ["vote-k3+gas+smoke", "vote-k2+gas+gas", "vote-k1.5+gas+smoke", "gas-sd2", "gas-w0"])
def test_senseless_parameters_are_refused(name):
    with pytest.raises(InputError, match="cannot be built"):
        resolve(name)


NAMES = ("voltage-limit", "temperature-limit", "temperature-rate", "gas-l1", "pressure", "vote-k2-w5+gas-l1+pressure")


@given(st.integers(0, 2**32 - 1), st.integers(1, 199), st.sampled_from(NAMES))
def test_no_detector_sees_the_future(seed, samples, name):
    random = np.random.default_rng(seed)
    walk = np.where(random.random((200, 2)) < 0.05, np.nan, random.normal(size=(200, 2)).cumsum(axis=0))
    time_s = random.choice([0.5, 1, 1, 40], 200, p=[0.3, 0.3, 0.38, 0.02]).cumsum()
    signals = Signals(time_s, voltage_v=3 + walk / 5, temperature_c=50 + 3 * walk, gas=walk, pressure_bar=walk / 200)
    whole, early = resolve(name).detect(signals), resolve(name).detect(signals.first(samples))
    assert early.alarm.tolist() == whole.alarm[:samples].tolist()


@given(st.lists(st.tuples(st.sampled_from([0.5, 1.0, 2.0]), st.integers(-50, 50)), min_size=1, max_size=40))
def test_the_moving_mean_agrees_with_its_definition(samples):
    steps, values = np.array(samples).T
    time_s = steps.cumsum()
    plain = [values[(time_s > now - 4) & (time_s <= now)].mean() if now - time_s[0] >= 4 else np.nan for now in time_s]
    assert trailing_mean(time_s, values[:, np.newaxis], 4)[:, 0] == pytest.approx(plain, nan_ok=True)
