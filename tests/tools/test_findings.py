import random
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from minsk1.errors import InputError
from minsk1.planning.deck import Card
from minsk1.planning.reference import level_deck, run_pass
from tools.claims import first_failure, optima, ties, turns
from tools.claims.sets import find_set
from tools.claims.tables import put_in_page

ROOT = Path(__file__).parents[2]
SMALLEST = [Card(0, 0, 1, 1, 1), Card(0, 2, 2, 2, 2), Card(1, 0, 3, 1, 2)]
# The smallest deck as a network in Patterson's format: job 5 only holds the deadline open.
NETWORK = """\
6 1
9
0 0 2 2 3
1 1 1 4
2 2 1 6
1 2 1 5
2 0 1 6
0 0 0
"""


def run_tool(*arguments):
    command = [sys.executable, ROOT / "tools" / "findings.py", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def test_the_smallest_deck_fails_under_3_and_would_succeed_under_2():
    assert [each.peak for each in level_deck(SMALLEST).passes] == [4]
    assert run_pass(SMALLEST, 3) is None
    assert run_pass(SMALLEST, 2).profile == (1, 2, 2, 2)


def test_no_smaller_deck_misses_a_lower_limit():
    search = first_failure.smallest_misses()
    assert search.size == 12
    assert SMALLEST in search.decks


def test_the_search_leaves_out_no_deck():
    size = 7
    rows = [r for r in product(range(size), repeat=4) if r[2] and r[3] and sum(r) <= size]
    growing, expected = [()], set()
    while growing:
        grown = [(*deck, row) for deck in growing for row in rows]
        growing = [deck for deck in grown if sum(map(sum, deck)) <= size]
        expected |= {deck for deck in growing if sum(map(sum, deck)) == size}
    in_order = [deck for deck in expected if list(deck) == sorted(deck, key=lambda row: row[0])]
    found = [
        tuple((card.start, card.reserve, card.duration, card.rate) for card in deck)
        for deck in first_failure.decks_of_size(size)
    ]
    assert sorted(found) == sorted(in_order)


def test_without_ties_every_rule_gives_the_references_schedule():
    chance = random.Random(5)
    for _ in range(100):
        last_starts = chance.sample(range(3, 14), 7)
        starts = sorted(chance.randint(0, 3) for _ in last_starts)
        cards = [
            Card(start, last - start, number, chance.randint(1, 4), chance.randint(1, 5))
            for number, (start, last) in enumerate(zip(starts, last_starts, strict=True), 1)
        ]
        expected = level_deck(cards).passes[-1]
        for rank in ties.RULES.values():
            assert ties.level_with_ties(rank(cards)) == (expected.peak, expected.starts)


def test_a_tie_goes_to_the_work_that_the_rule_puts_first():
    cards = [Card(0, 1, 1, 1, 1), Card(0, 1, 2, 1, 2)]
    firsts = [ties.level_with_ties(rank(cards)).starts for rank in ties.RULES.values()]
    assert firsts == [{1: 0, 2: 1}, {1: 1, 2: 0}, {1: 1, 2: 0}]


def test_an_unproven_optimum_is_a_range_and_is_not_credited_to_the_method():
    open_case = optima.Best(peak=8, bound=6)
    text = optima.report({"j60": [optima.Peaks(10, 8, (open_case, open_case))]})
    assert "| j60 | 1 | 0.800 | 0.600 to 0.800 | 0 | 0 (0.0%) | 0% |" in text


@pytest.mark.parametrize("folder", ["data/rcpsp/j30.sm", "j30.sm", "j30"])
def test_a_set_is_found_and_put_in_numerical_order(tmp_path, folder):
    (tmp_path / folder).mkdir(parents=True)
    names = ["j301_2.sm", "j301_10.sm", "j302_1.sm", "j3010_1.sm"]
    for name in [*names, "notes.txt"]:
        (tmp_path / folder / name).touch()
    assert [path.name for path in find_set(tmp_path, "j30")] == names


def test_the_turns_are_counted_by_network_and_averaged_by_kind():
    rows = [turns.Turns(True, [0.5, 1.5, 1.0]), turns.Turns(False, [1.0, 0.5])]
    assert "| j30 | 2 | 1 (50.0%) | 0.750 | 1.000 | 1 (50.0%) |" in turns.report({"j30": rows})


def test_a_page_without_the_place_is_refused():
    with pytest.raises(InputError, match="<!-- ties -->"):
        put_in_page("# Findings\n", "ties", "table")


def test_a_wrong_folder_names_the_source(tmp_path):
    done = run_tool(tmp_path)
    assert done.returncode == 2 and "give a clone of" in done.stderr


def test_the_command_fills_the_page(tmp_path):
    (tmp_path / "patterson").mkdir()
    (tmp_path / "patterson" / "pat1.rcp").write_text(NETWORK)
    page = tmp_path / "findings.md"
    page.write_bytes((ROOT / "docs" / "findings.md").read_bytes())
    parts = ["--part", "reserves", "--part", "ties", "--part", "first-failure"]
    done = run_tool(tmp_path, "--set", "Patterson", *parts, "--page", page)
    assert done.returncode == 0, done.stderr
    for text in (done.stdout, page.read_text("utf-8")):
        assert "| Patterson | 4 | 75% | 75% | 75% | 1.000 | 1.000 |" in text
        assert "| Patterson | 1 | 0 (0.0%) | 0 | 0 | 1.000 |" in text
        assert "| Patterson | 1 | 1 (100.0%) | 2 | 1.000 | 0.500 |" in text
