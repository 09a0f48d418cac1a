"""The order code (система команд), as one table.

The assembler, the disassembler, the explanations and the reference card all read it. It is the
documented code of the Minsk-2; the mnemonics are this project's own.
"""

from enum import StrEnum
from typing import NamedTuple

from minsk1.machine.words import ADDRESS

MINUS = 0o100  # the word's sign, as the top bit of a 7-bit code
INDEX_CELLS = 0o17


class Use(StrEnum):
    """What an order does with one of its two addresses."""

    NONE = "none"
    READ = "read"
    WRITE = "write"
    UPDATE = "update"  # read, then written
    JUMP = "jump"
    FORMAT = "format"  # the printer's style and place, not an address


class IndexUse(StrEnum):
    """What an order does with its index field."""

    NONE = "none"
    MODIFY = "modify"  # the index cell is added to x and y
    COUNT = "count"  # the index cell is counted down and stepped
    KEYS = "keys"  # a mask of console keys


class Operation(NamedTuple):
    """One row of the table.

    The sentence is a `str.format` template: {x} and {y} are the addresses, {X} and {Y} the
    words there, {A} the accumulator, and {i} the index cell or the console keys.
    """

    code: int
    mnemonic: str
    x_use: Use
    y_use: Use
    index_use: IndexUse
    sentence: str


class Family(NamedTuple):
    """Four orders that differ only in the first operand, {a}, and in where the result goes."""

    code: int
    mnemonic: str
    result: str


FAMILIES = (
    Family(0o04, "xor", "{a} xor {X}"),
    Family(0o10, "add", "{a} + {X}"),
    Family(0o14, "fadd", "{a} + {X}, in floating point,"),
    Family(0o20, "sub", "{a} - {X}"),
    Family(0o24, "fsub", "{a} - {X}, in floating point,"),
    Family(0o30, "mul", "{a} × {X}, as fractions,"),
    Family(0o34, "fmul", "{a} × {X}, in floating point,"),
    Family(0o40, "div", "{a} / {X}, as fractions,"),
    Family(0o44, "fdiv", "{a} / {X}, in floating point,"),
    Family(0o50, "subabs", "the magnitude of {a} less that of {X}"),
    Family(0o54, "fsubabs", "the magnitude of {a} less that of {X}, in floating point,"),
    Family(0o60, "shl", "all 37 bits of {a}, shifted left by the exponent of {X},"),
    Family(0o64, "shla", "{a}, its magnitude shifted left by the exponent of {X},"),
    Family(0o70, "and", "the bits set in both {a} and {X}"),
    Family(0o74, "or", "the bits set in {a} or {X}"),
)

_TO_ACCUMULATOR = " in the accumulator"
_TO_BOTH = " in {y} and the accumulator"

# By a code's two low bits: the suffix, the first operand, the use of y, and where the result goes.
VARIANTS = (
    ("", "{Y}", Use.READ, _TO_ACCUMULATOR),
    (".m", "{Y}", Use.UPDATE, _TO_BOTH),
    (".a", "{A}", Use.NONE, _TO_ACCUMULATOR),
    (".am", "{A}", Use.WRITE, _TO_BOTH),
)

