import re
from pathlib import Path

import pytest

from minsk1.files.bundled import bundled
from minsk1.machine.computer import Machine, Stop
from minsk1.machine.image import read_image
from minsk1.planning.deck import Card, Pass
from minsk1.port.engine import run_deck
from minsk1.port.layout import STANDARD
from minsk1.port.loader import build_image
from minsk1.port.program import leveling_program

# Work 2 waits for work 1. The next limit, 6, fails at time 2, when work 2 has no reserve left.
DECK = [Card(0, 0, 1, 2, 7), None, Card(0, 2, 2, 1, 5)]

EVERY_PASS = """\
         0 MAX R         12
         0 WORK N         1
         0 WORK N         2
         0 R(T)          12
         1 R(T)           7
         0 MAX R          7
         0 WORK N         1
         0 R(T)           7
         1 R(T)           7
         2 WORK N         2
         2 R(T)           5
           K*10^6    583333"""


def test_the_program_is_233_octal_consecutive_cells_from_0050():
    assert sorted(leveling_program().image) == list(range(0o50, 0o50 + 0o233))


def test_the_coding_sheet_agrees_with_the_source():
    assert read_image(bundled("leveling.oct")) == leveling_program().image


def test_the_source_has_the_standard_widths():
    program = leveling_program()
    in_source = {label: program.image[program.symbols[label]] for label in STANDARD.constants()}
    assert in_source == STANDARD.constants()


def test_the_paper_of_every_pass():
    assert run_deck(DECK, "all", "all").lines == tuple(EVERY_PASS.split("\n"))


@pytest.mark.parametrize(
    ("printout", "starts", "passes", "k"),
    [
        ("initial", "none", [Pass(12, (12, 7), {})], None),
        ("initial", "all", [Pass(12, (12, 7), {1: 0, 2: 0})], None),
        ("final", "all", [Pass(7, (7, 7, 5), {1: 0, 2: 2})], 0.583333),
        ("final", "shifted", [Pass(7, (7, 7, 5), {2: 2})], 0.583333),
        ("all", "none", [Pass(12, (12, 7), {}), Pass(7, (7, 7, 5), {})], 0.583333),
    ],
)
def test_the_keys_choose_the_printout(printout, starts, passes, k):
    paper = run_deck(DECK, printout, starts).paper
    assert (list(paper.passes), paper.k) == (passes, k)


@pytest.mark.parametrize(("both", "winner"), [({1, 2}, {1}), ({3, 4}, {3})])
def test_of_two_rival_keys_the_lower_wins(both, winner):
    machines = [Machine(build_image(DECK), keys) for keys in (both, winner)]
    assert [machine.run() for machine in machines] == [Stop.HALT, Stop.HALT]
    assert list(machines[0].paper) == list(machines[1].paper)


def test_a_fifth_prints_as_a_round_number():
    deck = [Card(0, 4, number, 1, 1) for number in range(1, 6)]
    assert run_deck(deck).lines[-1].split() == ["K*10^6", "200000"]


def test_nine_digits_print_whole():
    assert run_deck([Card(0, 0, 1, 1, 999_999_999)]).paper.passes[0].profile == (999_999_999,)


def test_a_run_leaves_the_deck_alone_and_can_be_started_again():
    image = build_image(DECK)
    first = Machine(image)
    first.run()
    assert all(first.read(address) == word for address, word in image.items() if address >= 0o400)
    again = Machine(dict(enumerate(first.words())))
    again.run()
    assert list(again.paper) == list(first.paper)


def test_the_memory_map_of_the_manual_is_true():
    page = (Path(__file__).parents[2] / "docs/program.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\d{4})\S* \| `(\w+)`", page, re.MULTILINE)
    program = leveling_program()
    assert {label: int(first, 8) for first, label in rows}.items() <= program.symbols.items()
    assert {section.first for section in program.sections} <= {int(first, 8) for first, _ in rows}
