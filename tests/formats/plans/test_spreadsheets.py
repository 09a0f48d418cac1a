"""One workbook of small plans, as LibreOffice Calc 7.4 saved it in each of three formats."""

import copy
import pickle
import random
from pathlib import Path

import pytest

from minsk1 import limits
from minsk1.errors import InputError
from tests.formats.plans.samples import workbook
from tests.formats.plans.test_tables import agrees, outcome

WORKBOOKS = Path(__file__).with_name("workbooks")
SHEETS = {
    **dict.fromkeys(("plain", "weeks", "days", "percent", "formulas", "flag", "offset"), "7 [3]"),
    **dict.fromkeys(("grouped", "summary below", "indented", "wbs"), "9 [4]"),
    "merged": "7 [2]",
    "mixed units": 'refused: weeks ("3 wks", line 3)',
    "money": 'refused: "Rate" holds money',
    "error": "refused: cell D3 holds",
    "date": "refused: cell A2 holds a date",
}


def saved(suffix):
    return (WORKBOOKS / f"sheets.{suffix}").read_bytes()


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_every_format_says_as_much(read, suffix):
    for sheet, expected in SHEETS.items():
        found = outcome(read, saved(suffix), f"sheet={sheet}")
        assert agrees(found, expected), (sheet, found)


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_plan_holds_nothing_of_the_reader(read, suffix):
    plan = read(saved(suffix), sheet="indented")
    assert pickle.loads(pickle.dumps(plan)) == copy.deepcopy(plan) == plan
    assert b"formats" not in pickle.dumps(plan)


def test_a_formula_that_xlwt_left_blank_is_refused(refusal):
    assert "cell C3 is a formula with no saved" in refusal((WORKBOOKS / "xlwt.xls").read_bytes())


def test_links_on_another_sheet_are_not_dropped(read, refusal):
    works = [["Activity ID", "Original Duration"], ["A1", 4], ["A2", 3]]
    data = workbook({"TASK": works, "TASKPRED": [["Predecessor", "Successor"], ["A1", "A2"]]})
    assert 'links on "TASKPRED"' in refusal(data)
    assert len(read(data, sheet="TASK").works) == 2


@pytest.mark.parametrize(
    ("suffix", "limit"), [("xls", "MAX_TABLE_CELLS"), ("ods", "MAX_ODS_CONTENT_BYTES")]
)
def test_too_much_is_refused(refusal, monkeypatch, suffix, limit):
    monkeypatch.setattr(limits, limit, 20)
    assert "more than the limit" in refusal(saved(suffix), sheet="plain")


def test_a_damaged_xls_is_refused_in_silence(read, capfd):
    generator, refused = random.Random(0), 0
    for _ in range(12):
        data = bytearray(saved("xls"))
        for _ in range(40):
            data[generator.randrange(8, len(data))] = 255
        try:
            read(bytes(data), sheet="plain")
        except InputError:
            refused += 1
    assert refused and capfd.readouterr().err == ""
