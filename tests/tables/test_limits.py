import random
import zipfile

import openpyxl
import pytest
import xlsxwriter

from safetyws.errors import InputError
from safetyws.tables import ReadOptions, limits
from safetyws.tables.formats.opening import open_book
from tests.tables.sheet_files import WRITERS, rewrite_part, write_ods, write_xlsx

ROWS = [["ID", "S", "E", "C"], ["HE-1", 3, 4, 3]]
SHEET = "xl/worksheets/sheet1.xml"


def refusal(path):
    with pytest.raises(InputError) as caught:
        open_book(path.read_bytes(), "f")
    return str(caught.value)


def test_a_value_in_the_far_corner_is_refused_and_a_format_there_is_not(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = "x"
    workbook.active["XFD1048576"].number_format = "0.0"
    workbook.create_sheet("Far")["XFD1048576"] = 1
    workbook.save(path := tmp_path / "far.xlsx")
    assert "'Far' spans 1,048,576 rows by 16,384 columns" in refusal(path)
    assert open_book(path.read_bytes(), "f", ReadOptions(sheet="1")).sheets[0].rows == [["x"]]


def test_repeats_in_ods_count(tmp_path):
    cell = '<table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>'
    assert "too-large" in refusal(write_ods(tmp_path / "wide.ods", [[cell]], rows_repeated=10**9))


def test_the_unpacked_size_counts(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TABLE_BYTES", limits.MB)
    path = rewrite_part(write_xlsx(tmp_path / "big.xlsx", ROWS), SHEET, lambda xml: xml + b" " * 2 * limits.MB)
    assert "more than 1 MB" in refusal(path)


def test_repeated_text_counts_each_time(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TEXT_BYTES", limits.MB)
    with xlsxwriter.Workbook(tmp_path / "long.xlsx") as workbook:
        workbook.add_worksheet().write_column(0, 0, ["x" * 30_000] * 40)
    assert "1 MB of text" in refusal(tmp_path / "long.xlsx")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: xml[: len(xml) // 2], "XML is broken"),
        (lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml, "document type"),
        (lambda xml: b"<a>" * 200 + b"</a>" * 200, "nested"),
        (lambda xml: xml.replace(b'r="B2"', b'r="22"'), "no cell is named"),
    ],
)
def test_a_damaged_sheet(tmp_path, change, cause):
    assert cause in refusal(rewrite_part(write_xlsx(tmp_path / "hara.xlsx", ROWS), SHEET, change))


def test_a_merge_over_the_whole_sheet_ends_at_the_values(tmp_path):
    merge = b'</sheetData><mergeCells><mergeCell ref="D2:XFD1048576"/></mergeCells>'
    path = rewrite_part(write_xlsx(tmp_path / "m.xlsx", ROWS), SHEET, lambda xml: xml.replace(b"</sheetData>", merge))
    assert open_book(path.read_bytes(), "f").sheets[0].rows == ROWS


def test_other_kinds_of_file(tmp_path):
    (path := tmp_path / "file").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    assert "not-a-table" in refusal(path)
    path.write_bytes(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))
    assert "password" in refusal(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("a.csv", "a,b")
        archive.writestr("b.csv", "c,d")
    assert "--sheet" in refusal(path)
    assert open_book(path.read_bytes(), "f", ReadOptions(sheet="b.csv")).sheets[0].rows == [["c", "d"]]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_cut_and_garbled_workbooks_give_a_message(tmp_path, kind):
    whole = WRITERS[kind](path := tmp_path / f"hara.{kind}", ROWS).read_bytes()
    path.write_bytes(whole[: len(whole) // 3])
    assert "damaged" in refusal(path)
    chance = random.Random(1)
    for _ in range(60):
        garbled = bytearray(whole)
        for _ in range(4):
            garbled[chance.randrange(len(whole))] = chance.randrange(256)
        try:
            assert open_book(bytes(garbled), "f").name == "f"
        except InputError as error:
            assert error.findings[0].file == "f"