# The minus orders: code, mnemonic, the uses of x, y and the index field, and the sentence.
_MINUS_ORDERS = (
    (0o00, "halt", "read read none", "Halt, showing {X} in R1 and {Y}" + _TO_ACCUMULATOR),
    (0o10, "mov", "read write modify", "Put {X}" + _TO_BOTH),
    (0o11, "movneg", "read write modify", "Put {X}, its sign flipped," + _TO_BOTH),
    (0o12, "movabs", "read write modify", "Put the magnitude of {X}" + _TO_BOTH),
    (0o14, "movsign", "read update modify",
     "Put {Y}, its sign flipped if {X} is minus," + _TO_BOTH),
    (0o16, "movexp", "read update modify", "Put {Y}, with the exponent of {X}," + _TO_BOTH),
    (0o20, "loop", "jump read count",
     "Unless the count in index cell {i} is zero, lower it, step the cell by {Y} and jump to {x}"),
    (0o30, "jump", "jump write none", "Put {A} in {y} and jump to {x}"),
    (0o31, "call", "jump write none",
     "Put a jump to the next order" + _TO_BOTH + ", and jump to {x}"),
    (0o32, "jsign", "jump jump none", "Jump to {x} if the sign of {A} is plus, else to {y}"),
    (0o33, "jover", "jump none none", "Jump to {x}, as there has been no overflow"),
    (0o34, "jzero", "jump jump none", "Jump to {y} if {A} is zero, else to {x}"),
    (0o35, "jkey", "jump jump keys", "Jump to {x} if any of the keys {i} is down, else to {y}"),
    (0o62, "print", "format read none", "Send {Y} to the printer under the control code {x}"),
    (0o70, "mullow", "read read modify",
     "Put the low 36 bits of {Y} × {X}, signs aside," + _TO_ACCUMULATOR),
    (0o71, "mod", "read read modify",
     "Put the remainder of {Y} by {X}, with the divisor's sign," + _TO_ACCUMULATOR),
    (0o72, "addexp", "read update modify",
     "Put {Y}, its exponent raised by that of {X}," + _TO_BOTH),
    (0o73, "subexp", "read update modify",
     "Put {Y}, its exponent lowered by that of {X}," + _TO_BOTH),
    (0o74, "addcyc", "read update modify", "Put {Y} + {X}, with end-around carry," + _TO_BOTH),
    (0o75, "norm", "read write modify",
     "Put {X}, shifted left until its top bit is set," + _TO_BOTH
     + ", and the shift count after {y}"),
    (0o76, "ones", "read write modify",
     "Put the number of ones in the magnitude of {X}" + _TO_BOTH),
)  # fmt: skip

# Tapes, cards, interrupts and rounding control: real orders, for which nothing is attached.
NO_DEVICE_CODES = frozenset(
    MINUS | code
    for code in (
        *range(0o03, 0o10), 0o13, 0o15, 0o17, *range(0o36, 0o55), 0o60, 0o61, 0o63,
    )
)  # fmt: skip


def _build_table() -> dict[int, Operation]:
    table = [Operation(0, "nop", Use.NONE, Use.NONE, IndexUse.NONE, "Do nothing")]
    for code, name, result in FAMILIES:
        for low_bits, (suffix, a, y_use, destination) in enumerate(VARIANTS):
            sentence = "Put " + result.replace("{a}", a) + destination
            table.append(
                Operation(
                    code | low_bits, name + suffix, Use.READ, y_use, IndexUse.MODIFY, sentence
                )
            )
    for code, name, uses, sentence in _MINUS_ORDERS:
        x, y, index = uses.split()
        table.append(Operation(MINUS | code, name, Use(x), Use(y), IndexUse(index), sentence))
    return {operation.code: operation for operation in table}


OPERATIONS = _build_table()
BY_MNEMONIC = {operation.mnemonic: operation for operation in OPERATIONS.values()}


class Order(NamedTuple):
    """The fields of a word read as an order, `±op ii xxxx yyyy`."""

    code: int
    index: int  # type: ignore[assignment]  # hides tuple.index, which an order never needs
    x: int
    y: int

    @property
    def operation(self) -> Operation | None:
        """Its row of the table; None where the machine would stop as illegal or no-device."""
        operation = OPERATIONS.get(self.code)
        if operation is None or self.index > INDEX_CELLS:
            return None
        return None if operation.index_use is IndexUse.COUNT and not self.index else operation

    @property
    def word(self) -> int:
        return self.code << 30 | self.index << 24 | self.x << 12 | self.y

    def addresses(self, index_word: int) -> tuple[int, int]:
        """The effective x and y, given the word in the order's index cell."""
        operation = self.operation
        if operation is None or operation.index_use is not IndexUse.MODIFY:
            return self.x, self.y
        return (self.x + (index_word >> 12)) & ADDRESS, (self.y + index_word) & ADDRESS


def decode(word: int) -> Order:
    return Order(word >> 30, word >> 24 & 0o77, word >> 12 & ADDRESS, word & ADDRESS)


def format_code(code: int) -> str:
    """A 7-bit code as the coding sheet has it, such as `-62`."""
    return f"{'-' if code & MINUS else '+'}{code & ~MINUS:02o}"
