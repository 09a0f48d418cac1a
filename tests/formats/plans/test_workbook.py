import io
import zipfile
from datetime import datetime

import pytest

from minsk1 import limits
from tests.formats.plans.samples import ARC_WORKS, ARCS, links, outline, workbook

ROWS = [["from", "to", "duration", "rate"], [1, 2, 3, 4], [1, 3, 12.0, None], ["2", 3, "1 day", 2]]
LINKED = [["id", "duration", "rate", "predecessors"], [1, 1, 1], [2, 1, 1]]
SHEET = "xl/worksheets/sheet1.xml"


def edited(data, old, new, part=SHEET):
    """The workbook with a change in its XML."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        assert old in source.read(part)
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as target:
            for name in source.namelist():
                xml = source.read(name)
                target.writestr(name, xml.replace(old, new, 1) if name == part else xml)
    return stream.getvalue()


def test_a_sheet_reads_like_its_csv_whatever_the_files_name(read):
    plan = read(workbook({"Plan": [["Bridge"], [], *([None, *row] for row in ROWS)]}), "plan.csv")
    assert (outline(plan), plan.works[0].line) == (ARC_WORKS, 4)
    assert outline(read(ARCS, "plan.xlsx")) == ARC_WORKS


def test_a_csv_pasted_into_one_column(read):
    assert outline(read(workbook({"Plan": [[line] for line in ARCS.split()]}))) == ARC_WORKS


def test_the_only_sheet_with_a_plan_is_chosen_with_a_note(read):
    def hide(book):
        book["Old"].sheet_state = "hidden"

    data = workbook({"Cover": [["A bridge"]], "Empty": [], "План": ROWS, "Old": LINKED}, hide)
    assert outline(read(data)) == ARC_WORKS
    assert read.noted('the sheet "План"')


def test_two_plans_need_the_sheet_flag(read, refusal):
    data = workbook({"One": LINKED, "Two": ROWS})
    assert '"One", "Two"; choose one with --sheet' in refusal(data)
    assert outline(read(data, sheet="two")) == outline(read(data, sheet="2")) == ARC_WORKS
    assert 'has no sheet "Three"' in refusal(data, sheet="Three")


def test_a_formula_gives_its_saved_value(read, refusal):
    data = workbook({"Plan": [ROWS[0], [1, 2, 3, "=2+2"], *ROWS[2:]]})
    assert "line 2: cell D2 is a formula with no saved value" in refusal(data)
    assert outline(read(edited(data, b"</f><v />", b"</f><v>4</v>"))) == ARC_WORKS
    saved_as_empty = edited(data, b'<c r="D2"', b'<c r="D2" t="str"')
    assert read(saved_as_empty).works[0].rates == {}


@pytest.mark.parametrize(
    ("value", "message"),
    [(datetime(2026, 1, 2), "D4 holds a date or time (2026-01-02)"), ("#REF!", "the error #REF!")],
)
def test_a_lost_value_matters_only_in_a_column_that_is_read(read, refusal, value, message):
    assert message in refusal(workbook({"Plan": [*LINKED, [3, 1, 1, value]]}))
    rows = [[*ROWS[0], "Finish"], *([*row, value] for row in ROWS[1:])]
    assert outline(read(workbook({"Plan": rows}))) == ARC_WORKS


def test_a_list_that_excel_stored_as_a_fraction(read, refusal):
    assert links(read(workbook({"Plan": [*LINKED, [3, 1, 1, 1.2]]}))) == [
        ("1", "FS", 0),
        ("2", "FS", 0),
    ]
    assert read.noted("read as the list 1;2")
    assert "may be 1;2 or 1;20" in refusal(workbook({"Plan": [*LINKED, [20, 1], [3, 1, 1, 1.2]]}))


def test_a_stored_number_has_no_doubtful_mark(read):
    assert (
        read(workbook({"Plan": [ROWS[0], [1, 2, 1.125, 1]]}), time_scale=8).works[0].duration == 9
    )


def test_a_cell_merged_downwards_fills_its_rows(read):
    data = workbook({"Plan": ROWS}, lambda book: book["Plan"].merge_cells("D2:D3"))
    assert [work.rates["R1"] for work in read(data).works] == [4, 4, 2]


@pytest.mark.parametrize("declared", [b"A1:XFD1048576", b"A1:A1"])
def test_the_declared_range_is_not_trusted(read, declared):
    assert outline(read(edited(workbook({"Plan": ROWS}), b"A1:D4", declared))) == ARC_WORKS


def test_a_row_past_the_limit_is_refused(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TABLE_LINES", 1000)
    data = edited(workbook({"Plan": ROWS}), b'<row r="4"', b'<row r="2000000000"')
    assert "limit of 1,000 rows" in refusal(data)


def test_a_sheet_with_too_much_is_refused_before_it_is_parsed(refusal, monkeypatch):
    data = edited(workbook({"Plan": ROWS + ROWS[1:] * 40}), b"</sheetData>", b"<c/>" * 2000)
    monkeypatch.setattr(limits, "MAX_TABLE_CELLS", 2000)
    assert "limit of 2,000 XML elements" in refusal(data)
    monkeypatch.setattr(limits, "MAX_WORKS", 10)
    assert "csv: has more than the limit of 10 works" in refusal(workbook({"Plan": ROWS * 20}))


def test_an_archive_that_unpacks_too_large_is_refused(refusal, monkeypatch):
    data = workbook({"Plan": ROWS})
    styles = edited(data, b"<fonts", b" " * 9 * 2**20 + b"<fonts", "xl/styles.xml")
    assert "unpacks to more than the limit of 8 MB" in refusal(styles)
    monkeypatch.setattr(limits, "MAX_WORKBOOK_UNPACKED_BYTES", 2**20)
    assert "limit of 1 MB" in refusal(edited(data, b"<row", b" " * 2**20 + b"<row"))


def test_damaged_workbooks_are_refused(refusal):
    data = workbook({"Plan": ROWS})
    assert "not a readable .xlsx" in refusal(data[:-100])
    assert "not a readable .xlsx" in refusal(edited(data, b"</row>", b"</oar>"))
    assert "XML entities" in refusal(edited(data, b"<work", b'<!DOCTYPE a [<!ENTITY b "c">]><work'))
    assert "is empty" in refusal(workbook({"Plan": []}))
