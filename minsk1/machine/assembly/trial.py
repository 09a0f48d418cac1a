"""Likely mistakes that only values show, found by a short trial run.

Core does not know what a word stands for, but the source does. So the trial gives each cell the
kind of value that its directive put there, and passes the kinds along as the orders run.
"""

from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto

from minsk1.machine.arithmetic import multiply, to_float
from minsk1.machine.assembly.diagnosis import WHOLE_QUOTIENT, data_executed
from minsk1.machine.assembly.outline import Cell, Outline, mnemonic_of, successors, targets
from minsk1.machine.assembly.overrun import has_passed_the_end, no_order_after
from minsk1.machine.assembly.remark import Remark
from minsk1.machine.computer import Machine
from minsk1.machine.orders import Order, Use, decode
from minsk1.machine.printer import render
from minsk1.machine.processor import PRINT_CONTROL
from minsk1.machine.words import CORE_SIZE, MAGNITUDE, to_int

TRIAL_ORDERS = 1000
_LARGEST_WHOLE = 1 << 24  # anything larger may as well be a fraction, a mask or an order


class Kind(Enum):
    """A word of any other kind, or of an unknown one, has None."""

    BINARY = auto()  # a whole number
    WHOLE = auto()  # a whole number, or decimal digits of four bits each
    FLOAT = auto()
    TEXT = auto()
    RETURN = auto()  # the jump that a call planted
    SPENT = auto()  # the same, once it was taken


_WHOLES = (Kind.BINARY, Kind.WHOLE)
_DATA = (*_WHOLES, Kind.FLOAT, Kind.TEXT)


def trial_mistakes(outline: Outline) -> Iterator[Remark]:
    trial = _Trial(outline)
    yield from trial.run()
    yield from trial.look_at_the_rest()


def _kind_of(cell: Cell) -> Kind | None:
    keyword, size = cell.parts.keyword, cell.word & MAGNITUDE
    if cell.meant or cell.is_order:
        return None
    if keyword in (".text", ".latin"):
        return Kind.TEXT
    if keyword == ".float":
        return Kind.FLOAT
    # A quotient is a fraction, and so is a number written out to its twelve digits.
    if size >= _LARGEST_WHOLE or "/" in cell.spelling or len(cell.spelling) >= 12:
        return Kind.WHOLE if size < 1 << 18 and "/" not in cell.spelling else None
    is_decimal = cell.spelling.endswith(".") and cell.spelling[:-1].lstrip("+-").isdecimal()
    return Kind.BINARY if is_decimal or size < 10 else Kind.WHOLE


