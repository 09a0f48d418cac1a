import re

import pytest

from minsk1.console.commentary import last_change, next_order
from minsk1.console.debugger import Reason
from minsk1.console.monitor import Monitor
from tests.console.debugging import debugger_on
from tests.console.test_leveling import leveling_debugger, run_to


def test_a_cell_of_two_names_has_the_one_that_was_written():
    monitor = Monitor(leveling_debugger())
    run_to(monitor.debugger, "decimal")
    assert next_order(monitor.debugger) == "Put 4 (number) in digits and the accumulator."
    assert "(digits)" in monitor.execute("watch digits")[0]
    assert "Watch 0301 (digits)" in monitor.execute("continue")[0]
    assert "wrote digits" in last_change(monitor.debugger)
    for command in ("history 1", "who digits", "examine digits"):
        assert "reserve" not in monitor.execute(command)[0]


def test_a_works_word_is_spelt_out():
    debugger = leveling_debugger()
    run_to(debugger, "shift")
    assert "-[t_н=0 P=2 N=3 t=2 v=2] (FRONT+3) or -0 (MINUS)" in next_order(debugger)
    debugger.step(2)
    assert last_change(debugger) == "0201₈ wrote FRONT+3: t_н 0 → 1, P 2 → 1"
    debugger.back(4)
    assert next_order(debugger).endswith("That gives +000020000000₈, which is P=2.")


def test_only_works_are_taken_for_works():
    debugger, cells = leveling_debugger(), set()
    while debugger.step().reason is Reason.DONE:
        cells.update(re.findall(r"v=\d+\] \((\w+)", next_order(debugger)))
    assert cells == {"DECK", "FRONT", "held", "the"}  # the accumulator


@pytest.mark.parametrize("source", ["mov 100, 101", "mov 100, 101 [1]\n.org 1\n.word 11"])
def test_unnamed_cells_are_marked_as_octal(source):
    assert "(cell 0100₈)" in next_order(debugger_on(source))


def test_a_fault_is_named_exactly_before_and_after_it():
    debugger = debugger_on("div none, one\nhalt\nnone: .word 0\none: .word 1")
    assert "It will stop the machine: division by zero" in next_order(debugger)
    debugger.step()
    assert "has stopped: division by zero" in next_order(debugger)
