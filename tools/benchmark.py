"""Measures every figure of docs/performance.md, in about a minute.

    python tools/benchmark.py [--peer PATH] [--rounds N]

PATH is a Minsk-2 emulator binary that reads an image on standard input. Both emulators run the
same images by turns, must print the same paper, and each figure is the best of the rounds.
Orders a second go by processor time, and whole processes by the clock. It needs a Unix.
"""

import argparse
import os
import platform
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib.metadata import version
from pathlib import Path
from random import Random

from minsk1 import api
from minsk1.files.bundled import bundled
from minsk1.machine import translator
from minsk1.machine.assembly.assembler import assemble
from minsk1.machine.computer import Machine, Stop
from minsk1.machine.image import Image, format_image
from minsk1.planning.deck import MAX_DECK_WORKS, Card
from minsk1.port.loader import build_image
from minsk1.timing import format_period

LARGE_PLAN = bundled("large-770.deck")
MINSK1 = [sys.executable, "-m", "minsk1"]
BASELINE = [sys.executable, "-c", "import numpy, rich.console"]
UNCOMPILED_ORDERS = 500_000

TIGHT_LOOP = """
        mov turns, 2
outer:  mov turns, 1
inner:  add.m one, total
        and.am mask, total
        loop inner, one [1]
        loop outer, one [2]
        print 1000, total
        print 7400
        halt
turns:  -7776 0000 0000     ; a count of 8190, which reaches into the sign
one:    .word 1
mask:   .word 777777
total:  .word 0
"""
FLOATING_LOOP = """
        mov turns, 2
outer:  mov turns, 1
inner:  fmul ratio, term
        fadd.am step, term
        fadd.m term, total
        loop inner [1]
        fdiv.m four, total
        loop outer [2]
        print 0000, total
        print 7400
        halt
turns:  +4000 0000 0000
ratio:  .float 0.75
step:   .float 1.25
four:   .float 4
term:   .float 1
total:  .float 0
"""
REWRITING_LOOP = """
        mov rounds, 2
outer:  mov first, inner
        mov turns, 1
inner:  add.m 1000, total
        add.m next, inner   ; the order above now names the next cell
        loop inner [1]
        loop outer [2]
        print 1000, total
        print 7400
        halt
rounds: -7776 0000 0000
turns:  +3777 0000 0000
first:  add.m 1000, total
next:   .word 1 << 12.
total:  .word 0
        .org 1000
        .word 1, 2, 3
"""
SMALL_PROGRAM = 'print 5000, text\nprint 7400\nhalt\ntext: .text "МИНСК"'

Command = Sequence[str | Path]


class Process:
    """A whole command, with a file for its standard input."""

    def __init__(
        self, command: Command, stdin: str | Path = os.devnull, **environment: str
    ) -> None:
        self.command, self.stdin = command, stdin
        # An installed package has its bytecode, so let a checkout keep it too.
        self.environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONUTF8": "1"}
        self.environment |= environment
        self.lines: list[str] = []
        self.cpu_seconds: list[float] = []

    def seconds(self) -> float:
        with open(self.stdin, "rb") as stdin:
            start, cpu_before = time.perf_counter(), cpu_seconds_of_children()
            done = subprocess.run(
                self.command, stdin=stdin, capture_output=True, env=self.environment
            )
            seconds = time.perf_counter() - start
        self.cpu_seconds.append(cpu_seconds_of_children() - cpu_before)
        if done.returncode:
            sys.exit(f"{self.command[0]} failed: {done.stderr.decode(errors='replace')}")
        self.lines = [line.rstrip() for line in done.stdout.decode().splitlines()]
        return seconds

    def peak_memory(self) -> str:
        """Read from Linux's /proc, since the `getrusage` of a child counts its parent's memory."""
        kilobytes = 0
        with (
            open(self.stdin, "rb") as stdin,
            subprocess.Popen(
                self.command,
                stdin=stdin,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=self.environment,
            ) as child,
        ):
            while child.poll() is None:
                with suppress(OSError, IndexError):
                    status = Path(f"/proc/{child.pid}/status").read_text()
                    kilobytes = int(re.findall(r"VmHWM:\s*(\d+)", status)[0])
                time.sleep(0.001)
        return f"{kilobytes / 1024:.0f} MB" if kilobytes else "unknown"


def crowded_deck() -> list[Card]:
    """A full deck with wide reserves, which makes for a large front and many passes."""
    draw = Random(1974).randint
    numbers = range(1, MAX_DECK_WORKS + 1)
    return sorted(Card(draw(0, 120), draw(0, 100), n, draw(1, 30), draw(1, 20)) for n in numbers)


