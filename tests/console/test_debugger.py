import pytest

from minsk1.console.debugger import Debugger, Reason
from minsk1.console.past import Interrupted
from minsk1.console.traps import Traps
from minsk1.machine.assembly.assembler import assemble
from minsk1.machine.assembly.disassembler import disassemble
from minsk1.planning.deck import Card
from minsk1.port.layout import Layout
from minsk1.port.loader import build_image
from minsk1.port.program import leveling_program
from tests.console.debugging import RESTLESS, debugger_on, monitor_on


def test_stepping_over_a_call_and_back_over_it():
    debugger = debugger_on("subroutine.asm")
    visited = []
    for move in [debugger.step_over] * 4 + [debugger.back_over] * 4:
        move()
        visited.append((debugger.machine.pc, len(debugger.machine.paper)))
    assert visited[:4] == [(0o51, 0), (0o52, 1), (0o53, 1), (0o54, 2)]
    assert visited[4:] == [(0o53, 1), (0o52, 1), (0o51, 0), (0o50, 0)]


def test_a_breakpoint_inside_a_call_ends_the_step_over_it():
    debugger = debugger_on("subroutine.asm")
    debugger.toggle_breakpoint(debugger.assembly.labels["digit"])
    debugger.step()
    assert debugger.step_over() == (Reason.BREAKPOINT, "Breakpoint at 0057 (digit).")
    debugger.toggle_breakpoint(0o57)
    assert debugger.resume() == (Reason.STOPPED, "Stopped: halt at 0054 (start+4).")


@pytest.mark.parametrize(
    ("order", "stop"),
    [
        ("halt", "halt"),
        ("div 0, 0", "overflow"),
        ("-77 00 0000 0000", "illegal"),
        ("-03 00 0000 0000", "no-device"),
    ],
)
def test_a_stopped_machine_stays_stopped_until_it_is_taken_back(order, stop):
    debugger = debugger_on(f"nop\n{order}")
    news = debugger.resume().message
    assert news.startswith(f"Stopped: {stop} at 0051.")
    assert ("Line 2: " in news) == (stop != "halt")
    assert debugger.step().message == debugger.resume().message == f"{news} To run it again, reset."
    assert debugger.machine.orders == 2
    debugger.back()
    assert (debugger.machine.pc, debugger.machine.stop) == (0o51, None)


def test_running_out_of_paper_ends_a_run():
    debugger = debugger_on("top: print 7400\njump top")
    debugger.machine.max_lines = 5
    assert "paper-out" in debugger.resume().message


def test_an_endless_loop_is_reported_but_a_trap_in_it_comes_first():
    monitor = monitor_on("top: nop\njump top")
    assert monitor.execute("continue")[0].startswith("Endless loop")
    monitor.execute("break top if orders >= 30000")
    monitor.execute("continue")
    assert monitor.debugger.machine.orders == 30000


def test_an_interrupt_pauses_a_run_and_does_not_outlive_it():
    debugger = debugger_on(RESTLESS)
    debugger.progress = lambda orders: debugger.interrupt()
    assert debugger.resume().reason is Reason.INTERRUPTED
    debugger.progress = lambda orders: None
    assert debugger.step(20_000).reason is Reason.DONE


def test_an_interrupt_breaks_off_a_question():
    debugger = debugger_on(RESTLESS)
    debugger.step(100)
    past = debugger.past()
    debugger.interrupt()
    for question in (past.counts, lambda: past.last_hit(Traps(watches={0o7000}))):
        with pytest.raises(Interrupted):
            question()


def test_going_back_says_which_edits_it_dropped():
    debugger = debugger_on("first-sum.asm")
    debugger.step()
    debugger.deposit(debugger.assembly.labels["b"], 1)
    debugger.set_keys([2])
    debugger.step()
    assert debugger.back().message == ""
    assert debugger.back().message == "Undid your changes to 0056 (b), keys."
    debugger.resume()
    assert debugger.machine.paper == ["+000000000014"]


@pytest.mark.parametrize("layout", [None, Layout(7, 7, 7, 7, 8)])
def test_the_leveling_program_is_known_in_a_bare_image(layout):
    image = build_image([Card(0, 1, 1, 2, 3)], layout)
    debugger = Debugger(assemble(disassemble(image)))
    assert debugger.is_leveling
    assert debugger.assembly.labels == leveling_program().labels
    assert debugger.machine.read(0o401) == image[0o401]


def test_another_program_of_that_size_is_not_taken_for_it():
    image = build_image([]) | {leveling_program().labels["shift"]: 0}
    assert not Debugger(assemble(disassemble(image))).is_leveling
