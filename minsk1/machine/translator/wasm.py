"""The little of WebAssembly's binary format that the translator writes.

Code is a list of items: bytes, and blocks and branches that name their labels. `encode` turns
the labels into depths, so a piece of code can be copied to any place.
"""

import struct
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

TRUTH, INT, FLOAT, NOTHING = b"\x7f", b"\x7e", b"\x7c", b"\x40"  # i32, i64, f64, and no value
UNREACHABLE, BLOCK, LOOP, IF, ELSE = b"\x00", b"\x02", b"\x03", b"\x04", b"\x05"
BR, BR_IF, BR_TABLE, CALL, SELECT = b"\x0c", b"\x0d", b"\x0e", b"\x10", b"\x1b"
NOT, WRAP, WIDEN = b"\x45", b"\xa7", b"\xad"  # i32.eqz, i64 to i32, and i32 to i64
END = None


class Open(NamedTuple):
    """The start of a block, a loop or an if, which END closes."""

    opcode: bytes
    label: object = None
    result: bytes = NOTHING


class Branch(NamedTuple):
    opcode: bytes
    labels: Sequence[object]


class Jump(NamedTuple):
    """The machine goes on at a cell. This must be replaced before the code is encoded."""

    address: int


Items = list[bytes | Open | Branch | Jump | None]


@lru_cache(maxsize=4096)
def number(value: int) -> bytes:
    """Signed LEB128, which also reads rightly where an unsigned number is expected."""
    low, rest = value & 0x7F, value >> 7
    return bytes([low]) if rest == -(low >> 6) else bytes([low | 0x80]) + number(rest)


def constant(value: float, kind: bytes = INT) -> bytes:
    if kind == FLOAT:
        return b"\x44" + struct.pack("<d", value)
    return (b"\x42" if kind == INT else b"\x41") + number(int(value))


def get(local: int) -> bytes:
    return b"\x20" + number(local)


def put(local: int) -> bytes:
    return b"\x21" + number(local)


def go(label: object, opcode: bytes = BR) -> Branch:
    return Branch(opcode, [label])


def encode(items: Items) -> bytes:
    parts, labels = [], []
    depths: dict[object, int] = {}
    for item in items:
        if isinstance(item, bytes):
            parts.append(item)
        elif isinstance(item, Open):
            labels.append(item.label)
            depths[item.label] = len(labels)
            parts.append(item.opcode + item.result)
        elif isinstance(item, Branch):
            count = number(len(item.labels) - 1) if item.opcode == BR_TABLE else b""
            parts += [item.opcode, count, *(number(len(labels) - depths[to]) for to in item.labels)]
        else:
            assert item is END
            depths.pop(labels.pop(), None)
            parts.append(b"\x0b")
    return b"".join(parts)


def _vector(entries: Iterable[bytes]) -> bytes:
    listed = list(entries)
    return number(len(listed)) + b"".join(listed)


def _sized(data: bytes) -> bytes:
    return number(len(data)) + data


def module(code: Items, locals_: Iterable[bytes], pages: int, *, imports: bool) -> bytes:
    """A module that exports one function, `run`, and a `memory`.

    With `imports` it takes that memory, and a `run` to call as function 0, from the module `hot`.
    """
    function = _sized(b"run") + b"\x00"
    memory = _sized(b"memory") + b"\x02"
    limits = b"\x01" + 2 * number(pages)
    body = _vector(b"\x01" + kind for kind in locals_) + encode(code) + b"\x0b"
    sections = {
        1: [b"\x60\x00\x00"],  # the one type of function: no arguments, and no result
        2: [_sized(b"hot") + each for each in (function + b"\x00", memory + limits) if imports],
        3: [b"\x00"],
        5: [] if imports else [limits],
        7: [function + number(int(imports)), memory + b"\x00"],
        10: [_sized(body)],
    }
    encoded = (bytes([key]) + _sized(_vector(entries)) for key, entries in sections.items())
    return b"\0asm\x01\0\0\0" + b"".join(encoded)
