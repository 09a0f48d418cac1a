"""Breakpoints, their conditions, and watched cells: the reasons to pause a run."""

import operator
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from minsk1.machine.computer import Machine, Stop
from minsk1.machine.orders import BY_MNEMONIC, decode
from minsk1.machine.words import to_int

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}
REGISTERS = ("acc", "orders")
_NORM = BY_MNEMONIC["norm"].code


def has_ended(machine: Machine) -> bool:
    """Whether the machine can go no further."""
    return machine.stop is not None and (machine.stop.final or machine.stop is Stop.PAPER_OUT)


class Term(NamedTuple):
    """One side of a comparison: a "number", the word in a "cell", or one of REGISTERS."""

    kind: str
    value: int = 0

    def read(self, machine: Machine) -> int:
        if self.kind == "cell":
            return to_int(machine.read(self.value))
        if self.kind == "acc":
            return to_int(machine.accumulator)
        return machine.orders if self.kind == "orders" else self.value


class Comparison(NamedTuple):
    left: Term
    relation: str
    right: Term

    def holds(self, machine: Machine) -> bool:
        return RELATIONS[self.relation](self.left.read(machine), self.right.read(machine))

    def cells(self) -> set[int] | None:
        """The cells that must be written before the answer can change; None if that won't tell."""
        terms = (self.left, self.right)
        if any(term.kind in REGISTERS for term in terms):
            return None
        return {term.value for term in terms if term.kind == "cell"}


class Condition(NamedTuple):
    """Comparisons that must all hold, and the text they were typed as."""

    text: str
    comparisons: tuple[Comparison, ...]


@dataclass
class Traps:
    """What one search is waiting for.

    A breakpoint in an inner loop is passed millions of times. So when its condition fails, it
    is put to sleep until a cell of the condition is written, which the fast processor can see.
    """

    breakpoints: Mapping[int, Condition | None] = field(default_factory=dict)
    watches: Collection[int] = ()
    written: int | None = None  # the watched cell that ended the last run
    _asleep: dict[int, set[int]] = field(default_factory=dict)

    def run(self, machine: Machine, count: int) -> None:
        """Run at most `count` orders, pausing wherever a trap may have sprung."""
        armed = set(self.watches).union(*self._asleep.values())
        awake = self.breakpoints.keys() - self._asleep.keys()
        self.written = None
        if machine.run(count, breakpoints=awake, watches=armed) is Stop.WATCH:
            cell = machine.last_write or 0
            norm = cell not in armed or decode(machine.read(machine.last_order or 0)).code == _NORM
            written = {cell, cell + 1} if norm else {cell}  # the one order that writes two cells
            self.written = min(written.intersection(self.watches), default=None)
            self._asleep = {at: cells for at, cells in self._asleep.items() if not cells & written}
        if not has_ended(machine):
            machine.stop = None  # a moment is the same however it was reached

    def wake(self) -> None:
        """Forget which conditions failed, for core has changed by other means than an order."""
        self._asleep.clear()

    def waits_for_a_count(self) -> bool:
        """Whether a trap could spring in a state that has been passed before."""
        conditions = filter(None, self.breakpoints.values())
        terms = [(c.left, c.right) for condition in conditions for c in condition.comparisons]
        return any(Term("orders") in pair for pair in terms)

    def at_breakpoint(self, machine: Machine) -> bool:
        address = machine.pc
        if address not in self.breakpoints or address in self._asleep or has_ended(machine):
            return False
        condition = self.breakpoints[address]
        failed = [c for c in condition.comparisons if not c.holds(machine)] if condition else []
        alarms = [cells for c in failed if (cells := c.cells()) is not None]
        if alarms:
            self._asleep[address] = alarms[0]
        return not failed
