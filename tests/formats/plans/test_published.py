import json
import re

import pytest

from minsk1.formats.plans import read_plan
from minsk1.planning.analysis import analyse
from tests.formats.plans.samples import PATTERSON, PSPLIB, links, outline

JOBS = [("1", 0, {}), ("2", 5, {"R1": 3}), ("3", 2, {"R1": 1, "R2": 7}), ("4", 0, {})]


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("text", "name"),
    [(PSPLIB, "a.sm"), (PSPLIB, "a.txt"), (PATTERSON, "A.RCP")],
    ids=["sm", "txt", "rcp"],
)
def test_jobs_are_named_by_number(read, text, name, encoding):
    plan = read(text.replace("\n", "\r\n").encode(encoding), name)
    assert (plan.resources, outline(plan)) == (("R1", "R2"), JOBS)
    assert links(plan) == [("2", "FS", 0), ("3", "FS", 0)]


def test_scales_apply(read):
    assert outline(read(PATTERSON, "a.rcp", time_scale=2, rate_scale=3))[1] == ("2", 10, {"R1": 9})


def test_a_non_renewable_resource_is_left_out_with_a_note(read):
    assert read(PSPLIB.replace("R 2", "N 1"), "a.sm").resources == ("R1",)
    assert read.noted("non-renewable")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2   3\n", "2\n", "line 4: expected job 1"),
        ("2   3\n", "2   9\n", "line 4: job 1 has the successor 9"),
        ("   2        1 ", "   2        3 ", "line 5: job 2 has 3 modes"),
        ("5       3    0", "5       3", "line 13: expected job 2"),
        ("5       3", "5.5     3", 'line 13: "5.5" is not a whole number'),
        ("  4      1     0       0    0\n", "", "durations for 3 jobs, and successors for 4"),
        ("REQUESTS", "", "REQUESTS/DURATIONS is missing"),
        ("    9    9\n********\n", "", "ends before the resource availabilities"),
    ],
)
def test_a_bad_psplib_file(refusal, old, new, message):
    assert message in refusal(PSPLIB.replace(old, new), "a.sm")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("4 2\n", "4\n", "line 1: expected the numbers of jobs"),
        ("4 2\n", "999999999999 2\n", "line 1: has more than the limit of 200,000 works"),
        ("4 2\n", "5 2\n", "line 8: ends within job 5 of 5"),
        ("9 9", "9", "line 2: expected 2 resource availabilities"),
        ("0 1 4", "0 1 0", "line 6: job 2 has the successor 0"),
        ("5 3", "-5 3", 'line 6: "-5" is not a whole number'),
        ("0 0 0 0\n", "0 0 0 0\n7\n", "line 9: numbers are left over"),
    ],
)
def test_a_bad_patterson_file(refusal, old, new, message):
    assert message in refusal(PATTERSON.replace(old, new), "a.rcp")


def test_critical_times_equal_the_published_ones(shared):
    files = sorted((shared / "corpus").glob("*.sm"))
    assert files
    for path in files:
        mpm_time = re.search(r"MPM-Time\s*\n(.*)", path.read_text())[1].split()[-1]
        assert analyse(read_plan(path)).critical_time == int(mpm_time), path.name


def test_saved_tables_give_the_known_answers(shared, cli):
    for names, expected in json.loads((shared / "plans/expected.json").read_text()).items():
        for name in names.split(", "):
            result = json.loads(cli("level", shared / "plans" / name, "--json").out)
            found = {**result, **result["resources"][0]}
            assert {key: found[key] for key in expected} == expected, name


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("bad-cycle.csv", ["line 2", "cycle", "frame", "walls", "roof"]),
        ("bad-duplicate-id.csv", ["line 2", "line 4", "dig"]),
        ("bad-fraction.csv", ["line 2", "2.5", "--time-scale 2"]),
        ("bad-unknown-predecessor.csv", ["line 3", "foundaton", '"foundation"']),
    ],
)
def test_bad_saved_tables_are_refused(shared, cli, name, parts):
    outcome = cli("level", shared / "plans" / name)
    assert outcome.status == 2
    assert [part for part in parts if part not in outcome.err] == []
