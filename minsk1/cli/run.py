"""`minsk1 run`: any image or source on the machine."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from minsk1.cli.progress import progress_line
from minsk1.errors import InputError, RunError
from minsk1.machine.assembly.loading import load_program
from minsk1.machine.assembly.trace import HEADING, Tracer
from minsk1.machine.computer import DEFAULT_MAX_LINES, LONGEST_RUN, Machine, Stop
from minsk1.machine.keys import parse_keys
from minsk1.machine.runaway import repeats_forever
from minsk1.machine.words import format_fields
from minsk1.text import counted
from minsk1.timing import ORDERS_A_SECOND, format_period

TRACE_MAX_STEPS = 1_000_000
SILENT_MAX_STEPS = 1_000_000_000
_FIRST_LOOK = 4096  # orders before the first look for an endless loop
_PLAN_SUFFIXES = (".csv", ".tsv", ".xlsx", ".sm", ".rcp", ".deck")

_FAULTS = {
    Stop.OVERFLOW: "gave a result that does not fit, or divided by zero",
    Stop.ILLEGAL: "is not an order of this machine",
    Stop.NO_DEVICE: "is an order for tapes, cards, interrupts or rounding, which are not emulated",
}


def command(
    image: Annotated[
        str,
        typer.Argument(metavar="IMAGE", help="A .oct image or .asm source; - is standard input."),
    ],
    keys: Annotated[
        str, typer.Option(metavar="1,3", help="The console keys that are down, of 1 to 4.")
    ] = "",
    trace: Annotated[
        bool, typer.Option("--trace", help="Show each order on standard error.")
    ] = False,
    max_steps: Annotated[
        int | None,
        typer.Option(
            min=0,
            metavar="N",
            help=f"Give up after N orders. The default is {LONGEST_RUN:,}"
            f" ({TRACE_MAX_STEPS:,} with --trace), or sooner if a loop is proved endless or"
            f" {SILENT_MAX_STEPS:,} orders go by without a print order.",
        ),
    ] = None,
    max_lines: Annotated[
        int, typer.Option(min=1, metavar="N", help="The length of the printer's roll, in lines.")
    ] = DEFAULT_MAX_LINES,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The source's code page, such as koi8-r.")
    ] = None,
) -> None:
    """Run an image or a source on the machine, from cell 0050.

    The paper goes to standard output, and one line with the stop and its address to standard
    error. The exit status is 0 after a halt and 1 after any other stop.
    """
    down = parse_keys(keys)
    if Path(image).suffix.lower() in _PLAN_SUFFIXES:
        cause = "is a plan, not a program; `minsk1 level` levels it, `minsk1 pack` makes its image"
        raise InputError(cause, image)
    program = load_program(image, encoding)
    machine = Machine(program.image, down)
    machine.max_lines = max_lines
    with progress_line() as report:

        def run_quickly(steps: int) -> None:
            machine.run(steps, progress=show)

        def show(orders: int) -> None:
            # Paper that is coming out shows progress by itself.
            if not (_write_paper(machine) and sys.stdout.isatty()):
                report(f"{orders:,} orders, at {machine.pc:04o}; Ctrl-C stops")

        def run_traced(steps: int) -> None:
            for _ in range(steps):
                print(tracer.step(), file=sys.stderr)
                _write_paper(machine)
                if machine.stop:
                    return
            machine.run(0)

        if trace:
            tracer = Tracer(machine, program.labels)
            print(HEADING, file=sys.stderr)
        advance = run_traced if trace else run_quickly
        try:
            if max_steps is None:
                _run_unless_stuck(machine, advance, TRACE_MAX_STEPS if trace else LONGEST_RUN)
            else:
                advance(max_steps)
        finally:
            _write_paper(machine)
    _report_stop(machine)


def _write_paper(machine: Machine) -> bool:
    lines = machine.printer.tear_off()
    if lines:
        print("\n".join(lines), flush=True)
    return bool(lines)


def _run_unless_stuck(machine: Machine, advance: Callable[[int], None], limit: int) -> None:
    """Look for signs of a runaway after each stretch of orders; the stretches grow fourfold."""
    while True:
        stretch = min(3 * machine.orders or _FIRST_LOOK, SILENT_MAX_STEPS, limit - machine.orders)
        printed = machine.printer.print_orders
        advance(stretch)
        if machine.stop is not Stop.STEP_LIMIT or machine.orders >= limit:
            return
        if stretch == SILENT_MAX_STEPS and machine.printer.print_orders == printed:
            return
        if repeats_forever(machine, stretch // 24):
            raise RunError(
                f"endless loop at {machine.pc:04o} after {machine.orders:,} orders: the machine"
                " keeps coming back to the same state and will never stop;"
                " --max-steps N runs it for N orders anyway"
            )


def _report_stop(machine: Machine) -> None:
    stop, orders = machine.stop, machine.orders
    line = f"{stop} at {machine.pc:04o} after {counted(orders, 'order')}"
    if stop is Stop.HALT:
        period = f"{format_period(machine.period_seconds)} at {ORDERS_A_SECOND:,} a second"
        print(f"{line}, an estimated {period}", file=sys.stderr)
    elif stop in _FAULTS:
        raise RunError(f"{line}: {format_fields(machine.read(machine.pc))} {_FAULTS[stop]}")
    elif stop is Stop.PAPER_OUT:
        raise RunError(
            f"{line}: the program may be printing without end; --max-lines N allows more"
        )
    else:
        raise RunError(f"{line}: the program may be running away; --max-steps N allows more")
