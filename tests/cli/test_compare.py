import csv
import json
import shlex
import sys

import openpyxl
import pytest

from minsk1.optimum import comparison, extra

# The method starts b at once and blocks c. Waiting gives 5; using e's reserve for d gives 3.
PLAN = """\
id,duration,rate,predecessors
a,1,1,
c,1,3,a
rest,6,0,c
b,2,3,
d,2,2,
e,1,0,d
"""
MATRIX = "start,reserve,id,duration,rate\n0,0,a,1,1\n0,2,b,2,2\n1,0,c,1,2\n"


@pytest.fixture
def plan(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text(PLAN)
    return path


@pytest.fixture
def solver():
    pytest.importorskip("ortools")


def test_json_has_the_three_schedules(cli, plan, solver):
    status, out, _ = cli("compare", plan, "--json")
    found = json.loads(out)
    names = ["initial", "efimov", "best_within_free_reserves", "best_within_deadline"]
    assert status == 0
    assert [found[name]["peak"] for name in names] == [8, 8, 5, 3]
    assert [found[name]["proven"] for name in names[2:]] == [True, True]
    assert all(set(found[name]["starts"]) == {*"abcde", "rest"} for name in names)


def test_the_table_says_how_far_the_method_is(cli, plan, solver):
    out = cli("compare", plan).out
    assert out.count("proven optimal") == 2
    assert "the method is 3 above the optimum" in out
    assert "it is 5 above the optimum" in out


def test_out_of_time_shows_the_bound(cli, plan, solver):
    status, out, _ = cli("compare", plan, "--time-limit", "1e-9")
    assert status == 0
    assert out.count("bounded: at least 3") == 2
    assert "is 0 to 5 above" in out and "--time-limit" in out


def test_the_time_limit_covers_the_leveling(cli, plan, solver, monkeypatch):
    plan.write_text("start,reserve,id,duration,rate\n0,0,a,1,2\n0,1,b,1,2\n")
    assert json.loads(cli("compare", plan, "--json").out)["efimov"]["finished"]
    monkeypatch.setattr(comparison, "LEAST_LEVELING_SECONDS", 0)
    found = json.loads(cli("compare", plan, "--json", "--time-limit", "1e-9").out)["efimov"]
    assert (found["peak"], found["finished"]) == (4, False)
    assert "cut short" in cli("compare", plan, "--time-limit", "1e-9").out


def test_a_matrix_has_one_optimum(cli, plan, solver):
    plan.write_text(MATRIX)
    found = json.loads(cli("compare", plan, "--json").out)
    assert found["best_within_deadline"] == found["best_within_free_reserves"]
    assert (found["best_within_deadline"]["peak"], found["links_known"]) == (2, False)
    assert "no links" in cli("compare", plan).out


def test_the_best_schedule_is_exported(cli, plan, tmp_path, solver):
    table, book = tmp_path / "best.csv", tmp_path / "best.xlsx"
    best = json.loads(cli("compare", plan, "--json", "-o", table, "-o", book).out)
    starts = best["best_within_deadline"]["starts"]
    rows = csv.DictReader(table.read_text().splitlines())
    assert {row["id"]: int(row["start"]) for row in rows} == starts
    sheet = openpyxl.load_workbook(book)["Schedule"]
    assert {row[0]: row[2] for row in list(sheet.values)[1:]} == starts
    summary = dict(zip(*openpyxl.load_workbook(book)["Summary"].values, strict=True))
    assert (summary["engine"], summary["passes"], summary["peak_after"]) == ("cp-sat", None, 3)


def test_several_kinds_need_a_choice(cli, plan, solver):
    plan.write_text("id,duration,rate,predecessors,resource\na,1,2,,cranes\nb,1,3,,crew\n")
    status, _, err = cli("compare", plan)
    assert status == 2 and "--resource" in err
    found = json.loads(cli("compare", plan, "--resource", "crew", "--json").out)
    assert (found["resource"], found["efimov"]["peak"]) == ("crew", 3)


@pytest.mark.parametrize("seconds", ["0", "-1", "nan"])
def test_a_time_limit_must_be_positive(cli, plan, seconds):
    status, _, err = cli("compare", plan, "--time-limit", seconds)
    assert status == 2 and "above 0 seconds" in err


def test_a_bad_output_is_refused_before_the_search(cli, plan, tmp_path):
    status, out, err = cli("compare", plan, "-o", plan)
    assert (status, out, plan.read_text()) == (2, "", PLAN) and "is an input" in err
    status, out, err = cli("compare", plan, "-o", tmp_path / "best.png")
    assert (status, out) == (2, "") and ".csv or .xlsx" in err


def test_without_or_tools_the_message_has_the_install_command(cli, plan, monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python.cp_model", None)
    status, out, err = cli("compare", plan)
    assert (status, out) == (2, "")
    assert extra.install_command() in err


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX quoting")
@pytest.mark.parametrize(("pip", "tool"), [(True, "/my env/python"), (None, "uv")])
def test_the_install_command_names_this_environment(monkeypatch, pip, tool):
    monkeypatch.setattr(sys, "executable", "/my env/python")
    monkeypatch.setattr(extra, "find_spec", lambda name: pip)
    words = shlex.split(extra.install_command())
    assert (words[0], words[-1]) == (tool, "ortools")
    assert "/my env/python" in words
