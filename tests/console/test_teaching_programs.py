import re

import pytest

from minsk1.files.bundled import bundled
from tests.console.debugging import monitor_on

PAPERS = {
    "first-sum.asm": [f"+{5 + 7:012o}"],
    "index-loop.asm": [f"+{10 + 15 + 20 + 25 + 30:012o}"],
    "print-decimal.asm": [f"{1974:10}"],
    "subroutine.asm": [f"{1974:10}", f"{0o233:10}"],
    "self-modifying.asm": [f"+{55:012o}"],
}


@pytest.mark.parametrize("name", PAPERS)
def test_it_prints_what_its_heading_promises(cli, name):
    outcome = cli("run", bundled(name))
    assert (outcome.status, outcome.out.splitlines()) == (0, PAPERS[name])
    heading = bundled(name).read_text().partition("\n\n")[0]
    assert all(line.strip() in heading for line in PAPERS[name])


@pytest.mark.parametrize("name", PAPERS)
def test_the_commands_that_its_heading_suggests_work(name):
    monitor = monitor_on(name)
    for command in re.search("then try: (.*)", bundled(name).read_text())[1].split(", "):
        assert monitor.execute(command)


@pytest.mark.parametrize("number", [0, 9, 10, 100, 999_999_999])
def test_the_subroutine_prints_any_number(number):
    monitor = monitor_on("subroutine.asm", f"deposit year {number}.", "continue")
    assert monitor.execute("paper")[0] == f"{number:10}"


def test_the_self_modifying_program_fills_its_table():
    lines = monitor_on("self-modifying.asm", "continue").execute("examine table-table+11")
    assert [float(line.split()[-1]) for line in lines] == [1, 1, 2, 3, 5, 8, 13, 21, 34, 55]
