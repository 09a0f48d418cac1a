import pytest

from minsk1.console.debugger import Debugger, Reason
from minsk1.machine.assembly.assembler import assemble
from minsk1.machine.computer import Stop


def test_a_run_pauses_as_soon_as_it_passes_its_last_order():
    debugger = Debugger(assemble("print 7400\nprint 7400"))
    outcome = debugger.resume()
    assert outcome.reason is Reason.LIMIT and "write halt after it" in outcome.message
    assert debugger.machine.orders == 2


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ("sub.m a, n\njzero go, $+1\nhalt\na: .word 1\nn: .word 100.\ngo: print 7400", 99),
        ("jump go\nt: print 7400\nh: halt\ngo: mov t, 100\nmov h, 200", 1),
        ("jump 7770\n.org 1\nprint 7400\nhalt", 1),
    ],
)
def test_one_that_goes_round_core_or_builds_orders_beyond_its_end_is_let_be(source, lines):
    debugger = Debugger(assemble(source))
    assert debugger.resume().reason is Reason.STOPPED
    assert (debugger.machine.stop, len(debugger.machine.paper)) == (Stop.HALT, lines)
