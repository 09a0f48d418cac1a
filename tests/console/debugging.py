"""Small programs and shortcuts for the debugger's and the monitor's tests."""

from minsk1.console.debugger import Debugger
from minsk1.console.monitor import Monitor
from minsk1.files.bundled import bundled
from minsk1.machine.assembly.assembler import assemble, assemble_file

# Never ends. It prints, reads a key, changes its own code, and has an order that writes two cells.
RESTLESS = """
top:    add.m   one, n
        and     three, n
        jump    $+1, low
        jzero   quiet, $+1
        print   1000, n
        print   7400
quiet:  jkey    $+1, plain [1]
        add.m   n, keyed
plain:  norm    n, scaled
        xor.m   one, copy
copy:   mov     n, even
        jump    top
        .org    100
one:    .word   1
three:  .word   3
even:   .word   0
odd:    .word   0
n:      .word   0
low:    .word   0
keyed:  .word   0
scaled: .word   0
shifts: .word   0
"""


def debugger_on(source):
    """For source text, or the name of a bundled program."""
    return Debugger(assemble_file(bundled(source)) if source.endswith(".asm") else assemble(source))


def monitor_on(source, *commands):
    monitor = Monitor(debugger_on(source))
    for command in commands:
        monitor.execute(command)
    return monitor


def everything(machine):
    """All that a machine holds, in a form that compares."""
    return (
        *(machine.orders, machine.pc, machine.accumulator, machine.r1, machine.r2, machine.keys),
        *(machine.last_order, machine.last_write, machine.stop, machine.state().core),
        *(tuple(machine.paper), machine.printer.buffer, machine.printer.struck),
    )
