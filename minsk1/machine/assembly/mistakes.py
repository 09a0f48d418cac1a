"""Likely mistakes that show in a source's text. A check returns its warning, or None."""

import re
from collections import defaultdict
from collections.abc import Iterator

from minsk1.machine.assembly.diagnosis import NEVER_STRUCK
from minsk1.machine.assembly.expressions import names_in
from minsk1.machine.assembly.habits import number_in_a_cell
from minsk1.machine.assembly.outline import (
    READS,
    WRITES,
    Operand,
    Outline,
    mnemonic_of,
    successors,
)
from minsk1.machine.assembly.remark import Remark
from minsk1.machine.assembly.syntax import split_line
from minsk1.machine.orders import BY_MNEMONIC, INDEX_CELLS, IndexUse, Order, Use
from minsk1.machine.printer import WIDTH, render
from minsk1.machine.processor import PRINT_CONTROL
from minsk1.machine.words import CORE_SIZE, START

_TEXT_STYLES = {".text": 5, ".latin": 7}
_MOST_TEXTS_A_LINE = WIDTH // 6 + 1
_STRIKE = 0o4000 | PRINT_CONTROL
# When a conditional jump takes x, and when y.
_BRANCHES = {
    "jzero": ("if not zero", "on zero"),
    "jsign": ("on plus", "on minus"),
    "jkey": ("if the key is down", "if it is up"),
}
# Four digits with a leading zero are how an address is written, so they are not taken for a number.
_NUMERAL = re.compile(r"(?!0[0-7]{3}$)[-+]?\s*[0-9]+\.?")


def written_mistakes(outline: Outline) -> Iterator[Remark]:
    checks = _Checks(outline)
    for address in outline.orders:
        if not outline.cells[address].meant and (warning := checks.warning(address)):
            yield outline.remark(address, warning)
    if (first := outline.cells.get(0)) and first.word and not first.meant:
        yield outline.remark(0, "cell 0 is always +0, so this word is lost; write `.org 50`")
    for name, (line, value) in checks.equations.items():
        # `add =5` assembles, as the definition of a name.
        if name.lower() in BY_MNEMONIC and _NUMERAL.fullmatch(value) and name not in checks.used:
            yield Remark(line, f"this defines a name, and is no order; {number_in_a_cell(value)}")


