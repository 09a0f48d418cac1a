import pytest

from minsk1.machine.computer import Stop
from minsk1.machine.printer import LATIN, RUSSIAN
from tests.machine.support import machine_of


def printed(*codes, constant=".word 1"):
    orders = "".join(f"print {code}, value\n" for code in codes)
    machine = machine_of(f"{orders}halt\nvalue: {constant}")
    assert machine.run() is Stop.HALT
    return machine.paper


@pytest.mark.parametrize(
    ("style", "constant", "line"),
    [
        (0, ".float -0.375", "-C000000-01"),
        (0, ".word 77", "+0000000+1F"),
        (1, ".word -1234", "-000000001234"),
        (2, ".word -(1 << 8. | 9. << 4 | 10.)", "-00000019A"),
        (3, ".word -(1 << 8. | 9.)", "       109"),
        (3, ".word 0", "         0"),
        (4, '.text "ЖУРНАЛ"', "Ж"),
        (5, '.text "Я≠(Ⅹ)"', "Я≠(Ⅹ)"),
        (6, '.text "ЖУРНАЛ"', "V"),
        (7, '.text "ЖУРНАЛ"', "VURNAL"),
    ],
)
def test_styles(style, constant, line):
    assert printed(f"{style}000", 7400, constant=constant) == [line]


def test_each_set_has_64_characters():
    assert len(RUSSIAN) == len(LATIN) == 64


def test_text_wraps_round_the_buffer_and_replaces_what_was_there():
    [line] = printed(5001, 5176, 7400, constant='.text "АБВГДЕ"')
    assert line == "ВГДЕГДЕ".ljust(126) + "АБ"


def test_strike_clear_and_feed_are_separate():
    letter = '.text "А"'
    assert printed(4000, 5400, 4002, 1400, 7400, constant=letter) == ["А", "", "А А"]
    assert printed(4000, 2400, 7400, constant=letter) == [""]


def test_a_second_strike_prints_over_the_first():
    assert printed(4000, 6400, 4002, 7400, constant='.text "А"') == ["А А"]


def test_a_line_struck_but_never_fed_is_not_lost():
    assert printed(4000, 4400, 4002, constant='.text "А"') == ["А"]


def test_repeating_the_same_text_uses_no_paper():
    machine = machine_of("print 0\njump 50")
    machine.max_lines = 10
    assert machine.run(1000) is Stop.STEP_LIMIT
    assert machine.printer.buffer == "+0000000+00"


@pytest.mark.parametrize(("code", "lines"), [(7400, 11), (1000, 0)])
def test_a_runaway_printer_runs_out_of_paper(code, lines):
    machine = machine_of(f"print 1020\nprint {code}\njump 50")
    machine.max_lines = 10
    assert machine.run() is machine.run() is Stop.PAPER_OUT
    assert len(machine.paper) == lines


def test_a_printout_that_just_fits_the_roll_ends_well():
    machine = machine_of("print 7400\nprint 7400\nhalt")
    machine.max_lines = 2
    assert machine.run() is Stop.HALT
