"""What Python's operators and built-in functions are in WebAssembly.

A value is either known as the translation is made, and is then a Python number, or it is Code
that will compute it. An operation on known values is done at once, and leaves no code.
"""

import ast
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from minsk1.machine.translator.wasm import (
    FLOAT,
    INT,
    SELECT,
    TRUTH,
    WIDEN,
    WRAP,
    Items,
    constant,
    number,
)

Value = Any  # a number, Code, an Array, or a tuple of them


class Code(NamedTuple):
    kind: bytes
    items: Items


# Python's operation, then the opcodes for whole numbers and for floats. `//` and `%` round as
# Python's do only because the processor never gives them a negative number.
OPERATORS: dict[type, tuple[Callable[[Any, Any], Value], bytes, bytes]] = {
    ast.Add: (operator.add, b"\x7c", b"\xa0"),
    ast.Sub: (operator.sub, b"\x7d", b"\xa1"),
    ast.Mult: (operator.mul, b"\x7e", b"\xa2"),
    ast.Div: (operator.truediv, b"", b"\xa3"),
    ast.FloorDiv: (operator.floordiv, b"\x80", b""),
    ast.Mod: (operator.mod, b"\x82", b""),
    ast.BitAnd: (operator.and_, b"\x83", b""),
    ast.BitOr: (operator.or_, b"\x84", b""),
    ast.BitXor: (operator.xor, b"\x85", b""),
    ast.LShift: (operator.lshift, b"\x86", b""),
    ast.RShift: (operator.rshift, b"\x87", b""),
    ast.Eq: (operator.eq, b"\x51", b"\x61"),
    ast.NotEq: (operator.ne, b"\x52", b"\x62"),
    ast.Lt: (operator.lt, b"\x53", b"\x63"),
    ast.Gt: (operator.gt, b"\x55", b"\x64"),
    ast.LtE: (operator.le, b"\x57", b"\x65"),
    ast.GtE: (operator.ge, b"\x59", b"\x66"),
}
_TO_INT = b"\xb0"
_MAY_TRAP = (OPERATORS[ast.FloorDiv][1], OPERATORS[ast.Mod][1], _TO_INT)


def kind_of(value: Value) -> bytes:
    """INT or FLOAT. As in Python, a truth counts as a whole number."""
    floating = value.kind == FLOAT if isinstance(value, Code) else isinstance(value, float)
    return FLOAT if floating else INT


def push(value: Value, kind: bytes = INT) -> Items:
    """The code that leaves a value on the stack."""
    if not isinstance(value, Code):
        return [constant(value, kind)]
    if (value.kind, kind) == (TRUTH, INT):
        return [*value.items, WIDEN]
    assert value.kind == kind
    return value.items


def operate(operation: type, a: Value, b: Value) -> Value:
    known, for_ints, for_floats = OPERATORS[operation]
    if not (isinstance(a, Code) or isinstance(b, Code)):
        return known(a, b)
    kind = FLOAT if FLOAT in (kind_of(a), kind_of(b)) else INT
    opcode = for_floats if kind == FLOAT else for_ints
    assert opcode
    result = TRUTH if issubclass(operation, ast.cmpop) else kind
    return Code(result, [*push(a, kind), *push(b, kind), opcode])


def truth(value: Value) -> Value:
    is_one = isinstance(value, Code) and value.kind == TRUTH
    return value if is_one else operate(ast.NotEq, value, 0)


def negative(value: Value) -> Value:
    if isinstance(value, Code) and value.kind == FLOAT:
        return _then(value, b"\x9a", FLOAT)
    return operate(ast.Sub, 0, value)


def is_harmless(value: Value) -> bool:
    """Whether it can be computed when it is not needed: it has no branch, and cannot trap."""
    items = value.items if isinstance(value, Code) else []
    return all(isinstance(item, bytes) and item not in _MAY_TRAP for item in items)


def select(condition: Code, a: Value, b: Value) -> Code:
    """One of two values, both of which are computed."""
    kind = kind_of(a)
    return Code(kind, [*push(a, kind), *push(b, kind), *condition.items, SELECT])


def _then(value: Value, opcode: bytes, result: bytes) -> Code:
    return Code(result, [*push(value, kind_of(value)), opcode])


def _abs(value: Value) -> Code:
    if kind_of(value) == FLOAT:
        return _then(value, b"\x99", FLOAT)
    return select(operate(ast.Lt, value, 0), negative(value), value)


# A double's exponent stands above 52 bits of fraction. No double here is subnormal or infinite.
def _ldexp(value: Value, exponent: Value) -> Value:
    bits = operate(ast.LShift, operate(ast.Add, exponent, 1023), 52)
    return operate(ast.Mult, value, _then(bits, b"\xbf", FLOAT))


def _frexp(value: Value) -> tuple[None, Code]:
    field = operate(ast.RShift, _then(_abs(value), b"\xbd", INT), 52)
    return None, select(truth(field), operate(ast.Sub, field, 1022), 0)


BUILT_IN: dict[str, Callable[..., Value]] = {
    "abs": _abs,
    "max": lambda a, b: select(operate(ast.Gt, a, b), a, b),
    "min": lambda a, b: select(operate(ast.Lt, a, b), a, b),
    "int": lambda value: _then(value, _TO_INT, INT),
    "float": lambda value: _then(value, b"\xb9", FLOAT),
    "bit_count": lambda value: _then(value, b"\x7b", INT),
    "bit_length": lambda value: operate(ast.Sub, 64, _then(value, b"\x79", INT)),
    "ldexp": _ldexp,
    "frexp": _frexp,
    "len": lambda array: array.length,
}


class Array(NamedTuple):
    """A place in the module's memory, for whole numbers of 8 bytes or of 1."""

    start: int
    length: int
    width: int = 8

    @property
    def end(self) -> int:
        return self.start + self.length * self.width

    def load(self, index: Value) -> Code:
        address, offset = self._address(index)
        return Code(INT, [*address, (b"\x29" if self.width == 8 else b"\x31") + offset])

    def store(self, index: Value, value: Value) -> Items:
        assert self.width == 8
        address, offset = self._address(index)
        return [*address, *push(value), b"\x37" + offset]

    def _address(self, index: Value) -> tuple[Items, bytes]:
        if isinstance(index, Code):
            scaled = operate(ast.LShift, index, self.width.bit_length() - 1)
            return [*scaled.items, WRAP], b"\0" + number(self.start)
        return [constant(0, TRUTH)], b"\0" + number(self.start + index * self.width)