class _Checks:
    def __init__(self, outline: Outline) -> None:
        self.outline, self.labels, orders = outline, outline.assembly.labels, outline.orders
        self.equations: dict[str, tuple[int, str]] = {}
        self.used: set[str] = set()
        for number, _, _, text in outline.assembly.lines:
            parts = split_line(text)
            self.used.update(names_in(parts.operands))
            if parts.is_equation:
                self.equations[parts.head] = number, parts.operands[1:].strip()

        self.prints = {at: order for at, order in orders.items() if mnemonic_of(order) == "print"}
        texts = [at for at, order in self.prints.items() if not order.x & PRINT_CONTROL]
        strikes = any(
            order.x & _STRIKE == _STRIKE or at in outline.written
            for at, order in self.prints.items()
        )
        self.never_struck = None if strikes else max(texts, default=None)
        self.styles: dict[int, set[int]] = defaultdict(set)
        for at in texts:
            self.styles[orders[at].y].add(orders[at].x >> 9)
        self.led_to = {cell for at, order in orders.items() for cell in successors(at, order)}

        operands = [operand for at in orders for operand in outline.operands(at)]
        reads = [each for each in operands if each.use in READS]
        writes = [each for each in operands if each.use in WRITES]
        self.read = {each.address for each in reads} | {order.index for order in orders.values()}
        self.walked = {each.address for each in reads if each.moves}
        self.written_as = {each.text if each.text in self.used else each.address for each in writes}
        # An indexed write may reach any cell of a table that lies outside the program.
        tables = [each.address for each in writes if each.moves]
        outside = min((cell for cell in tables if cell not in outline.cells), default=CORE_SIZE)
        self.first_of_tables = max(outside, INDEX_CELLS + 1)

    def warning(self, address: int) -> str | None:
        order, (x, y) = self.outline.orders[address], self.outline.operands(address)
        mnemonic = mnemonic_of(order)
        if mnemonic in ("halt", "nop") or address in self.outline.patterns:
            return None
        return (
            _missing_target(mnemonic, x, y)
            or _idle_index(order)
            or (self._call(x, y) if mnemonic == "call" else None)
            or (self._print(address, x, y) if mnemonic == "print" else None)
            or self._number(x, y)
            or self._number(y, x)
            or self._reversed(x, y)
            or (self._unstruck(address, order) if mnemonic == "print" else None)
        )

    def _number(self, operand: Operand, other: Operand) -> str | None:
        """A number, or a name for one, stands where the address of a cell that holds it must."""
        outline, address, text = self.outline, operand.address, operand.text
        number = self.equations[text][1] if text in self.equations else text
        if operand.use is not Use.READ or operand.moves or not _NUMERAL.fullmatch(number):
            return None
        is_filled_later = (
            {text, address} & self.written_as
            or (address > INDEX_CELLS and address in outline.written)
            or address >= self.first_of_tables
        )
        if not address or is_filled_later:
            return None
        if address in outline.cells:
            has_own_name = address < START and outline.name(address) in self.labels
            is_unlikely = address in outline.orders or number.endswith(".") or has_own_name
            if not (is_unlikely and other.text in self.labels):
                return None
        return (
            f"{text} means the word in cell {address:04o}, not the number {number};"
            f" {number_in_a_cell(number)}"
        )

    def _reversed(self, x: Operand, y: Operand) -> str | None:
        """`mov total, 5`, as in assemblers that put the destination first."""
        is_to_a_number = y.use in WRITES and _NUMERAL.fullmatch(y.text) and 0 < y.address < START
        is_lost = self.prints and not self.walked and not self.read & {y.address, y.address + 1}
        if not (is_to_a_number and is_lost and x.use is Use.READ and x.text in self.labels):
            return None
        return (
            f"the result goes to the second address, cell {y.address:04o}, which is never read;"
            f" to change {x.text}, write it second, after a cell that holds {y.text}"
        )

    def _call(self, entry: Operand, exit_: Operand) -> str | None:
        advice = f"end the subroutine with `exit: .word 0`, and write `call {entry.text}, exit`"
        if not exit_.address:
            # The return jump is in the accumulator too, and the subroutine may store it itself.
            first = self.outline.orders.get(entry.address)
            if first and first.y in self.led_to and re.search(r"^jump|\.am$", mnemonic_of(first)):
                return None
            return f"this call names no cell for its return jump, so it never returns; {advice}"
        if exit_.address == entry.address:
            return f"the return jump replaces the subroutine's first order; {advice}"
        before = self.outline.cells.get(exit_.address - 1)
        follows_a_slot = before and not before.is_order and before.address in self.led_to
        if exit_.address in self.led_to or exit_.address in self.read or follows_a_slot:
            return None
        return f"the return jump is put in {exit_.text}, where no order leads; {advice}"

    def _print(self, address: int, x: Operand, y: Operand) -> str | None:
        is_cell = x.text in self.labels or x.text in self.written_as
        if is_cell or any(name in self.labels for name in names_in(x.text)):
            style = self._style_for(x.address)
            return (
                "print takes a control code first and the cell second;"
                f" write `print {style}000, {x.text}`, and then `print 7400`"
            )
        if x.address & PRINT_CONTROL:
            if not y.address or self.styles[y.address]:
                return None
            return (
                f"the code {x.address:04o} only works the mechanism, and {y.text} is not printed;"
                f" write `print {self._style_for(y.address)}000, {y.text}`, and then `print 7400`"
            )
        if not y.text and x.address < WIDTH:
            return (
                "print takes a control code and a cell, not a number;"
                f" write `print 1000, n`, and put `n: .word {x.text or 0}` after the halt"
            )
        return self._text(x, y)

    def _style_for(self, address: int) -> int:
        cell = self.outline.cells.get(address)
        return _TEXT_STYLES.get(cell.parts.keyword, 1) if cell else 1

    def _text(self, x: Operand, y: Operand) -> str | None:
        """Text that is printed in the wrong style, or only in part."""
        cells, style = self.outline.cells, self._style_for(y.address)
        if style == 1 or y.address in self.outline.written:
            return None
        cell, place = cells[y.address], x.address % WIDTH
        is_one_letter = len(render(style, cell.word).rstrip()) < 2
        if not self.styles[y.address] & {style, style - is_one_letter}:
            return (
                f"{y.text} is {cell.parts.keyword} text, whose six letters need style {style};"
                f" write `print {style << 9 | place:04o}, {y.text}`"
            )
        after = cells.get(y.address + 1)
        if not after or after.line != cell.line or not render(style, after.word).strip():
            return None
        if after.address in self.read or y.address - cell.offset in self.walked:
            return None
        return (
            f"a cell holds six letters, and the rest of this text is never printed;"
            f" add `print {style << 9 | (place + 6) % WIDTH:04o}, {y.text} + 1`, and so on"
        )

    def _unstruck(self, address: int, order: Order) -> str | None:
        if order.x & PRINT_CONTROL:
            return None
        for later in range(address + 1, address + _MOST_TEXTS_A_LINE):
            if not (other := self.prints.get(later)) or other.x & PRINT_CONTROL:
                break
            if other.x == order.x and other.y != order.y and later not in self.outline.written:
                return (
                    f"line {self.outline.cells[later].line} prints over this at the same place;"
                    " write `print 7400` between them, or add a place to the code, as in 1020"
                )
        return NEVER_STRUCK if address == self.never_struck else None


def _missing_target(mnemonic: str, x: Operand, y: Operand) -> str | None:
    if mnemonic in _BRANCHES and not (x.address and y.address):
        first, second = _BRANCHES[mnemonic]
        target = x.text if x.address else y.text or "target"
        return (
            f"{mnemonic} always jumps, and a missing address is cell 0; write"
            f" `{mnemonic} $+1, {target}` to jump {second}, or `{mnemonic} {target}, $+1`"
            f" to jump {first}"
        )
    if x.use is Use.JUMP and not x.text:
        return f"{mnemonic} has no address, so it goes to cell 0; write an order's label after it"
    return None


def _idle_index(order: Order) -> str | None:
    operation = order.operation
    if operation and operation.index_use is IndexUse.KEYS and not order.index:
        return "jkey names no key; write its mask last: [1], [2], [4] or [10] for keys 1 to 4"
    if operation and operation.index_use is IndexUse.NONE and order.index:
        return (
            f"{operation.mnemonic} ignores its index; to use a table's word, first fetch it"
            " with an order that is indexed, as in `mov table, word [i]`"
        )
    return None
