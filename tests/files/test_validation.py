"""One mistake gets one wording, at its own line, in a project, a catalog, a cell file and a campaign file."""

import re
from typing import NamedTuple

import pytest


class Sample(NamedTuple):
    """A file that is valid once a last line gives `key` a positive number."""

    name: str
    command: tuple[str, ...]
    head: str
    key: str
    required: str  # a part of the head that must be there
    owner: str = ""
    indent: str = ""


CIRCUIT = "".join(f"{key}: 1\n" for key in ("r0_ohm", "r1_ohm", "tau1_s", "r2_ohm", "tau2_s"))
SAMPLES = {
    "project": Sample(
        "more.yaml",
        ("hara", "show"),
        "requirements:\n  - id: R-OWN\n    decomposition: {into: []}\n",
        "reaction_time_s",
        "into: []",
        "R-OWN",
        "    ",
    ),
    "catalog": Sample(
        "catalogs/own.yaml",
        ("hara", "show"),
        "cells:\n  - id: own\n    name: Ours\n    source: A test\n    onset_c: 150\n    gas_mmol: 50\n",
        "capacity_ah",
        "source: A test",
        "own",
        "    ",
    ),
    "cell": Sample(
        "lab/cell.yaml",
        ("cell", "show", "{}"),
        f"name: Ours\nsoc: [0, 1]\nocv_v: [3, 4]\n{CIRCUIT}",
        "capacity_ah",
        "name: Ours",
    ),
    "campaign": Sample(
        "lab/campaign.yaml", ("bench", "run", "{}", "--out", "{}.csv"), "runs: 3\ncells: 4\n", "duration_s", "runs: 3"
    ),
}


@pytest.fixture
def finding_in(project):
    def run(sample, text):
        project.write(sample.name, text)
        words = (word.format(project.folder / sample.name) for word in sample.command)
        (finding,) = project(*words, "--json", code=2).json["findings"]
        assert finding["file"].replace("\\", "/").endswith(sample.name)
        return finding

    return run


@pytest.mark.parametrize("where", SAMPLES)
@pytest.mark.parametrize(
    ("line", "rule", "message"),
    [
        ("{key}: 5 s", "bad-value", "{key} (found '5 s') must be a number, with a decimal point and no unit."),
        ("{key}: -1", "bad-value", "{key} (found '-1') must be greater than"),
        ("{key}: inf", "bad-value", "{key} (found 'inf') must be a finite number."),
        ("{key}: [1, 2]", "bad-value", "{key} must be a number."),
        ("{key}: 1\n{indent}{key}s: 1", "unknown-key", "has the unknown key '{key}s'. Did you mean {key}?"),
    ],
)
def test_a_mistake_reads_alike_in_every_kind_of_file(finding_in, where, line, rule, message):
    sample = SAMPLES[where]
    text = sample.head + sample.indent + line.format_map(sample._asdict())
    finding = finding_in(sample, f"{text}\n")
    assert (finding["rule"], finding["line"]) == ("bad-catalog" if where == "catalog" else rule, text.count("\n") + 1)
    assert finding["message"].startswith(sample.owner)
    assert message.format(key=sample.key) in finding["message"]


@pytest.mark.parametrize("where", SAMPLES)
def test_a_missing_key_is_named(finding_in, where):
    sample = SAMPLES[where]
    finding = finding_in(sample, f"{sample.head.replace(sample.required, '')}{sample.indent}{sample.key}: 1\n")
    assert finding["rule"] == ("bad-catalog" if where == "catalog" else "missing-key")
    key = sample.required.partition(":")[0]
    assert re.fullmatch(rf"{sample.owner or 'The file'} needs the key '(\w+\.)?{key}'\.", finding["message"])


@pytest.mark.parametrize("where", ["project", "catalog"])
def test_a_blank_key_counts_as_left_out(project, where):
    sample = SAMPLES[where]
    project.write(sample.name, f"{sample.head}    {sample.key}: 1\n    description:\n")
    project(*sample.command)


def test_a_blank_condition_does_not_widen_a_catalog_entry(finding_in):
    text = "exposures:\n  - {id: own, name: Ours, source: A test, exposure: E1,\n     when: {mode: parked, place: }}\n"
    finding = finding_in(SAMPLES["catalog"], text)
    assert (finding["line"], finding["message"]) == (3, "own, when.place (left empty) must be a list.")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_block_that_stands_for_a_list_of_one_has_its_own_lines(finding_in, line_end):
    text = "runs: 3\nvariation:\n  noise_mv: 1\n  ocv_offset_mv: much\n"
    assert finding_in(SAMPLES["campaign"], text.replace("\n", line_end))["line"] == 4


def test_a_blank_text_gets_no_advice_on_quotes(finding_in):
    assert finding_in(SAMPLES["campaign"], "runs: 3\ncell:\n")["message"] == "cell (left empty) must be text."


def test_a_list_that_is_too_short_says_how_long_it_must_be(finding_in):
    sample = SAMPLES["cell"]
    finding = finding_in(sample, f"{sample.head.replace('[0, 1]', '[0]')}capacity_ah: 1\n")
    assert finding["message"] == "soc must have at least 2 entries, and has 1."
