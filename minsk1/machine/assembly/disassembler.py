"""Turns words back into source that assembles to the same words."""

from collections.abc import Mapping

from minsk1.machine.orders import Use, decode
from minsk1.machine.words import format_fields, format_word

_ADDRESS_USES = (Use.READ, Use.WRITE, Use.UPDATE, Use.JUMP)


def disassemble_word(word: int, labels: Mapping[str, int] | None = None) -> str:
    """One statement. `labels` maps names to addresses, as in an `Assembly`."""
    return format_statement(word, address_names(labels or {}))


def address_names(labels: Mapping[str, int]) -> dict[int, str]:
    """The first label of each address."""
    return {address: name for name, address in reversed(list(labels.items()))}


def format_statement(word: int, names: Mapping[int, str]) -> str:
    """One statement, with `names` in place of the addresses that have one."""
    order = decode(word)
    operation = order.operation
    # Any small number reads as a `nop`, and is far more likely to be data.
    if operation is None or not order.code:
        return f".word {format_word(word)}"

    def operand(address: int, use: Use) -> str:
        digits = f"{address:04o}" if address else "0"
        return names.get(address, digits) if use in _ADDRESS_USES else digits

    text = operation.mnemonic
    if order.x or order.y or operation.mnemonic != "halt":
        text += " " + operand(order.x, operation.x_use)
    if order.y:
        text += ", " + operand(order.y, operation.y_use)
    return text + (f" [{order.index:o}]" if order.index else "")


def disassemble(image: Mapping[int, int]) -> str:
    """Source for a whole image, with a label on each cell that an order names."""
    names = _invent_labels(image)
    lines = []
    for address, word in sorted(image.items()):
        if address - 1 not in image:
            lines += ["", f"{'':8}.org {address:04o}"]
        label = f"{names[address]}:" if address in names else ""
        lines.append(
            f"{label:8}{format_statement(word, names):28}; {address:04o}  {format_fields(word)}"
        )
    return "".join(line + "\n" for line in lines[1:])


def _invent_labels(image: Mapping[int, int]) -> dict[int, str]:
    """L0123 for a cell that is jumped to, and D0123 for one that is only read or written."""
    names: dict[int, str] = {}
    for order in map(decode, image.values()):
        if operation := order.operation:
            for address, use in ((order.x, operation.x_use), (order.y, operation.y_use)):
                if address and address in image and use is Use.JUMP:
                    names[address] = f"L{address:04o}"
                elif address and address in image and use in _ADDRESS_USES:
                    names.setdefault(address, f"D{address:04o}")
    return names
