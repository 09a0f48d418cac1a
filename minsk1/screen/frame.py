"""Everything the screen shows, copied at one moment so that drawing never races the machine."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from minsk1.console.debugger import Debugger
from minsk1.console.explain import cell_names, explain_next, show_word
from minsk1.console.leveling import Leveling, read_leveling
from minsk1.machine.assembly.assembler import Assembly
from minsk1.machine.computer import Machine, Stop
from minsk1.port.layout import STANDARD, Layout
from minsk1.port.loader import layout_in_core


@dataclass(frozen=True)
class Frame:
    title: str
    assembly: Assembly
    cell_names: Mapping[str, int]
    work_names: Mapping[int, str]
    layout: Layout
    core: Sequence[int]
    paper: Sequence[str]
    unfed: str  # the line that the printer is still setting
    pc: int
    registers: Mapping[str, int]
    keys: frozenset[int]
    orders: int
    period_seconds: float
    stop: Stop | None  # the machine's own stop, never a pause
    breakpoints: frozenset[int]
    watches: frozenset[int]
    written: int | None
    next_order: str
    last_change: str
    leveling: Leveling | None


def capture(debugger: Debugger) -> Frame:
    machine, names = debugger.machine, cell_names(debugger.assembly)
    return Frame(
        title=debugger.title,
        assembly=debugger.assembly,
        cell_names=names,
        work_names=debugger.work_names,
        layout=layout_in_core(machine.read) if debugger.is_leveling else STANDARD,
        core=machine.words(),
        paper=tuple(machine.paper),
        unfed=(machine.printer.buffer or machine.printer.struck).rstrip(),
        pc=machine.pc,
        registers={"ACC": machine.accumulator, "R1": machine.r1, "R2": machine.r2},
        keys=machine.keys,
        orders=machine.orders,
        period_seconds=machine.period_seconds,
        stop=machine.stop if machine.stop and machine.stop.final else None,
        breakpoints=frozenset(debugger.breakpoints),
        watches=frozenset(debugger.watches),
        written=machine.last_write,
        next_order=explain_next(machine, names),
        last_change=_last_change(debugger),
        leveling=read_leveling(debugger) if debugger.is_leveling else None,
    )


def _last_change(debugger: Debugger) -> str:
    machine = debugger.machine
    if machine.last_order is None:
        return "No order has run yet."
    if (cell := machine.last_write) is None:
        return f"{machine.last_order:04o} changed no cell."
    scratch = debugger.timeline.seek(Machine(), machine.orders - 1)
    before = show_word(scratch.read(cell))
    scratch.step()  # the live cell may have been deposited into since
    after = show_word(scratch.read(cell))
    return f"{machine.last_order:04o} wrote {debugger.place(cell)}: {before} → {after}"
