"""Likely mistakes that only running shows, found by a short trial with no key down."""

from collections import Counter
from collections.abc import Iterator

from minsk1.machine.assembly.diagnosis import data_executed
from minsk1.machine.assembly.kinds import DATA, Kind, Kinds
from minsk1.machine.assembly.outline import Outline, mnemonic_of, successors, targets
from minsk1.machine.assembly.overrun import has_passed_the_end, no_order_after
from minsk1.machine.assembly.remark import Remark
from minsk1.machine.computer import Machine
from minsk1.machine.orders import Order, decode
from minsk1.machine.words import CORE_SIZE, to_int

TRIAL_ORDERS = 1000


def trial_mistakes(outline: Outline) -> Iterator[Remark]:
    trial = _Trial(outline)
    yield from trial.run()
    yield from trial.look_at_the_rest()


class _Trial:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.machine = Machine(outline.assembly.image, compiled=False)
        self.kinds = Kinds(outline, self.machine)
        self.seen: set[int] = set()

    def run(self) -> Iterator[Remark]:
        machine, outline, kinds = self.machine, self.outline, self.kinds
        previous = fell_into = None
        entries = {order.x for order in outline.orders.values() if mnemonic_of(order) == "call"}
        for _ in range(TRIAL_ORDERS):
            if machine.pc not in outline.orders:
                ahead = self._next_order(machine.pc)
                if ahead is None and not has_passed_the_end(machine, outline.assembly):
                    return
                if stray := self._stray(previous, machine.pc, ahead):
                    yield stray
                if stray or ahead is None:
                    return
                machine.pc = ahead
            at, order = machine.pc, decode(machine.read(machine.pc))
            if kinds.cells.get(at) is Kind.SPENT and fell_into:
                before = max((each for each in outline.orders if each < fell_into), default=None)
                yield outline.remark(
                    before, "after this line the run falls into a subroutine; write halt after it"
                )
                return
            if at in entries:
                was_called = kinds.accumulator is Kind.RETURN and machine.last_write is not None
                fell_into = None if was_called else at
            self.seen.add(at)
            yield from self._misuse(at, order)
            kinds.follow(at, order)
            if machine.step():
                return
            previous = at if at in outline.orders else previous

    def look_at_the_rest(self) -> Iterator[Remark]:
        """Check the orders that the trial did not reach, on the cells as it left them."""
        outline = self.outline
        rest = {at: outline.orders[at] for at in outline.reachable if at not in self.seen}
        writers = Counter(cell for order in rest.values() for cell in targets(order))
        self.kinds.accumulator = None
        for at, order in rest.items():
            if at in outline.patterns:
                continue
            others_write = any(writers[cell] > (cell in targets(order)) for cell in order[2:])
            if not (order.index or others_write or self._may_yet_fit(order)):
                yield from self._misuse(at, order)
            for cell in successors(at, order):
                is_stray = cell and cell not in outline.orders and cell not in outline.written
                if is_stray and (stray := self._stray(at, cell, self._next_order(cell))):
                    yield stray

    def _misuse(self, at: int, order: Order) -> Iterator[Remark]:
        is_checked = at in self.outline.orders and not self.outline.cells[at].meant
        if is_checked and (warning := self.kinds.misuse(order)):
            yield self.outline.remark(at, warning)

    def _may_yet_fit(self, order: Order) -> bool:
        """Whether a check would rest on a value that may still fall, such as a countdown's."""
        written, image = self.outline.written, self.outline.assembly.image
        if mnemonic_of(order) == "print":
            has_grown = to_int(self.machine.read(order.y)) > abs(to_int(image.get(order.y, 0)))
            return order.y in written and not has_grown
        return mnemonic_of(order).startswith("div") and (order.x in written or order.y in written)

    def _next_order(self, start: int) -> int | None:
        """Words with the code +00, as all small numbers are, do nothing."""
        read, orders = self.machine.read, self.outline.orders
        return next((at for at in range(start, CORE_SIZE) if read(at) >> 30 or at in orders), None)

    def _stray(self, previous: int | None, start: int, ahead: int | None) -> Remark | None:
        """The run has come from `previous` to cells that were not written as orders."""
        outline, read = self.outline, self.machine.read
        if previous is not None and outline.cells[previous].meant:
            return None
        if ahead is None:
            return None if previous is None else no_order_after(outline, previous, start)
        data = [
            at for at in range(start, ahead + 1) if self.kinds.cells.get(at) in DATA and read(at)
        ]
        before = outline.orders.get(start - 1)
        if not data or (before and mnemonic_of(before) == "call" and ahead not in data):
            return None  # a call's arguments may follow it
        if previous is not None and start > max(outline.orders):
            return no_order_after(outline, previous, start)
        return data_executed(outline, data[0])
