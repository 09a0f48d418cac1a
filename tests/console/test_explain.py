import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.console.explain import cell_names, explain_next
from minsk1.machine.assembly.assembler import assemble
from minsk1.machine.computer import Machine
from minsk1.machine.orders import OPERATIONS, Order
from minsk1.machine.words import WORD

DATA = """
        .org 100
five:   .word 5
seven:  .word 7
minus:  .word -2
half:   .float 0.5
big:    .word 777777777777
        .org 1
i:      .word 2 << 30 | 1
"""


def explained(source, steps=0, keys=()):
    assembly = assemble(source + DATA)
    machine = Machine(assembly.image, keys)
    machine.run(steps)
    return explain_next(machine, assembly.labels)


def test_names_the_operands_their_cells_and_the_result():
    assert explained("add.m five, seven") == (
        "Put 7 (seven) + 5 (five) in seven and the accumulator. That gives 12."
    )


def test_uses_the_effective_address():
    sentence = explained("sub five, seven [i]")
    assert "-2 (minus) - 5 (five)" in sentence
    assert "y is 0101₈ + 0001₈" in sentence
    assert "That gives -7." in sentence


@pytest.mark.parametrize(
    ("source", "steps", "keys", "expected"),
    [
        ("mov minus\njsign five, seven", 1, (), "It goes to seven."),
        ("mov five\njsign five, seven", 1, (), "It goes to five."),
        ("jkey five, seven [6]", 0, (3,), "keys 2, 3 is down"),
        ("jkey five, seven [6]", 0, (3,), "It goes to five."),
        ("jkey five, seven [6]", 0, (1,), "It goes to seven."),
        ("loop five, seven [i]", 0, (), "The count is 2, so it jumps."),
        ("loop five, seven [2]", 0, (), "The count is 0, so it goes straight on."),
        ("jump five", 0, (), "Jump to five."),
        ("fadd half, half", 0, (), "That gives 1."),
        ("shl five, seven", 0, (), "which is +5"),
        ("add big, big", 0, (), "It will stop the machine"),
        ("add big, big", 1, (), "has stopped: the result does not fit"),
        ("print 1005, seven", 0, (), "“+000000000007” at place 5"),
        ("print 7400", 0, (), "strike the line onto the paper, clear the line buffer, feed"),
        ("-03 00 0000 0000", 0, (), "not attached"),
        ("-77 00 0000 0000", 0, (), "not an order"),
        ("halt", 1, (), "has halted"),
    ],
)
def test_tells_what_will_happen(source, steps, keys, expected):
    assert expected in explained(source, steps, keys)


@pytest.mark.parametrize("code", OPERATIONS)
def test_every_order_has_a_finished_sentence(code):
    sentence = explain_next(Machine({0o50: Order(code, 1, 0o100, 0o101).word}))
    assert sentence.endswith(".")
    assert "{" not in sentence


@given(st.integers(0, WORD), st.integers(0, WORD))
def test_explaining_leaves_the_machine_alone(order, word):
    machine = Machine(dict.fromkeys(range(4096), word) | {0o50: order})
    before = machine.state()
    assert explain_next(machine)
    assert machine.state() == before


def test_index_cells_named_by_equations_are_known_by_name():
    assembly = assemble("i = 3\nSIZE = 3\nKEY = 1\nmov 100, 200 [i] ; [SIZE]\njkey 50, 50 [KEY]")
    assert cell_names(assembly) == {"i": 3}
