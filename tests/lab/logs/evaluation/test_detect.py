import shutil
from xml.etree import ElementTree

import numpy as np
import pytest

from safetyws.resources import shipped

EXAMPLES = shipped("examples") / "logs"
T = "TC1 [°C]"


def test_a_run_gives_rows_and_margins(detect, write_log, abuse):
    result = detect(write_log(abuse(), "nail 7.csv"), "--fault-start", 100)
    row = result.rows["temperature-limit"]
    assert list(row.values())[:6] == ["temperature-limit", "nail 7", "100", "450", "900", "1000"]
    assert "basis" not in row
    assert (result.alarms["temperature-limit"]["lead_s"], result.alarms["temperature-limit"]["gtr_margin_s"]) == (
        450,
        150,
    )


def test_a_detector_without_its_channels_is_not_run(detect, write_log, abuse):
    vote = "vote-k1+temperature-limit+gas"
    names = ("default", vote, "zscore")
    result = detect(write_log(abuse()), "--fault-start", 100, *(f"--detector={name}" for name in names))
    assert list(result.rows) == list(result.alarms) == ["voltage-limit", "temperature-limit", "temperature-rate"]
    reasons = {entry["detector"]: entry["reason"] for entry in result.found["not_run"]}
    assert reasons["gas"] == "there is no gas channel"
    assert reasons[vote] == "for gas, there is no gas channel"
    assert "zscore" in reasons


def test_without_a_fault_start_a_run_is_not_fault_free(detect, write_log, abuse):
    path = write_log(abuse(end_s=400))
    assert set(detect(path).table["t_fault_s"]) == {"unknown"}
    assert set(detect(path, "--fault-free").table["t_fault_s"]) == {""}


@pytest.mark.parametrize(
    ("header", "values", "options", "expected"),
    [
        ("Heater power (W)", [0] * 100 + [50] * 901, (), "100"),
        ("Trigger", ["OFF"] * 100 + ["ON"] * 901, (), "100"),
        ("DIO 3", [0] * 100 + [1] * 901, ("--fault-channel", "DIO 3"), "100"),
        ("DIO 3", [0] * 100 + [1] * 901, (), "unknown"),
        ("Trigger", [0] * 1001, (), "unknown"),
        ("Trigger", [1] * 1001, (), "unknown"),
    ],
)
def test_the_fault_starts_when_its_channel_comes_on(detect, write_log, abuse, header, values, options, expected):
    assert detect(write_log(abuse() | {header: values}), *options).table["t_fault_s"][0] == expected


def test_an_alarm_that_always_stood_earns_nothing(detect, write_log, abuse):
    result = detect(write_log(abuse()), "--fault-start", 0, "--detector", "temperature-limit-c20")
    assert result.table["t_detect_s"][0] == "unknown"
    result = detect(write_log(abuse()), "--fault-start", 100, "--detector", "temperature-limit-c20")
    assert result.found["detections"][0]["outcome"] == "fp"
    assert result.found["detections"][0]["lead_s"] is None


def test_an_alarm_in_a_gap_counts_from_the_gaps_end(detect, write_log, abuse):
    path = write_log({name: np.delete(values, slice(400, 500)) for name, values in abuse().items()})
    assert detect(path, "--fault-start", 100).rows["temperature-limit"]["t_detect_s"] == "500"
    assert detect(path, "--fault-start", 460).rows["temperature-limit"]["t_detect_s"] == "unknown"


def test_gaps_are_not_counted_as_time_without_a_false_alarm(detect, write_log):
    time_s = np.concatenate([np.arange(101), 36_000 + np.arange(101)])
    result = detect(write_log({"Time": time_s, "Voltage": np.linspace(4, 3, 202)}), "--fault-free")
    assert result.rows["voltage-limit"]["duration_s"] == "200"
    result = detect(write_log({"Time": time_s, "Voltage": np.linspace(4, 2, 202)}), "--fault-free")
    assert result.rows["voltage-limit"].get("duration_s", "") == ""


def test_a_channel_that_ends_early_gives_no_miss(detect, write_log, abuse):
    columns = abuse()
    columns["Voltage [V]"] = columns["Voltage [V]"][:500]
    assert detect(write_log(columns), "--fault-start", 100).rows["voltage-limit"]["t_detect_s"] == "unknown"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--fault-free",), "given as fault-free, which it cannot be"),
        (("--fault-start", 950), "the fault starts after the runaway"),
        (("--fault-start", 5000), "ends at 1000 s"),
        (("--fault-start", "soon"), "Give seconds"),
        (("--runaway", 5000), "Are both on one clock?"),
        (("--fault-free", "--fault-start", 1), "only one of"),
        (("--rule", "rapid"), "Did you mean rapid-rise?"),
        (("--detector", "presure"), "Did you mean pressure?"),
        (("--offset", 5), "Say which clock"),
        (("--out", "runs.xlsx"), "must end in .csv"),
    ],
)
def test_contradictions_and_slips_are_refused(cli, write_log, abuse, options, message):
    assert message in cli("detect", write_log(abuse()), *options, code=2).text


