import asyncio
import inspect
from functools import wraps

from textual.events import Key

from minsk1.console.debugger import Debugger
from minsk1.console.monitor import Monitor
from minsk1.machine.assembly.assembler import assemble
from minsk1.screen.app import ConsoleApp
from tests.console.test_leveling import leveling_debugger

SMALL, LARGE = (80, 24), (140, 45)
PROGRAM = """
start:  call    double, link    ; twice seven
        mov     other, patch    ; overwrite the next order
patch:  nop
        print   3000, seven
        print   7400
        halt
double: add.m   seven, seven
link:   .word   0
seven:  .word   7
other:  add.m   seven, seven
"""
ENDLESS = "again: add.m one, count\n jump again\none: .word 1\ncount: .word 0"


class Operator:
    def __init__(self, pilot):
        self.pilot, self.desk = pilot, pilot.app.desk
        self.machine = self.desk.debugger.machine

    async def press(self, *keys, wait=True):
        await self.pilot.press(*keys)
        if wait:
            await self.until(lambda: not self.desk.driver.activity)

    async def type(self, line, wait=True):
        self.desk.command_line.value = line
        await self.press("enter", wait=wait)

    async def until(self, condition):
        async with asyncio.timeout(120):
            while not condition():
                await asyncio.sleep(0.005)
        await self.pilot.pause()

    def sees(self, words):
        screen = " ".join(strip.text for strip in self.pilot.app.screen._compositor.render_strips())
        assert " ".join(words.split()) in " ".join(screen.split())


def at_console(source=None, size=SMALL, **leveling):
    """Runs an async test with an Operator at the console."""

    def decorate(test):
        @wraps(test)
        def run(**fixtures):
            async def sitting():
                debugger = Debugger(assemble(source)) if source else leveling_debugger(**leveling)
                async with ConsoleApp(Monitor(debugger)).run_test(size=size) as pilot:
                    await test(Operator(pilot), **fixtures)

            asyncio.run(sitting())

        run.__signature__ = inspect.Signature(list(inspect.signature(test).parameters.values())[1:])
        return run

    return decorate


@at_console()
async def test_one_key_shows_why_a_work_is_shifted_on_a_small_screen(operator):
    operator.sees("Press f")
    await operator.press("f")
    operator.sees("Pass 1 · limit 5 · silent try · time 0")
    operator.sees("c 0 2 2 2 4+2>5 shifted")
    operator.sees("sum 4 + v 2 = 6 is over the limit 5, and it can wait")
    operator.sees("(step 2б)")
    operator.sees(f"▶ {operator.machine.pc:04o} shift:")
    operator.sees("? help")
    operator.sees("q quit")


@at_console()
async def test_each_landmark_is_reached_and_left_both_ways(operator):
    labels = operator.desk.debugger.assembly.labels
    for key, label in [("p", "pass"), ("t", "tick"), ("w", "fits"), ("f", "shift")]:
        await operator.press(key)
        moment = operator.machine.orders
        assert operator.machine.pc == labels[label]
        await operator.press(key, key.upper())
        assert operator.machine.orders == moment
    await operator.press("0")
    operator.sees("0 orders")


@at_console(PROGRAM)
async def test_a_step_shows_the_cell_it_changed_and_is_undone(operator):
    await operator.press("s", "s")
    operator.sees("wrote seven: 7 → 14")
    operator.sees("····●●●· +000000000016")
    operator.sees("link: jump 0051 *")
    await operator.press("S")
    operator.sees("Put 7 (seven) + 7 (seven)")
    await operator.press("f")
    operator.sees("Only the leveling program")


@at_console(PROGRAM, LARGE)
async def test_listing_and_paper_follow_the_machine(operator):
    await operator.press("n")
    assert operator.machine.orders == 3
    operator.sees("patch: nop")
    await operator.press("s")
    operator.sees("patch: add.m seven, seven *")
    await operator.press("s", "s")
    operator.sees("1C ← not yet printed")
    await operator.press("c")
    operator.sees("Paper · 1 line")
    operator.sees("stopped: halt")
    await operator.press("C")
    operator.sees("Nothing printed yet.")
    operator.sees("patch: nop")


@at_console("mov order, 3000\njump 3000\norder: halt")
async def test_the_listing_leaves_the_source_with_the_machine(operator):
    await operator.press("s", "s")
    operator.sees("▶ 3000 -00 00 0000 0000 halt")
    await operator.press("S")
    operator.sees("▶ 0051")


@at_console(PROGRAM)
async def test_a_breakpoint_is_set_at_the_cursor(operator):
    await operator.press("down", "down", "b")
    operator.sees("● 0052")
    await operator.press("c")
    operator.sees("Breakpoint at 0052 (patch).")
    await operator.press("b")
    assert not operator.desk.debugger.breakpoints