class _Trial:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.machine = Machine(outline.assembly.image, compiled=False)
        self.kinds = {at: _kind_of(cell) for at, cell in outline.cells.items()}
        self.accumulator: Kind | None = None
        self.seen: set[int] = set()
        self.low_products = {
            frozenset((order.x, order.y))
            for order in outline.orders.values()
            if mnemonic_of(order) == "mullow"
        }

    def run(self) -> Iterator[Remark]:
        machine, outline = self.machine, self.outline
        previous = fell_into = None
        entries = {order.x for order in outline.orders.values() if mnemonic_of(order) == "call"}
        for _ in range(TRIAL_ORDERS):
            if machine.pc not in outline.orders:
                if stray := self._stray(previous, machine.pc):
                    yield stray
                if stray or (ahead := self._next_order(machine.pc)) is None:
                    return
                machine.pc = ahead
            at, order = machine.pc, decode(machine.read(machine.pc))
            if self.kinds.get(at) is Kind.SPENT and fell_into:
                before = max((each for each in outline.orders if each < fell_into), default=None)
                yield outline.remark(
                    before, "after this line the run falls into a subroutine; write halt after it"
                )
                return
            if at in entries:
                was_called = self.accumulator is Kind.RETURN and machine.last_write is not None
                fell_into = None if was_called else at
            self.seen.add(at)
            yield from self._check(at, order)
            self._pass_kinds(at, order)
            if machine.step():
                return
            previous = at if at in outline.orders else previous

    def look_at_the_rest(self) -> Iterator[Remark]:
        """Check the orders that the trial did not reach, on the cells as it left them."""
        outline = self.outline
        rest = {at: outline.orders[at] for at in outline.reachable if at not in self.seen}
        writers = Counter(cell for order in rest.values() for cell in targets(order))
        self.accumulator = None
        for at, order in rest.items():
            if at in outline.written:
                continue
            others_write = any(writers[cell] > (cell in targets(order)) for cell in order[2:])
            if not (order.index or others_write or self._may_yet_fit(order)):
                yield from self._check(at, order)
            for cell in successors(at, order):
                is_stray = cell and cell not in outline.orders and cell not in outline.written
                if is_stray and (stray := self._stray(at, cell, is_reached=False)):
                    yield stray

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

    def _stray(self, previous: int | None, start: int, is_reached: bool = True) -> Remark | None:
        """The run has come to a cell that was not written as an order."""
        outline, machine, ahead = self.outline, self.machine, self._next_order(start)
        if previous is not None and outline.cells[previous].meant:
            return None
        stop = CORE_SIZE if ahead is None else ahead + 1
        data = [at for at in range(start, stop) if self.kinds.get(at) in _DATA and machine.read(at)]
        if ahead is None:
            has_begun = previous is not None
            is_lost = has_begun and (
                not is_reached or has_passed_the_end(machine, outline.assembly)
            )
            return no_order_after(outline, previous, start) if is_lost else None
        before = outline.orders.get(start - 1)
        if not data or (before and mnemonic_of(before) == "call" and ahead not in data):
            return None  # a call's arguments may follow it
        if previous is not None and start > max(outline.orders):
            return no_order_after(outline, previous, start)
        return data_executed(outline, data[0])

    def _operands(self, order: Order) -> tuple[int, int, Kind | None, Kind | None]:
        """The effective x and y, and the kinds of the operands a and X."""
        x, y = order.addresses(self.machine.read(order.index))
        a = self.accumulator if ".a" in mnemonic_of(order) else self.kinds.get(y, Kind.BINARY)
        return x, y, a, self.kinds.get(x, Kind.BINARY)

    def _check(self, at: int, order: Order) -> Iterator[Remark]:
        cell = self.outline.cells.get(at)
        if not cell or cell.meant or not cell.is_order:
            return
        check = self._printed if mnemonic_of(order) == "print" else self._calculated
        if warning := check(order):
            yield Remark(cell.line, warning)

    def _printed(self, order: Order) -> str | None:
        style, word, kind = order.x >> 9, self.machine.read(order.y), self.kinds.get(order.y)
        if order.x & PRINT_CONTROL or style not in (0, 2, 3) or not word & MAGNITUDE:
            return None
        shown, name = render(style, word).strip(), self.outline.name(order.y)
        if kind is Kind.FLOAT:
            value = f"{to_float(word):g}"
        elif (
            kind is Kind.BINARY
            and word & MAGNITUDE >= 10
            or (kind in _WHOLES and (style == 0 or not shown.lstrip("+-").isdecimal()))
        ):
            value = str(to_int(word))
        else:
            return None
        return (
            f"the printer does not convert to decimal, so {value} comes out as {shown}; write"
            f" `print {0o1000 | order.x & 0o777:04o}, {name}` for octal, or pack its digits"
            " first, as print-decimal.asm does"
        )

    def _calculated(self, order: Order) -> str | None:
        family, dot, suffix = mnemonic_of(order).partition(".")
        x, y, kind_a, kind_b = self._operands(order)
        machine, name = self.machine, self.outline.name
        a, b = machine.accumulator if "a" in suffix else machine.read(y), machine.read(x)
        kinds = [kind for kind, word in ((kind_a, a), (kind_b, b)) if word & MAGNITUDE]
        if family in ("add", "mul", "div") and Kind.FLOAT in kinds and None not in kinds:
            return (
                f"{family} is for fixed point, and here is a .float; write f{family}{dot}{suffix}"
            )
        if family in ("fadd", "fsub", "fmul", "fdiv") and any(kind in _WHOLES for kind in kinds):
            return (
                f"{family} is for floating point, and here is a .word; write its data with .float"
            )
        if len(kinds) < 2 or kind_a not in _WHOLES or kind_b not in _WHOLES:
            return None
        left, right = to_int(a), to_int(b)
        if family == "mul" and frozenset((order.x, order.y)) not in self.low_products:
            store = f", then `jump $+1, {name(y)}` to store it" if "m" in suffix else ""
            return (
                f"mul takes words for fractions, so {left} × {right} gives"
                f" {to_int(multiply(a, b))}; for whole numbers write"
                f" `mullow {name(x)}, {name(y) if y else 'cell'}`{store}"
            )
        if family == "div" and abs(left) >= abs(right):
            return (
                f"div gives only fractions below 1, so {left} / {right} stops the machine;"
                f" {WHOLE_QUOTIENT}"
            )
        return None

    def _pass_kinds(self, at: int, order: Order) -> None:
        operation, family = order.operation, mnemonic_of(order).partition(".")[0]
        x, y, a, b = self._operands(order)
        if self.kinds.get(at) is Kind.RETURN:
            self.kinds[at] = Kind.SPENT
        if not operation or family in ("nop", "print", "jzero", "jsign", "jkey", "jover"):
            return
        if family == "call":
            self.accumulator = Kind.RETURN
        elif family in ("mov", "movneg", "movabs"):
            self.accumulator = b
        elif family in ("fadd", "fsub", "fmul", "fdiv", "fsubabs"):
            self.accumulator = Kind.FLOAT
        elif family in ("add", "sub", "subabs", "mullow", "mod") and a in _WHOLES and b in _WHOLES:
            # Digits are packed by sixteens, by adding sixes, or by doubling.
            size = self.machine.read(x) & MAGNITUDE
            packs = x == y or size == 6 or (size and not size % 16) or family == "mod"
            self.accumulator = Kind.WHOLE if packs or Kind.WHOLE in (a, b) else Kind.BINARY
        elif family != "jump":
            self.accumulator = None
        self.kinds.update(dict.fromkeys(targets(order._replace(y=y))))
        if y and operation.y_use in (Use.WRITE, Use.UPDATE):
            self.kinds[y] = self.accumulator
