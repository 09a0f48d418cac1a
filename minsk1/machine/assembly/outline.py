"""What a program's text shows: which cells are orders, what each names, and where it leads."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from minsk1.machine.assembly.assembler import Assembly, ImageAssembly
from minsk1.machine.assembly.disassembler import address_names
from minsk1.machine.assembly.remark import Remark
from minsk1.machine.assembly.statements import DIRECTIVES
from minsk1.machine.assembly.syntax import Parts, split_line
from minsk1.machine.orders import BY_MNEMONIC, IndexUse, Operation, Order, Use, decode
from minsk1.machine.words import ADDRESS, START, format_fields, format_word

READS, WRITES = (Use.READ, Use.UPDATE), (Use.WRITE, Use.UPDATE)
_NO_PARTS = split_line("")


class Cell(NamedTuple):
    """A filled cell and its line."""

    address: int
    word: int
    line: int | None
    parts: Parts
    offset: int  # from the line's first cell
    spelling: str  # its own item of a .word
    meant: bool  # the author vouches for this very word
    is_order: bool  # it was written to be run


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
            keyword, line = parts.keyword, None if self.is_image else number
            # The disassembler's comments have the octal word, so its lines count as meant.
            meant = (
                not (keyword in BY_MNEMONIC or keyword in DIRECTIVES)
                or format_fields(words[0]) in parts.comment
                or "as meant" in parts.comment.lower()
            )
            spellings = parts.items if keyword == ".word" else [""] * len(words)
            for offset, (word, spelling) in enumerate(zip(words, spellings, strict=True)):
                # A word that is spelled out in octal is taken for an order if it has a code.
                is_raw = meant or (
                    len(spelling) == len(format_word(0)) and spelling[1:].isdecimal()
                )
                is_order = keyword in BY_MNEMONIC or (is_raw and word >> 30 != 0)
                yield Cell(address + offset, word, line, parts, offset, spelling, meant, is_order)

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

    @cached_property
    def patterns(self) -> set[int]:
        """Cells that are rewritten, or copied by name: an order there need not be complete."""
        reads = [each for at in self.orders for each in self.operands(at) if each.use in READS]
        return self.written | {each.address for each in reads if not each.text[:1].isdecimal()}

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
