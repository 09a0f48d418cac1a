"""What is told of how a file was understood, and what comes back from our own schedules."""

import json

import pytest

from minsk1 import Plan, Work, level
from minsk1.api import write_result
from minsk1.formats.plans.account import reading_lines
from tests.formats.plans.samples import outline

TABLE = """\
Depot
ID,Task,Duration,Depends on,Crew,Owner,{}
A,Dig,4,,2,Ann,{}
B,Pour,3,A,3,Bo,{}
C,Fence,2,,1,Ann,{}
,Total,9,,6
"""


def test_the_account_names_the_header_each_role_and_what_was_left(read):
    assert reading_lines(read(TABLE.format("ES", 0, 4, 0))) == [
        'Read 3 works under the header on line 2: id = "ID", name = "Task", duration = "Duration",'
        ' predecessors = "Depends on", rate = "Crew", compared = "ES".',
        'Not read: "Owner"; line 6 (total).',
    ]


@pytest.mark.parametrize(
    ("header", "right", "wrong"),
    [
        ("Early start", (0, 4, 0), (0, 5, 0)),
        ("ES", (1, 5, 1), (1, 5, 3)),
        ("Раннее окончание", (4, 7, 2), (4, 8, 2)),
        ("LS", (0, 4, 5), (0, 4, 4)),
        ("Total Slack", ("0 days", "0 days", "5 days"), ("0 days", "0 days", "3 days")),
        ("Freier Puffer", (0, 0, 5), (0, 0, 1)),
        ("Start", ("3/5/26", "3/11/26", "3/5/26"), ("3/5/26", "3/16/26", "3/5/26")),
    ],
)
def test_the_files_own_times_are_compared(read, header, right, wrong):
    assert read(TABLE.format(header, *right)).reading.differences == ()
    (difference,) = read(TABLE.format(header, *wrong)).reading.differences
    assert f'"{header}" differs from the times computed here for 1 work' in difference


@pytest.mark.parametrize("command", ["level", "analyse"])
def test_the_commands_show_the_account_and_the_json_carries_it(cli, tmp_path, command):
    plan = tmp_path / "plan.csv"
    plan.write_text(TABLE.format("ES", 0, 5, 0))
    assert "Read 3 works under the header on line 2" in cli(command, plan).out
    outcome = cli(command, plan, "--json")
    reading = json.loads(outcome.out)["reading"]
    assert (reading["header_line"], reading["works"], reading["unread"]) == (2, 3, ["Owner"])
    assert outcome.err.count(reading["differences"][0]) == 1


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_odd_ids_and_kinds_come_back_from_a_schedule(read, tmp_path, suffix):
    rates = {"Cost": 1, "hours": 2}
    plan = Plan(tuple(Work(id, 2, rates) for id in ("-1", "-a", "=b", "1-2")), tuple(rates))
    write_result(level(plan, engine="reference"), tmp_path / f"out{suffix}")
    assert outline(read((tmp_path / f"out{suffix}").read_bytes())) == outline(plan)
