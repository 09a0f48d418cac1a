"""The lines that the monitor shows for a cell, an order and the machine's position."""

from collections.abc import Callable

from minsk1.console.debugger import Debugger
from minsk1.console.names import label_of
from minsk1.console.past import Executed
from minsk1.errors import InputError
from minsk1.machine.arithmetic import to_float
from minsk1.machine.disassembler import disassemble_word
from minsk1.machine.words import format_word, to_int


def as_order(debugger: Debugger, word: int) -> str:
    return disassemble_word(word, debugger.assembly.labels)


def as_number(debugger: Debugger, word: int) -> str:
    return f"{to_int(word)}."


def as_index(debugger: Debugger, word: int) -> str:
    return f"count {word >> 24}.  x+{word >> 12 & 0o7777:04o}  y+{word & 0o7777:04o}"


def as_work(debugger: Debugger, word: int) -> str:
    from minsk1.port.layout import STANDARD
    from minsk1.port.loader import layout_in_core

    layout = layout_in_core(debugger.machine.read) if debugger.is_leveling else STANDARD
    card = layout.unpack(word)
    if card is None:
        return "gap"
    fields = f"t_н={card.start} P={card.reserve} N={card.number} t={card.duration} v={card.rate}"
    return f"{fields}  {debugger.work_names.get(card.number, '')}"


FORMATS: dict[str, Callable[[Debugger, int], str]] = {
    "octal": lambda debugger, word: "",
    "number": as_number,
    "order": as_order,
    "work": as_work,
    "index": as_index,
    "float": lambda debugger, word: f"{to_float(word):.8g}",
}


def natural_format(debugger: Debugger, address: int) -> str:
    """How a cell is most likely meant to be read."""
    if address in debugger.order_cells:
        return "order"
    return "number"


def cell_line(debugger: Debugger, address: int, form: str | None = None) -> str:
    word = debugger.machine.read(address)
    reading = FORMATS[form or natural_format(debugger, address)](debugger, word)
    return f"{_head(debugger, address)} {format_word(word)}  {reading}"


def _head(debugger: Debugger, address: int) -> str:
    return f"{address:04o} {label_of(debugger.assembly, address):<10}"


def executed_line(debugger: Debugger, past: Executed) -> str:
    if past.written is None:
        effect = f"acc {format_word(past.accumulator)}"
    else:
        name = label_of(debugger.assembly, past.written) or f"{past.written:04o}"
        effect = f"{name} <- {format_word(past.word)}"
    order = as_order(debugger, past.order)
    return f"{past.number:>7}  {_head(debugger, past.address)} {order:<25} {effect}"


def require_leveling(debugger: Debugger, command: str) -> None:
    if not debugger.is_leveling:
        raise InputError(f"{command} needs the leveling program; open a plan with minsk1 debug")


def keys_down(debugger: Debugger) -> str:
    return ",".join(map(str, sorted(debugger.machine.keys))) or "none"
