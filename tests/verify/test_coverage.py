"""The edge cases reach all of the machine program."""

from collections import defaultdict
from types import SimpleNamespace

import pytest

from minsk1.machine.computer import Machine, Stop
from minsk1.machine.orders import Use, decode
from minsk1.port.keys import keys_for
from minsk1.port.loader import build_image
from minsk1.port.program import leveling_program
from minsk1.verify.generators import edge_cases
from tools.mutate import is_data

PROGRAM = leveling_program()
DATA = {line.address for line in PROGRAM.lines if line.words and is_data(line)}
ORDERS = set(PROGRAM.image) - DATA
BRANCHES = ("jsign", "jzero", "jkey", "loop")
READS = (Use.READ, Use.UPDATE)

# Stepping is slow, so this takes a few of the decks and settings that test_agreement compares.
DECKS = ("gaps first, between and last", "a front in reverse order", "a peak of 0", "v = 0")
SETTINGS = (("initial", "all"), ("final", "shifted"), ("all", "none"))


@pytest.fixture(scope="module")
def seen():
    """For each order, where control went next; and the cells read as operands."""
    successors, read = defaultdict(set), set()
    decks = {case.label: case.deck for case in edge_cases()}
    for label in DECKS:
        for setting in SETTINGS:
            machine = Machine(build_image(decks[label]), keys_for(*setting), compiled=False)
            while not machine.stop:
                here, order = machine.pc, decode(machine.read(machine.pc))
                uses = (order.operation.x_use, order.operation.y_use)
                cells = order.addresses(machine.read(order.index))
                read |= {c for c, use in zip(cells, uses, strict=True) if use in READS}
                machine.step()
                successors[here].add(machine.pc)
            assert machine.stop is Stop.HALT
    return SimpleNamespace(successors=dict(successors), read=read)


def test_every_order_is_executed(seen):
    assert len(ORDERS) + len(DATA) == 0o233
    assert ORDERS - set(seen.successors) == set()


def test_every_branch_goes_both_ways(seen):
    branches = [a for a in ORDERS if decode(PROGRAM.image[a]).operation.mnemonic in BRANCHES]
    assert branches
    # This loop order only steps the deck's pointer: `admit` has just found its count above zero.
    one_way = [a for a in branches if len(seen.successors[a]) != 2]
    assert one_way == [PROGRAM.labels["admit_on"]]


def test_every_constant_and_variable_is_read(seen):
    # A subroutine's exit cell is data in the source, and is executed once a call has filled it.
    assert DATA
    assert DATA - seen.read - set(seen.successors) == set()
