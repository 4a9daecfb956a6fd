import codecs
import difflib
import re
from contextlib import suppress

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from safetyws.errors import ConflictError
from safetyws.files.yaml_patch import patch
from safetyws.files.yaml_reader import read_yaml
from safetyws.store.edit import Edit
from tests.project_files import replace, snapshot, write

RATE = ("hara", "rate", "HE-PARK", "--severity", "S3", "--why")


def test_an_edit_changes_only_its_line_and_keeps_comments(cli, reference):
    replace(reference, "hara.yaml", "is likely.}", "is likely.}  # agreed in May")
    before = snapshot(reference)
    cli("-C", reference, *RATE, "People sleep above.")
    after = snapshot(reference)
    changed = difflib.ndiff(*(files.pop("hara.yaml").decode().splitlines() for files in (before, after)))
    assert [line for line in changed if line[0] == "+"] == [
        "+     severity: {class: S3, rationale: People sleep above.}  # agreed in May"
    ]
    assert before == after


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (b"", "utf-16-be"),
        (b"", "cp1252"),
    ],
)
def test_an_edit_keeps_the_encoding_and_the_line_ends(cli, reference, mark, encoding):
    path = reference / "concept.yaml"
    text = "# Größe\r\n" + path.read_text(encoding="utf-8").replace("\n", "\r\n")
    path.write_bytes(mark + text.encode(encoding))
    cli("-C", reference, "claim", "accept", "CL-HOUSING", "--by", "Prüfstelle (example)")
    written = path.read_bytes().removeprefix(mark).decode(encoding)
    assert "by: Prüfstelle (example)\r\n" in written
    assert written.count("\n") == written.count("\r\n")
    cli("-C", reference, "claim", "withdraw", "CL-HOUSING")
    assert path.read_bytes() == mark + text.encode(encoding)


def test_a_file_that_changed_since_it_was_read_is_not_overwritten(reference):
    edit = Edit(reference)
    edit.update("H-FIRE", {"name": "Flames"})
    replace(reference, "safety.yaml", "name: Vehicle", "name: Car")
    before = snapshot(reference)
    with pytest.raises(ConflictError, match=r"safety\.yaml changed"):
        edit.commit()
    assert snapshot(reference) == before


def test_an_edit_that_an_alias_would_spread_is_refused(cli, reference):
    replace(reference, "hara.yaml", "severity: {class: S2", "severity: &shared {class: S2")
    write(reference, "hara.yaml", (reference / "hara.yaml").read_text(encoding="utf-8") + "extra: *shared\n")
    before = snapshot(reference)
    assert "alias" in cli("-C", reference, *RATE, "x", code=1).err
    assert snapshot(reference) == before


def test_reading_never_writes(cli, reference):
    before = sorted((path, path.stat().st_mtime_ns) for path in reference.rglob("*"))
    for command in ("check", "hara show", "claim list", "evidence show EV-MODULE"):
        cli("-C", reference, *command.split())
    assert sorted((path, path.stat().st_mtime_ns) for path in reference.rglob("*")) == before