def test_the_log_is_never_overwritten(cli, write_log, abuse):
    path = write_log(abuse())
    before = path.read_bytes()
    assert "would overwrite" in cli("detect", path, "--out", path, code=2).text
    assert path.read_bytes() == before


def test_a_list_of_logs_makes_one_table(detect, write_log, abuse, tmp_path):
    write_log(abuse(), "a.csv")
    write_log(abuse(end_s=90), "b.csv")
    write_log(abuse(10), "c.csv")
    (tmp_path / "list.csv").write_text(
        "File;Test;Fault time (min);Runaway (min);SOC %\na.csv;A;1,5;;100\nb.csv;B;none;;50\nc.csv;;;15;0\n",
        encoding="utf-8",
    )
    table = detect("--list", tmp_path / "list.csv", "--detector", "temperature-limit").table
    assert table[["run", "t_fault_s", "t_detect_s", "t_hazard_s", "SOC %"]].to_numpy().tolist() == [
        ["A", "90", "450", "900", "100"],
        ["B", "", "", "", "50"],
        ["c", "unknown", "450", "900", "0"],
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a.csv,100\nnowhere.csv,100", "list.csv:3: error[bad-log-list]: The row names the file 'nowhere.csv'"),
        ("a.csv,100\n./a.csv,100", "One test must not count as two"),
        ("a.csv,100\ncopy.csv,100", "One test must not count as two"),
        ("a.csv,none", "list.csv:2: error[bad-log]"),
    ],
)
def test_a_list_with_a_bad_row_writes_no_table(cli, write_log, abuse, tmp_path, rows, message):
    shutil.copy(write_log(abuse(), "a.csv"), tmp_path / "copy.csv")
    (tmp_path / "list.csv").write_text(f"log,fault_start_s\n{rows}\n", encoding="utf-8")
    result = cli("detect", "--list", tmp_path / "list.csv", "--out", tmp_path / "runs.csv", "--no-plots", code=2)
    assert message in result.text
    assert not (tmp_path / "runs.csv").exists()


def test_the_plot_keeps_names_as_text(cli, write_log, abuse, tmp_path):
    columns = abuse()
    columns["<script>$x$ TC [°C]"] = columns.pop(T)
    result = cli("detect", write_log(columns), "--run", "../a<b>", "--fault-start", 100, "--plots", tmp_path / "plots")
    [plot] = (tmp_path / "plots").iterdir()
    root = ElementTree.parse(plot).getroot()
    texts = set(root.itertext())
    assert {"five minutes before the runaway", "fault starts", "threshold", "<script>$x$ TC [°C]"} <= texts
    assert not [element for element in root.iter() if element.tag.endswith("script")]
    assert max(map(len, result.out.splitlines())) <= 80


def test_from_a_log_to_the_report(cli, reference, tmp_path):
    """The simulated logs replace the paper's runs under the reference project's two detector claims."""
    runs = tmp_path / "runs.csv"
    detectors = ("--detector", "model-residual", "--detector", "pressure", "--cell", "klink2021-stand-in")
    cli("detect", "--list", EXAMPLES / "tests.csv", *detectors, "--out", runs)
    assert sorted(path.name for path in (tmp_path / "runs-plots").iterdir()) == ["healthy.svg", "heated.svg"]

    def project(*arguments, code=0):
        return cli("-C", reference, *arguments, code=code)

    importing = ("evidence", "import", runs, "--id", "EV-LOGS", "--mode", "driving", "--basis")
    assert project(*importing, "test", code=None).code != 0
    project(*importing, "simulation")
    figures = {entry["detector"]: entry for entry in project("evidence", "show", "EV-LOGS", "--json").json["detectors"]}
    assert figures["model-residual"]["gtr_margin_min_s"] > 0
    assert figures["model-residual"]["youden"] == 1
    assert figures["pressure"]["gtr_margin_min_s"] == -101

    concept = reference / "concept.yaml"
    citing = concept.read_text(encoding="utf-8").replace("{id: EV-MODULE, detector", "{id: EV-LOGS, detector")
    concept.write_text(citing, encoding="utf-8")
    project("claim", "accept", "CL-RESIDUAL", "--by", "Example reviewer")
    project("claim", "accept", "CL-PRESSURE", "--by", "Example reviewer", code=1)
    [event] = project("hara", "show", "HE-DRIVE", "--json").json["events"]
    assert (event["required"]["asil"], event["residual"]["asil"]) == ("D", "C")

    project("report", "--out", tmp_path / "out", "--format", "html")
    page = (tmp_path / "out" / "safety-case.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("EV-LOGS", "Example reviewer", "simulation", "101 s"))
