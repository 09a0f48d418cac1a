"""What each word stands for, and the orders that take it for something else.

Core does not know a whole number from a fraction or a text, but the source does. So each cell
starts with the kind that its directive gave it, and the kinds are passed along as orders run.
"""

import re
from enum import Enum, auto

from minsk1.machine.arithmetic import multiply, to_float
from minsk1.machine.assembly.diagnosis import WHOLE_QUOTIENT
from minsk1.machine.assembly.outline import WRITES, Cell, Outline, mnemonic_of, targets
from minsk1.machine.computer import Machine
from minsk1.machine.orders import Order
from minsk1.machine.printer import render
from minsk1.machine.processor import PRINT_CONTROL
from minsk1.machine.words import MAGNITUDE, to_int

_SMALL = 1 << 24  # anything larger may as well be a fraction, a mask or an order
_FLOATING = ("fadd", "fsub", "fmul", "fdiv", "fsubabs")


class Kind(Enum):
    """A word of any other kind, or of an unknown one, has None."""

    BINARY = auto()  # a whole number
    WHOLE = auto()  # a whole number, or decimal digits of four bits each
    FLOAT = auto()
    TEXT = auto()
    RETURN = auto()  # the jump that a call planted
    SPENT = auto()  # the same, once it was taken


_WHOLES = (Kind.BINARY, Kind.WHOLE)
DATA = (*_WHOLES, Kind.FLOAT, Kind.TEXT)
_DECLARED = {".text": Kind.TEXT, ".latin": Kind.TEXT, ".float": Kind.FLOAT}


def _kind_of(cell: Cell) -> Kind | None:
    size = cell.word & MAGNITUDE
    if cell.meant or cell.is_order or "/" in cell.spelling:
        return None
    if cell.parts.keyword in _DECLARED:
        return _DECLARED[cell.parts.keyword]
    if size < 10 or re.fullmatch(r"[-+]?\d+\.", cell.spelling):
        return Kind.BINARY
    return Kind.WHOLE if size < (_SMALL if cell.spelling.isdecimal() else 1 << 18) else None


class Kinds:
    """Follows a machine. Both methods are called before the order is carried out."""

    def __init__(self, outline: Outline, machine: Machine) -> None:
        self.cells = {at: _kind_of(cell) for at, cell in outline.cells.items()}
        self.accumulator: Kind | None = None
        self._outline, self._machine = outline, machine
        # A mul beside a mullow of the same cells is the top half of a long product.
        self._low_products = {
            frozenset((order.x, order.y))
            for order in outline.orders.values()
            if mnemonic_of(order) == "mullow"
        }

    def _operands(self, order: Order) -> tuple[int, int, Kind | None, Kind | None]:
        """The effective x and y, and the kinds of the operands a and X."""
        x, y = order.addresses(self._machine.read(order.index))
        a = self.accumulator if ".a" in mnemonic_of(order) else self.cells.get(y, Kind.BINARY)
        return x, y, a, self.cells.get(x, Kind.BINARY)

    def follow(self, at: int, order: Order) -> None:
        operation, family = order.operation, mnemonic_of(order).partition(".")[0]
        x, y, a, b = self._operands(order)
        if self.cells.get(at) is Kind.RETURN:
            self.cells[at] = Kind.SPENT
        if not operation or family in ("nop", "print", "jzero", "jsign", "jkey", "jover"):
            return
        if family == "call":
            self.accumulator = Kind.RETURN
        elif family in ("mov", "movneg", "movabs"):
            self.accumulator = b
        elif family in _FLOATING:
            self.accumulator = Kind.FLOAT
        elif family in ("add", "sub", "subabs", "mullow", "mod") and a in _WHOLES and b in _WHOLES:
            may_be_digits = Kind.WHOLE in (a, b) or any(self._packs(family, c) for c in (x, y))
            self.accumulator = Kind.WHOLE if may_be_digits else Kind.BINARY
        elif family == "mul" and None in (a, b) and (a in _WHOLES or b in _WHOLES):
            self.accumulator = Kind.WHOLE  # a part of a whole number
        elif family != "jump":
            self.accumulator = None
        self.cells.update(dict.fromkeys(targets(order._replace(y=y))))
        if y and operation.y_use in WRITES:
            self.cells[y] = self.accumulator

    def _packs(self, family: str, cell: int) -> bool:
        """Whether this is a constant by which decimal digits are split off or packed."""
        size = self._machine.read(cell) & MAGNITUDE
        if not size or cell in self._outline.written:
            return False
        if family == "mod":
            return size % 10 == 0
        return size % 16 == 0 or (size == 6 and family != "mullow")

    def misuse(self, order: Order) -> str | None:
        """A warning, if the order takes a word for what it is not."""
        return self._printed(order) if mnemonic_of(order) == "print" else self._calculated(order)

    def _printed(self, order: Order) -> str | None:
        style, word, kind = order.x >> 9, self._machine.read(order.y), self.cells.get(order.y)
        if order.x & PRINT_CONTROL or style not in (0, 2, 3) or not word & MAGNITUDE:
            return None
        shown = render(style, word).strip()
        is_binary = kind is Kind.BINARY and word & MAGNITUDE >= 10
        is_garbled = kind in _WHOLES and not shown.lstrip("+-").isdecimal()
        if not (is_binary or is_garbled or kind is Kind.FLOAT):
            return None
        value = f"{to_float(word):g}" if kind is Kind.FLOAT else to_int(word)
        return (
            f"the printer does not convert to decimal, so {value} comes out as {shown}; write"
            f" `print {0o1000 | order.x & 0o777:04o}, {self._outline.name(order.y)}` for octal,"
            " or pack its digits first, as programs/print-decimal.asm does"
        )

    def _calculated(self, order: Order) -> str | None:
        mnemonic, machine, name = mnemonic_of(order), self._machine, self._outline.name
        family, _, suffix = mnemonic.partition(".")
        x, y, kind_a, kind_b = self._operands(order)
        a, b = machine.accumulator if "a" in suffix else machine.read(y), machine.read(x)
        kinds = [kind for kind, word in ((kind_a, a), (kind_b, b)) if word & MAGNITUDE]
        if family in ("add", "sub", "mul", "div") and Kind.FLOAT in kinds and None not in kinds:
            # A difference that is not stored may only be tested for zero.
            is_sound = family == "sub" and "m" not in suffix
            advice = f"{family} is for fixed point, and here is a .float; write f{mnemonic}"
            return None if is_sound else advice
        wholes = sum(kind in _WHOLES for kind in kinds)
        if family in _FLOATING and wholes:
            return f"{family} is for floating point, and here is a .word; write it with .float"
        left, right = to_int(a), to_int(b)
        if wholes == 2 and family == "div" and abs(left) >= abs(right):
            return (
                f"div gives only fractions below 1, so {left} / {right} stops the machine;"
                f" {WHOLE_QUOTIENT}"
            )
        are_small = wholes == 2 and max(abs(left), abs(right)) < _SMALL
        if family == "mul" and are_small and frozenset(order[2:]) not in self._low_products:
            store = f", then `jump $+1, {name(y)}` to store it" if "m" in suffix else ""
            return (
                f"mul takes words for fractions, so {left} × {right} gives"
                f" {to_int(multiply(a, b))}; for whole numbers write"
                f" `mullow {name(x)}, {name(y) if y else 'cell'}`{store}"
            )
        return None