@at_console()
async def test_core_is_read_four_ways_from_a_label(operator):
    await operator.press("tab", "tab")
    operator.sees("0401 +000000004201 t_н=0 P=0 N=1 t=4 v=1 a")
    await operator.press("m")
    await operator.type("MILLION")
    for view, reading in [("octal", "+000003641100"), ("number", "1000000"), ("order", ".word")]:
        await operator.press("v")
        operator.sees(f"Core as {view}")
        operator.sees(reading)
    await operator.press("m")
    await operator.type("limt")
    operator.sees("did you mean limit?")


@at_console(ENDLESS)
async def test_a_run_takes_keys_as_it_goes_and_pauses(operator):
    for key in "rc":
        began, keys = operator.machine.orders, operator.machine.keys
        await operator.press(key, "3", wait=False)
        await operator.until(lambda keys=keys: operator.desk.frame.keys != keys)
        switched = operator.machine.orders
        await operator.until(lambda switched=switched: operator.desk.frame.orders > switched)
        await operator.press("space")
        assert operator.desk.frame.orders == operator.machine.orders > began
        operator.sees("Paused.")


@at_console(ENDLESS)
async def test_a_typed_run_is_paused_by_ctrl_c(operator):
    await operator.press("colon")
    await operator.type("continue", wait=False)
    await operator.press("ctrl+c")
    operator.sees("Paused.")
    assert operator.pilot.app.is_running


@at_console(PROGRAM)
async def test_the_command_line_hints_recalls_and_quits(operator):
    await operator.press("colon")
    await operator.type("setp 2")
    operator.sees("did you mean step?")
    await operator.press("up")
    assert operator.desk.command_line.value == "setp 2"
    await operator.type("step 2")
    assert operator.machine.orders == 2
    await operator.press("escape", "s", "colon")
    assert operator.machine.orders == 3
    operator.desk.command_line.value = "quit"
    await operator.pilot.press("enter")
    async with asyncio.timeout(120):
        while operator.pilot.app.return_code is None:
            await asyncio.sleep(0.005)


@at_console(PROGRAM)
async def test_keys_that_come_in_one_burst_keep_their_order(operator):
    keys = ["colon", *"step", "space", "2", "enter", "escape", "s", "b"]
    for key in keys:
        operator.pilot.app.post_message(Key(key, {"colon": ":", "space": " "}.get(key)))
    await operator.until(lambda: operator.desk.frame.breakpoints)
    assert operator.machine.orders == 3


@at_console(PROGRAM)
async def test_a_restored_snapshot_brings_its_own_program(operator, tmp_path):
    other = Monitor(leveling_debugger())
    other.execute("until shift")
    other.execute(f"save {tmp_path / 'run.json'}")
    await operator.press("colon")
    await operator.type(f"restore {tmp_path / 'run.json'}")
    await operator.press("escape")
    operator.sees("Work c is shifted")
    operator.sees("shift:")


@at_console(names={3: "[red]Мост\x1b[2J"}, size=LARGE)
async def test_names_stay_text(operator):
    await operator.press("f")
    operator.sees("Work [red]Мост\\x1b[2J is shifted")
    operator.sees("3 [red]Мост\\x1b[2J")


@at_console()
async def test_help_zoom_and_any_size(operator):
    await operator.press("question_mark")
    operator.sees("to the next shift of a work")
    await operator.press("escape", "f", "z")
    operator.sees("walk_on")
    await operator.press("z")
    for size in [(20, 6), (1, 1), LARGE]:
        await operator.pilot.resize_terminal(*size)
        await operator.press("s")
    for title in ["Listing", "Core as work", "Pass 1", "Paper", "Monitor"]:
        operator.sees(title)


@at_console()
async def test_y_asks_why_and_goes_to_a_step(operator):
    await operator.press("y")
    operator.sees("c shifted by 2")
    await operator.press("enter")
    operator.sees("The peak goes no lower than 4")
    await operator.press("escape", "c", "enter")
    operator.sees("Work c starts at time 2, not 0")
    await operator.press("enter")
    await operator.until(lambda: operator.desk.frame.orders)
    operator.sees("Work c is shifted from time 0 to 1")


@at_console()
async def test_a_rehearsal_replays_alike_and_the_paper_is_one_key_away(operator):
    operator.sees("A reconstruction")
    operator.sees("3 c 0 2 2 2")
    await operator.press("s", "2", "0", "plus", "plus", "plus")
    operator.sees("Pace ×100")
    await operator.press("r")
    first = list(operator.machine.paper)
    operator.sees("with key 2 down")
    await operator.press("0", "c", "o")
    assert operator.machine.paper == first
    operator.sees("K*10^6 666666")


@at_console()
async def test_a_long_answer_is_shown_from_its_top(operator):
    await operator.press("colon")
    await operator.type("why")
    operator.sees("minsk> why The peak goes no lower")