def best_by_turns(rounds: int, *timers: Callable[[], float]) -> list[float]:
    """Taking turns spreads a busy machine's noise over all the rivals."""
    results = [[timer() for timer in timers] for _ in range(rounds)]
    return [min(column) for column in zip(*results, strict=True)]


def cpu_seconds_in_process(image: Image, orders: int, compiled: bool) -> float:
    machine = Machine(image, compiled=compiled)
    start = time.process_time()
    machine.run(orders)
    return time.process_time() - start


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def show(label: str, figure: str) -> None:
    print(f"  {label:36}{figure}", flush=True)


def race(title: str, image: Image, file: Path, peer: Path | None, rounds: int) -> None:
    file.write_text(format_image(image))
    machine = Machine(image, compiled=True)
    if machine.run() is not Stop.HALT:
        sys.exit(f"{title} ended with {machine.stop}")
    orders = machine.orders
    period = format_period(machine.period_seconds)
    print(f"\n{title}: {orders:,} orders, {period} in the period")

    ours = Process([*MINSK1, "run", file])
    theirs = [Process([peer, "--english"], file)] if peer else []
    few = min(orders, UNCOMPILED_ORDERS)
    plain, steady, whole, *peer_seconds = best_by_turns(
        rounds,
        partial(cpu_seconds_in_process, image, few, compiled=False),
        partial(cpu_seconds_in_process, image, orders, compiled=True),
        *(process.seconds for process in [ours, *theirs]),
    )
    show("uncompiled", f"{few / plain / 1e6:.1f} million orders a second")
    show("compiled, steady state", f"{orders / steady / 1e6:.0f} million orders a second")
    show("minsk1 run, whole process", f"{whole:.2f} s, {ours.peak_memory()}")
    for process, seconds in zip(theirs, peer_seconds, strict=True):
        # The peer ends its paper with two lines about the stop.
        if not process.lines[:-2] == ours.lines == machine.paper:
            sys.exit(f"{title}: the two emulators printed different paper")
        cpu = min(process.cpu_seconds)
        show("peer", f"{orders / cpu / 1e6:.0f} million orders a second, the same paper")
        show("peer, whole process", f"{seconds:.2f} s, {process.peak_memory()}")
        show("speed against the peer", f"{cpu / steady:.2f} steady, {seconds / whole:.2f} whole")


def time_level(scratch: Path, rounds: int) -> None:
    print(f"\nminsk1 level {LARGE_PLAN.name}")
    level = Process([*MINSK1, "level", LARGE_PLAN], NUMBA_CACHE_DIR=str(scratch / "cache"))
    show("first run, compiling", f"{level.seconds():.2f} s")
    show("once cached", f"{best_by_turns(rounds, level.seconds)[0]:.2f} s, {level.peak_memory()}")


def time_start(file: Path, rounds: int) -> None:
    print("\nminsk1 run on a small image")
    file.write_text(format_image(assemble(SMALL_PROGRAM).image))
    run = Process([*MINSK1, "run", file])
    ours, baseline = best_by_turns(rounds, run.seconds, Process(BASELINE).seconds)
    show("whole process", f"{ours:.3f} s, {run.peak_memory()}")
    show(BASELINE[-1], f"{baseline:.3f} s")
    show("time against that import", f"{ours / baseline:.2f}")


def describe_host() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    return (
        f"{processor}, {os.cpu_count()} cores, {platform.system()} {platform.machine()},"
        f" Python {platform.python_version()}, Numba {version('numba')},"
        f" Typer {version('typer')}; load {os.getloadavg()[0]:.1f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--peer", type=lambda path: Path(path).resolve(), metavar="PATH")
    parser.add_argument("--rounds", type=int, default=3, metavar="N", help="default: 3")
    arguments = parser.parse_args()
    peer, rounds = arguments.peer, max(arguments.rounds, 1)
    if peer and not (peer.is_file() and os.access(peer, os.X_OK)):
        parser.error(f"{peer} is not a program")
    if not translator.load():
        sys.exit("The benchmark needs Numba.")
    print(describe_host())
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        file = scratch / "image.oct"
        race("Tight loop", assemble(TIGHT_LOOP).image, file, peer, rounds)
        race("Crowded 770-work deck", build_image(crowded_deck()), file, peer, rounds)
        race("Bundled 770-work deck", api.pack(api.load_plan(LARGE_PLAN)), file, peer, rounds)
        time_level(scratch, rounds)
        time_start(file, 5 * rounds)


if __name__ == "__main__":
    main()
