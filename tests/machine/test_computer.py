import pytest

from minsk1.machine import printer, processor
from minsk1.machine.computer import Machine, Stop
from minsk1.machine.runaway import repeats_forever
from tests.machine.support import machine_of

COUNTER = """
again:  add.m one, count
        print 1000, count
        print 7400
        jump again
one:    .word 1
count:  .word 0
"""
COUNT = 0o55


@pytest.fixture(params=[False, True], ids=["plain", "compiled"])
def counter(request):
    return machine_of(COUNTER, compiled=request.param)


def test_the_step_limit_counts_from_now_and_spans_slices(counter):
    assert counter.run(0) is counter.run(3) is counter.run(9997) is Stop.STEP_LIMIT
    assert (counter.orders, counter.period_seconds, counter.stop_address) == (10_000, 4, 0o50)
    assert counter.paper == [f"+{count:012o}" for count in range(1, 2501)]


def test_a_breakpoint_pauses_before_its_order_but_lets_a_run_begin(counter):
    for turn in (1, 2):
        assert counter.run(breakpoints=[0o50]) is Stop.BREAKPOINT
        assert (counter.pc, counter.last_order, counter.read(COUNT)) == (0o50, 0o53, turn)


def test_a_breakpoint_reached_at_the_step_limit_is_not_missed(counter):
    assert counter.run(2, breakpoints=[0o52]) is Stop.BREAKPOINT


def test_a_watch_pauses_after_the_write(counter):
    assert counter.run(watches=[COUNT]) is Stop.WATCH
    assert (counter.pc, counter.stop_address, counter.last_write) == (0o51, 0o50, COUNT)
    assert counter.step() is counter.stop is counter.last_write is None


@pytest.mark.parametrize(
    ("order", "cell"), [("mov 100, 100", 0o100), ("norm 0, 100", 0o101), ("loop 0 [1]", 1)]
)
def test_every_kind_of_write_is_watched(order, cell):
    machine = machine_of(f"{order}\nhalt\n.org 1\n.word 1 << 24.")
    assert machine.run(watches=[cell]) is Stop.WATCH


def test_counts_are_kept_only_when_asked_for(counter):
    counter.run(8)
    counter.count_orders = True
    counter.run(6)
    assert list(counter.counts[0o50:0o55]) == [2, 2, 1, 1, 0]


def test_a_stopped_machine_stays_stopped_until_pc_is_set():
    machine = machine_of("halt\nhalt")
    assert machine.last_order is machine.stop_address is None
    assert machine.run() is machine.run() is machine.step() is Stop.HALT
    assert (machine.orders, machine.pc) == (1, 0o50)
    machine.pc = 0o51
    assert (machine.run(), machine.orders, machine.stop_address) == (Stop.HALT, 2, 0o51)


def test_restoring_goes_back_and_forward_and_to_another_machine(counter):
    states = []
    for steps in (2, 1500, 3001):
        counter.run(steps)
        counter.keys = {len(states) + 1}
        states.append((counter.state(), counter.paper[:]))
    for machine in (counter, Machine()):
        for state, paper in (states[0], states[2], states[1]):
            machine.restore(state)
            assert (machine.state(), machine.paper) == (state, paper)
        machine.run(3001)
        machine.keys = {3}
        assert machine.state() == states[2][0]


def test_checkpoints_share_their_paper(counter):
    counter.run(2000)
    first = counter.state()
    counter.run(2000)
    assert counter.state().printer.sheets[0] is first.printer.sheets[0]


@pytest.mark.parametrize(("module", "name"), [(processor, "step_index"), (printer, "_typeset")])
def test_ctrl_c_anywhere_leaves_a_state_that_runs_on_correctly(monkeypatch, module, name):
    source = COUNTER.replace("jump again", "loop again [1]\nhalt") + ".org 1\n.word 3000 << 24."
    whole, interrupted = machine_of(source), machine_of(source)
    whole.count_orders = interrupted.count_orders = True
    whole.run()
    real, calls = getattr(module, name), iter(range(10**6))

    def interrupt_once(*arguments):
        if next(calls) == 700:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setattr(module, name, interrupt_once)
    with pytest.raises(KeyboardInterrupt):
        interrupted.run()
    assert interrupted.orders > 0
    interrupted.run()
    assert (interrupted.state(), interrupted.counts) == (whole.state(), whole.counts)


def test_progress_is_told_of_a_growing_count(counter):
    seen = []
    counter.run(5000, progress=seen.append)
    assert len(seen) > 1
    assert seen == sorted(set(seen))


def test_values_that_the_machine_cannot_hold_are_refused():
    machine = Machine()
    with pytest.raises(ValueError, match="keys are"):
        machine.keys = [5]
    with pytest.raises(ValueError, match="37-bit"):
        machine.write(1, -1)
    with pytest.raises(ValueError, match="7777"):
        machine.pc = 4096


@pytest.mark.parametrize(
    ("source", "stuck"),
    [
        ("jump $", True),
        ("movneg 100, 100\nprint 7400\njump 50", True),
        (COUNTER, False),
        ("add.a 52\njump 50\n.word 1", False),
        ("nop\nnop\nnop\nnop\nnop\nnop\nnop\nhalt", False),
    ],
)
def test_only_a_repeating_state_is_called_endless(source, stuck):
    machine = machine_of(source)
    machine.run(6)
    before = machine.state()
    assert repeats_forever(machine, 1000) == stuck
    assert machine.state() == before


def test_core_is_a_numpy_array_that_follows_the_run_and_can_be_written(counter):
    core = counter.core
    assert (core.shape, core.dtype.name) == ((4096,), "int64")
    start = counter.state()
    counter.run(400)
    assert core[COUNT] == 100
    core[[0, COUNT - 1]] = 5
    counter.run(400)
    assert (core[0], counter.read(COUNT)) == (0, 600)
    counter.restore(start)
    assert core[COUNT] == 0


@pytest.mark.parametrize("value", [-1, 1 << 37])
def test_what_is_put_in_core_must_be_a_word(counter, value):
    counter.core[0o200] = value
    with pytest.raises(ValueError, match="cell 0200 of `core`"):
        counter.run()
