"""What a program's text shows: which cells are orders, what each names, and where it leads."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from minsk1.machine.assembly.assembler import Assembly, ImageAssembly
from minsk1.machine.assembly.disassembler import address_names
from minsk1.machine.assembly.remark import Remark
from minsk1.machine.assembly.statements import DIRECTIVES
from minsk1.machine.assembly.syntax import Parts, split_line
from minsk1.machine.orders import BY_MNEMONIC, IndexUse, Operation, Order, Use, decode
from minsk1.machine.words import ADDRESS, START, format_fields

READS, WRITES = (Use.READ, Use.UPDATE), (Use.WRITE, Use.UPDATE)
_NO_PARTS = split_line("")
_MEANT = re.compile(r"(?i)\bas meant\b")


class Cell(NamedTuple):
    """A filled cell and its line. `meant` is set where the author vouches for the very word."""

    address: int
    word: int
    line: int | None
    parts: Parts
    offset: int  # from the line's first cell
    meant: bool

    @property
    def spelling(self) -> str:
        """This cell's own number in a `.word` list."""
        return self.parts.items[self.offset] if self.parts.keyword == ".word" else ""

    @property
    def is_order(self) -> bool:
        """Whether it was written to be run. A word spelled out in octal may be either."""
        if self.meant or re.fullmatch(r"[-+][0-7]{12}", self.spelling):
            return self.word >> 30 != 0 or self.parts.keyword == "nop"
        return self.parts.keyword not in DIRECTIVES


class Operand(NamedTuple):
    """One address of an order. One that `moves` is indexed, or its order is rewritten."""

    address: int
    use: Use
    text: str
    moves: bool


class Outline:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        self.is_image = isinstance(assembly, ImageAssembly)
        self._names = address_names(assembly.labels)
        self.cells = {cell.address: cell for cell in self._cells()}
        self.orders = {at: decode(cell.word) for at, cell in self.cells.items() if cell.is_order}
        self.written = {cell for order in self.orders.values() for cell in targets(order)}
        self.exits = {o.y for o in self.orders.values() if o.y and mnemonic_of(o) == "call"}

    def _cells(self) -> Iterator[Cell]:
        for number, address, words, text in self.assembly.lines:
            if address is None:
                continue
            parts = _NO_PARTS if self.is_image else split_line(text)
            # The disassembler's comments have the octal word, so its lines count as meant.
            meant = (
                self.is_image
                or not (parts.keyword in BY_MNEMONIC or parts.keyword in DIRECTIVES)
                or format_fields(words[0]) in parts.comment
                or bool(_MEANT.search(parts.comment))
            )
            line = None if self.is_image else number
            for offset, word in enumerate(words):
                yield Cell(address + offset, word, line, parts, offset, meant)

    def remark(self, address: int | None, text: str) -> Remark:
        return Remark(self.cells[address].line if address in self.cells else None, text)

    def name(self, address: int) -> str:
        """A cell as its author would write it."""
        return self._names.get(address, f"{address:04o}")

    @cached_property
    def reachable(self) -> list[int]:
        """The orders that a run may come to, as far as the text tells."""
        last, seen, waiting = max(self.orders, default=0), set(), [START]
        while waiting:
            if (at := waiting.pop()) in seen or at in self.exits or at > last:
                continue
            seen.add(at)
            waiting += successors(at, self.orders[at]) if at in self.orders else [at + 1]
        return sorted(seen & self.orders.keys())

    def operands(self, address: int) -> tuple[Operand, Operand]:
        order, parts = self.orders[address], self.cells[address].parts
        operation = order.operation or BY_MNEMONIC["nop"]
        moves = address in self.written or _is_indexed(order, operation)
        x, y, *_ = [*parts.items, "", ""] if parts.keyword in BY_MNEMONIC else ("", "")
        return (
            Operand(order.x, operation.x_use, x, moves),
            Operand(order.y, operation.y_use, y, moves),
        )


def mnemonic_of(order: Order) -> str:
    return order.operation.mnemonic if order.operation else ""


def successors(address: int, order: Order) -> list[int]:
    """Where control may go from an order. A call leads to its entry, and later comes back."""
    operation = order.operation
    if operation is None or operation.mnemonic == "halt":
        return []
    pairs = ((order.x, operation.x_use), (order.y, operation.y_use))
    jumps = [target for target, use in pairs if use is Use.JUMP]
    goes_on = not jumps or operation.mnemonic in ("loop", "call")
    return [*jumps, (address + 1) & ADDRESS] if goes_on else jumps


def targets(order: Order) -> list[int]:
    """The cells that an order writes, before any indexing."""
    operation = order.operation
    if operation is None:
        return []
    if operation.mnemonic == "loop":
        return [order.index]
    if operation.mnemonic == "norm":
        return [order.y, order.y + 1]
    return [order.y] if order.y and operation.y_use in WRITES else []


def _is_indexed(order: Order, operation: Operation) -> bool:
    return bool(order.index) and operation.index_use is IndexUse.MODIFY
