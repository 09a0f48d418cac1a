"""Going back, against a plain machine that remembers every state it was in."""

from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.console import arguments, past, timeline
from minsk1.console.debugger import Debugger, Reason
from minsk1.machine.assembly.assembler import assemble
from minsk1.machine.computer import Machine
from minsk1.machine.words import WORD, to_int
from tests.console.debugging import RESTLESS, debugger_on, everything

PROGRAM = assemble(RESTLESS)
CELLS = st.sampled_from(sorted(PROGRAM.image))
DATA = st.integers(0o100, 0o110)
KEYS = st.tuples(st.just("keys"), st.sets(st.integers(1, 4)))
FORWARD = st.tuples(st.just("step"), st.integers(1, 60))
ACTIONS = st.one_of(
    FORWARD,
    st.tuples(st.just("back"), st.integers(1, 60)),
    st.tuples(st.just("deposit"), CELLS, st.integers(0, 9) | st.integers(0, WORD)),
    st.tuples(st.just("pc"), st.integers(0o50, 0o63)),
    KEYS,
)
# These leave the code alone, so that the program keeps running.
GENTLE = st.lists(FORWARD | KEYS | st.tuples(st.just("deposit"), DATA, st.integers(0, 9)))


@pytest.fixture(autouse=True)
def crowded_checkpoints():
    """So that short runs cross many checkpoints, and thin them out."""
    with (
        mock.patch.multiple(timeline, FIRST_INTERVAL=4, MAX_CHECKPOINTS=8),
        mock.patch.object(past, "FIRST_WINDOW", 2),
    ):
        yield


class Diary:
    """The oracle: one order at a time, with a copy of the machine at every moment."""

    def __init__(self):
        self.machine = Machine(PROGRAM.image, compiled=False)
        self.past = []

    def step(self, count):
        for _ in range(count):
            if not self.machine.stop:
                self.past.append(self.machine.state())
                self.machine.step()

    def back(self, count):
        if not self.past:
            self.machine = Machine(PROGRAM.image, compiled=False)
        for _ in range(min(count, len(self.past))):
            self.machine.restore(self.past.pop())

    def deposit(self, address, word):
        self.machine.write(address, word)

    def keys(self, keys):
        self.machine.keys = keys

    def pc(self, address):
        self.machine.pc = address

    def moments(self):
        for state in [*self.past, self.machine.state()]:
            machine = Machine(compiled=False)
            machine.restore(state)
            yield machine


def play(actions):
    debugger, diary = Debugger(PROGRAM), Diary()
    special = {"keys": debugger.set_keys, "pc": lambda at: debugger.timeline.edit("pc", at)}
    for name, *values in actions:
        (special.get(name) or getattr(debugger, name))(*values)
        getattr(diary, name)(*values)
        assert everything(debugger.machine) == everything(diary.machine)
    return debugger, diary


@given(st.lists(ACTIONS, min_size=8, max_size=30))
def test_going_back_restores_everything(actions):
    debugger, diary = play(actions)
    for then in reversed(list(diary.moments())[::3]):
        debugger.goto(then.orders)
        assert everything(debugger.machine) == everything(then)


@given(st.lists(ACTIONS, min_size=4, max_size=20))
def test_questions_about_the_past_agree_with_it_and_leave_the_present_alone(actions):
    debugger, diary = play(actions)
    addresses = [state.pc for state in diary.past]
    now = debugger.machine.orders
    assert [order.address for order in debugger.past().orders(25, now)] == addresses[-25:]
    counts = {at: count for at, count in enumerate(debugger.past().counts()) if count}
    assert counts == {at: addresses.count(at) for at in set(addresses)}
    visits = [everything(machine) for machine in debugger.visits([0o50, 0o56], since=now // 3)]
    assert visits == [
        everything(machine)
        for machine in diary.moments()
        if machine.pc in (0o50, 0o56) and machine.orders >= now // 3 and not machine.stop
    ]
    assert everything(debugger.machine) == everything(diary.machine)


CONDITIONS = {
    "low == 2": lambda m: m.read(0o105) == 2,
    "low != 0 and keyed > n": lambda m: m.read(0o105) != 0 and m.read(0o106) > m.read(0o104),
    "shifts < 42": lambda m: m.read(0o110) < 0o42,
    "odd >= 3 && orders > 50": lambda m: m.read(0o103) >= 3 and m.orders > 50,
    "acc <= 1": lambda m: to_int(m.accumulator) <= 1,
}


@given(GENTLE, st.sampled_from([0o50, 0o52, 0o56, 0o62]), st.sampled_from(list(CONDITIONS)))
def test_a_conditional_breakpoint_is_met_at_the_same_moments_both_ways(actions, address, text):
    debugger, diary = play(actions)
    now = debugger.machine.orders
    diary.step(150)
    due = [m.orders for m in diary.moments() if m.pc == address and CONDITIONS[text](m)]
    debugger.breakpoints[address] = arguments.condition(PROGRAM.symbols, text)
    forwards, backwards = [], []
    while debugger.resume(now + 150 - debugger.machine.orders).reason is Reason.BREAKPOINT:
        forwards.append(debugger.machine.orders)
    while debugger.reverse().reason is Reason.BREAKPOINT:
        backwards.append(debugger.machine.orders)
    assert forwards == [moment for moment in due if moment > now]
    assert backwards[::-1] == [moment for moment in due if moment < now + 150]


@pytest.mark.parametrize("cells", [["n"], ["odd"], ["shifts"], ["scaled", "shifts"], ["copy"]])
def test_a_watch_pauses_after_the_write_going_forwards_and_before_it_going_back(cells):
    debugger = Debugger(PROGRAM)
    debugger.watches = {PROGRAM.symbols[name] for name in cells}
    forwards, backwards = [], []
    while debugger.resume(200 - debugger.machine.orders).reason is Reason.WATCH:
        forwards.append((debugger.machine.orders, debugger.machine.last_order))
    while debugger.reverse().reason is Reason.WATCH:
        backwards.append((debugger.machine.orders + 1, debugger.machine.pc))
    writer = {"n": 0o50, "odd": 0o62, "shifts": 0o60, "scaled": 0o60, "copy": 0o61}[cells[0]]
    assert {address for _, address in forwards} == {writer}
    assert len(forwards) >= 9
    assert backwards[::-1] == forwards


def test_going_back_sees_a_condition_that_only_a_deposit_made_true():
    with mock.patch.object(timeline, "FIRST_INTERVAL", 1000):
        debugger = debugger_on("top: nop\njump top\nflag: .word 0")
    debugger.step(101)
    debugger.deposit(0o52, 1)
    debugger.step(2)
    debugger.deposit(0o52, 0)
    debugger.step(100)
    debugger.breakpoints[0o50] = arguments.condition({}, "52 == 1")
    assert debugger.reverse().reason is Reason.BREAKPOINT
    assert debugger.machine.orders == 102


def test_checkpoints_are_thinned_so_that_their_number_is_bounded():
    debugger = debugger_on(RESTLESS)
    debugger.step(5000)
    assert 4 <= 5000 // debugger.timeline.interval < 8
