"""The lines that the monitor shows for a cell, an order and the machine's position."""

from minsk1.console.debugger import Debugger
from minsk1.console.past import Executed
from minsk1.errors import InputError
from minsk1.machine.arithmetic import to_float
from minsk1.machine.orders import INDEX_CELLS, decode
from minsk1.machine.words import ADDRESS, MAGNITUDE, format_word, to_int
from minsk1.port.layout import STANDARD
from minsk1.port.loader import layout_in_core

FORMATS = ("octal", "number", "order", "work", "index", "float")


def reading(debugger: Debugger, address: int, form: str | None = None) -> str:
    """What the word in a cell means, in one of FORMATS or else the likeliest."""
    word = debugger.machine.read(address)
    match form or _natural_format(debugger, address):
        case "number":
            return f"{to_int(word)}."
        case "order":
            return debugger.names.order(word, address)
        case "work":
            return _as_work(debugger, word)
        case "index":
            return _as_index(word)
        case "float":
            return f"{to_float(word):.8g}"
    return ""


def _as_index(word: int) -> str:
    return f"count {word >> 24}.  x+{word >> 12 & 0o7777:04o}  y+{word & 0o7777:04o}"


def _as_work(debugger: Debugger, word: int) -> str:
    if not word & MAGNITUDE:
        return "gap"
    layout = layout_in_core(debugger.machine.read) if debugger.is_leveling else STANDARD
    card = layout.unpack(word)
    fields = f"t_н={card.start} P={card.reserve} N={card.number} t={card.duration} v={card.rate}"
    return f"{fields}  {debugger.work_names.get(card.number, '')}"


def _natural_format(debugger: Debugger, address: int) -> str:
    assembly = debugger.assembly
    if address in debugger.names.order_cells:
        return "order"
    if debugger.is_leveling and address >= assembly.symbols["LENGTH"]:
        return "index" if address == assembly.symbols["LENGTH"] else "work"
    if address <= INDEX_CELLS and debugger.machine.read(address) & MAGNITUDE > ADDRESS:
        return "index"
    order = decode(debugger.machine.read(address))
    return "order" if order.code and order.operation and address not in assembly.image else "number"


def cell_line(debugger: Debugger, address: int, form: str | None = None) -> str:
    word = debugger.machine.read(address)
    return f"{_head(debugger, address)} {format_word(word)}  {reading(debugger, address, form)}"


def _head(debugger: Debugger, address: int) -> str:
    return f"{address:04o} {debugger.names.label(address):<10}"


def executed_line(debugger: Debugger, past: Executed) -> str:
    if past.written is None:
        effect = f"acc {format_word(past.accumulator)}"
    else:
        name = debugger.names.label(past.written) or f"{past.written:04o}"
        effect = f"{name} <- {format_word(past.word)}"
    order = debugger.names.order(past.order, past.address)
    return f"{past.number:>7}  {_head(debugger, past.address)} {order:<28} {effect}"


def require_leveling(debugger: Debugger, command: str) -> None:
    if not debugger.is_leveling:
        raise InputError(f"{command} needs the leveling program; open a plan with minsk1 debug")


def keys_down(debugger: Debugger) -> str:
    return ",".join(map(str, sorted(debugger.machine.keys))) or "none"
