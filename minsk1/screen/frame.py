"""Everything the screen shows, copied at one moment so that drawing never races the machine."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from minsk1.console.commentary import last_change, next_order
from minsk1.console.debugger import Debugger
from minsk1.console.explain import cell_names
from minsk1.console.leveling import Leveling, read_leveling
from minsk1.machine.assembly.assembler import Assembly
from minsk1.machine.computer import Stop
from minsk1.port.layout import Layout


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
    keys_so_far: str = ""


def capture(debugger: Debugger) -> Frame:
    machine = debugger.machine
    return Frame(
        title=debugger.title,
        assembly=debugger.assembly,
        cell_names=cell_names(debugger.assembly),
        work_names=debugger.work_names,
        layout=debugger.layout,
        core=machine.words(),
        paper=tuple(machine.paper),
        unfed=(machine.printer.buffer or machine.printer.struck).rstrip(),
        pc=machine.pc,
        registers={"ACC": machine.accumulator, "R1": machine.r1, "R2": machine.r2},
        keys=machine.keys,
        orders=machine.orders,
        period_seconds=machine.period_seconds,
        keys_so_far=debugger.keys_so_far(),
        stop=machine.stop if machine.stop and machine.stop.final else None,
        breakpoints=frozenset(debugger.breakpoints),
        watches=frozenset(debugger.watches),
        written=machine.last_write,
        next_order=next_order(debugger),
        last_change=last_change(debugger),
        leveling=read_leveling(debugger) if debugger.is_leveling else None,
    )