AWKWARD = [
    "no",
    "007",
    "1.10",
    "null",
    "",
    "a: b",
    "a, b",
    "# c",
    "- d",
    "{e}",
    "x\ny\n",
    " z ",
    "'\"\\",
    "火😀",
    "<<",
    "~",
]
texts = st.sampled_from([*AWKWARD, "plain", "other words " * 12]) | st.text(st.characters(codec="utf-8"), max_size=5)
keys = st.sampled_from(["id", "a", "b", "c d", "no", "k: v", "火"])
values = st.recursive(
    texts | st.none(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
    max_leaves=6,
)
documents = st.dictionaries(
    st.sampled_from("pqr"), st.lists(st.dictionaries(keys, values, max_size=4), max_size=4) | values
)


def changed(draw, value):
    choice = draw(st.integers(0, 9))
    if choice == 9:
        return draw(values)
    if isinstance(value, dict):
        kept = {key: changed(draw, inner) for key, inner in value.items() if draw(st.integers(0, 5)) < 5}
        return kept | (draw(st.dictionaries(keys, values, max_size=2)) if choice > 5 else {})
    if isinstance(value, list):
        kept = [changed(draw, inner) for inner in value if draw(st.integers(0, 5)) < 5]
        at = draw(st.integers(0, len(kept)))
        return kept[:at] + (draw(st.lists(values, max_size=2)) if choice > 5 else []) + kept[at:]
    return value


@settings(max_examples=400)
@given(
    documents,
    st.sampled_from([True, False, None]),
    st.sampled_from([None, "|"]),
    st.sampled_from(["\n", "\r\n"]),
    st.booleans(),
    st.data(),
)
def test_any_change_to_any_layout_reads_back_as_meant(old, flow, style, newline, commented, data):
    class Dumper(yaml.SafeDumper):
        def represent_str(self, text):
            return self.represent_scalar("tag:yaml.org,2002:str", text, style if "\n" in text else None)

    Dumper.add_representer(str, Dumper.represent_str)
    text = "# top\n" + yaml.dump(old, Dumper=Dumper, default_flow_style=flow, width=40, line_break="\n")
    for line_end in reversed([match.start() for match in re.finditer("\n", text)]) if commented else ():
        with suppress(yaml.YAMLError):
            if yaml.safe_load(longer := f"{text[:line_end]} # a, [b]{text[line_end:]}") == old:
                text = longer
    text = text.replace("\n", newline)
    new = {key: changed(data.draw, value) for key, value in old.items()} | data.draw(documents)
    document = read_yaml(text, "x")
    written = patch(text, document, new)
    assert (read_yaml(written, "x").data or {}) == new
    assert (yaml.safe_load(written) or {}) == new
    assert written.startswith("# top")


SEVERITY = "severity: {class: S2, rationale: Injuries can threaten life; survival is likely.}"


@pytest.mark.parametrize(
    "layout",
    [
        "severity: # one\n      # two\n      S2",
        "severity:\n      class: S2 # one\n      rationale: > # two\n        Old # text",
        "severity:\n      source: A sheet # gone\n      # one\n      class: S2 # two",
        "severity: {\n      class: S2, # one\n      # two\n      source: A sheet # gone\n      }",
        "severity: {source: A sheet, # one\n      class: # two\n      S2}",
        "severity: {class: S2, rationale: Pasted from Word.\xa0} # one\n    # two",
    ],
)
def test_a_comment_goes_only_with_the_key_that_it_stands_on(cli, reference, layout):
    replace(reference, "hara.yaml", SEVERITY, layout)
    cli("-C", reference, *RATE, "New.")
    text = (reference / "hara.yaml").read_text(encoding="utf-8")
    assert re.findall(r"# (\w+)", text) == ["one", "two"]
    assert yaml.safe_load(text)["events"][0]["severity"] == {"class": "S3", "rationale": "New."}


@pytest.mark.parametrize(
    ("kept", "expected"), [("ab", "  a, # A\n  b, # B\n"), ("bc", "  b, # B\n  c # C\n"), ("b", "  b, # B\n")]
)
def test_entries_in_brackets_keep_their_own_comments(kept, expected):
    text = "list: [\n  a, # A\n  b, # B\n  c # C\n]\n"
    assert patch(text, read_yaml(text, "x"), {"list": list(kept)}) == f"list: [\n{expected}]\n"


@pytest.mark.parametrize("end", ["", "\n...\n", "\n---\n"])
def test_a_file_may_end_in_a_text_block_or_a_marker(cli, reference, end):
    claim = "claims:\n- id: LAST\n  events: HE-PARK\n  measures: M-HOUSING\n  severity: S1\n  rationale: >\n    Why"
    write(reference, "last.yaml", claim + end)
    cli("-C", reference, "claim", "accept", "LAST", "--by", "Example reviewer")
    cli("-C", reference, "claim", "withdraw", "LAST")
    assert (reference / "last.yaml").read_text(encoding="utf-8") == claim + end
    edit = Edit(reference)
    edit.add("hazards", {"id": "GAS"}, "last.yaml")
    assert edit.commit().places["GAS"].file == "last.yaml"


def test_text_that_windows_1252_would_garble_is_saved_as_utf_8(cli, reference):
    path = reference / "hara.yaml"
    path.write_bytes("# für\n".encode("cp1252") + path.read_bytes())
    cli("-C", reference, *RATE, "Zu „groß“")
    assert "Zu „groß“" in path.read_text(encoding="utf-8")


def test_new_lines_end_as_most_of_the_others_do(cli, reference):
    path = reference / "concept.yaml"
    path.write_bytes(b"# pasted\r\n" + path.read_bytes())
    cli("-C", reference, "claim", "accept", "CL-HOUSING", "--by", "Example reviewer")
    assert path.read_bytes().count(b"\r") == 1


def test_no_new_file_differs_from_an_old_one_by_letter_case_alone(cli, reference):
    write(reference, "Waivers.yaml", "hazards: [{id: GAS}]\n")
    edit = Edit(reference)
    edit.add("waivers", {"rule": "missing-goal", "reason": "Later."})
    assert list(edit.changes()) == ["Waivers.yaml"]


def test_an_action_leaves_the_others_as_they_are_written(cli, reference):
    written = "failures:\n  - id: F\n    actions:\n      - text: >\n          X-ray\n        done: false\n"
    write(reference, "more.yaml", written)
    cli("-C", reference, "fmea", "action", "F", "Weigh")
    assert (reference / "more.yaml").read_text(encoding="utf-8").startswith(written)


def test_files_from_before_and_after_another_edit_are_a_conflict_and_no_error(reference):
    edit = Edit(reference)
    rival = Edit(reference)
    rival.write_file("evidence/klink2022-module.csv", None)
    rival.remove("CL-RESIDUAL")
    rival.remove("CL-PRESSURE")
    rival.remove("EV-MODULE")
    rival.commit()
    edit.update("H-FIRE", {"name": "Flames"})
    with pytest.raises(ConflictError, match=r"concept\.yaml changed"):
        edit.commit()
