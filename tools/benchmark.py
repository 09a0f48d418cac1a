"""Measures the figures of docs/performance.md, and prints its table. It needs a Unix.

    python tools/benchmark.py [--peer PATH] [--before FOLDER] [--pyodide FOLDER] [--rounds N]

The rivals run by turns, both emulators must print the same paper, and each figure is the best of
the rounds. Orders a second go by processor time, and whole processes by the clock.
"""

import argparse
import json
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
from dataclasses import dataclass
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

CHECKOUT = Path(__file__).resolve().parent.parent
LARGE_PLAN = bundled("large-770.deck")
MINSK1 = [sys.executable, "-m", "minsk1"]
PLAIN_ORDERS = 300_000
LEVEL_MEGABYTES = 100
MONITOR_TARGETS = ("`back`", "`continue` to")
PYODIDE_RUNS = {
    "plain": "in one run",
    "breakpoint": "in the debugger with `break pass`",
    "counts": "in the debugger with `count_orders`",
}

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


def crowded_deck() -> list[Card]:
    """A full deck with wide reserves, which makes for a large front and many passes."""
    draw = Random(1974).randint
    numbers = range(1, MAX_DECK_WORKS + 1)
    return sorted(Card(draw(0, 120), draw(0, 100), n, draw(1, 30), draw(1, 20)) for n in numbers)


class Process:
    """A whole command, with `checkout` as its minsk1 and a file for its standard input."""

    def __init__(
        self, command: Sequence[str | Path], checkout: Path, scratch: Path, stdin: Path | None
    ) -> None:
        self._stdin = stdin or os.devnull
        # An installed package has its bytecode, so a checkout gets it too, in the first round.
        environment = os.environ | {
            "PYTHONPATH": str(checkout),
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": str(scratch),
            "PYTHONUTF8": "1",
        }
        self._start = partial(
            subprocess.Popen, command, env=environment, cwd=scratch, encoding="utf-8"
        )
        self.lines: list[str] = []

    def seconds(self, clock: Callable[[], float]) -> float:
        began = clock()
        with open(self._stdin, "rb") as stdin:
            child = self._start(stdin=stdin, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
            out, err = child.communicate()
        seconds = clock() - began
        if child.returncode:
            sys.exit(f"{child.args!r} failed: {err}")
        self.lines = [line.rstrip() for line in out.splitlines()]
        return seconds

    def output(self) -> str:
        self.seconds(time.perf_counter)
        return "\n".join(self.lines)

    def megabytes(self) -> float:
        """Read from Linux's /proc, since the `getrusage` of a child counts its parent's memory."""
        kilobytes = float("nan")
        with open(self._stdin, "rb") as stdin:
            child = self._start(stdin=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            while child.poll() is None:
                with suppress(OSError, IndexError):
                    status = Path(f"/proc/{child.pid}/status").read_text()
                    kilobytes = int(re.findall(r"VmHWM:\s*(\d+)", status)[0])
                time.sleep(0.001)
        return kilobytes / 1024


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cpu_of_run(image: Image, orders: int, compiled: bool, counted: bool = False) -> float:
    machine = Machine(image, compiled=compiled)
    machine.count_orders = counted
    began = time.process_time()
    machine.run(orders)
    return time.process_time() - began


def best_by_turns(rounds: int, *timers: Callable[[], float]) -> list[float]:
    """Taking turns spreads a busy machine's noise over all the rivals."""
    results = [[timer() for timer in timers] for _ in range(rounds)]
    return [min(column) for column in zip(*results, strict=True)]


def speed(orders: int, seconds: float) -> str:
    millions = orders / seconds / 1e6
    return f"{millions:,.{int(millions < 10)}f} M orders/s"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:,.{int(seconds < 0.01)}f} ms"


def row(
    work: str,
    figures: Sequence[float],
    shown: Callable[[float], str],
    rival: str = "",
    aim: float = 0,
) -> None:
    """`figures` are costs: ours, and the rival's if it ran. We should be `aim` times as quick."""
    ours, *theirs = figures
    cells = [work, shown(ours), "", "", ""]
    if theirs:
        ratio = theirs[0] / ours
        verdict = f"{aim:g}: {'met' if ratio >= aim else '**missed**'}" if aim else ""
        cells[2:] = f"{rival} {shown(theirs[0])}", f"{ratio:.2f}", verdict
    print("|", " | ".join(cells), "|", flush=True)


@dataclass
class Bench:
    scratch: Path
    peer: Path | None
    before: Path | None
    rounds: int
    clock: Callable[[], float]

    def _saved(self, image: Image) -> Path:
        file = self.scratch / "image.oct"
        file.write_text(format_image(image), encoding="utf-8")
        return file

    def _peers(self, file: Path) -> list[Process]:
        """The peer, if there is one."""
        peers = [self.peer] if self.peer else []
        return [Process([peer, "--english"], CHECKOUT, self.scratch, file) for peer in peers]

    def _releases(self, *command: str | Path) -> list[Process]:
        """The command in this checkout, and in the earlier one if there is one."""
        checkouts = filter(None, (CHECKOUT, self.before))
        return [Process(command, checkout, self.scratch, None) for checkout in checkouts]

    def _best(self, processes: Sequence[Process], more_rounds: int = 2) -> list[float]:
        timers = (partial(process.seconds, self.clock) for process in processes)
        return best_by_turns(more_rounds * self.rounds, *timers)

    def steady(self, title: str, image: Image, aim: float = 0) -> None:
        machine = Machine(image, compiled=True)
        if machine.run() is not Stop.HALT:
            sys.exit(f"{title} ended with {machine.stop}")
        peers = self._peers(self._saved(image))
        ours = partial(cpu_of_run, image, machine.orders, compiled=True)
        theirs = (partial(peer.seconds, cpu_of_children) for peer in peers)
        figures = best_by_turns(self.rounds, ours, *theirs)
        # The peer ends its paper with two lines about the stop.
        if any(peer.lines[:-2] != machine.paper for peer in peers):
            sys.exit(f"{title}: the two emulators printed different paper")
        title = f"{title}, {machine.orders / 1e6:.0f} M orders, steady"
        row(title, figures, partial(speed, machine.orders), "peer", aim)

    def untranslated(self, title: str, image: Image) -> None:
        for how, orders, compiled in (
            ("decoder alone, as under `count_orders`", 100 * PLAIN_ORDERS, True),
            ("plain processor", PLAIN_ORDERS, False),
        ):
            timer = partial(cpu_of_run, image, orders, compiled, counted=compiled)
            row(f"{title}, {how}", best_by_turns(self.rounds, timer), partial(speed, orders))

    def whole_run(self, title: str, image: Image, aim: float = 0) -> None:
        file = self._saved(image)
        ours, peers = self._releases(*MINSK1, "run", file)[0], self._peers(file)
        figures = self._best([ours, *peers])
        if any(peer.lines[:-2] != ours.lines for peer in peers):
            sys.exit(f"{title}: the two emulators printed different paper")
        row(f"`minsk1 run`, {title}", figures, duration, "peer", aim)

    def level(self) -> None:
        title, releases = (
            "`minsk1 level`, bundled deck",
            self._releases(*MINSK1, "level", LARGE_PLAN),
        )
        row(title, self._best(releases), duration, "before", 2)
        ours, *theirs = (f"{process.megabytes():.0f} MB" for process in releases)
        verdict = "met" if float(ours.split()[0]) < LEVEL_MEGABYTES else "**missed**"
        rival = "".join(f"before {each}" for each in theirs)
        print(f"| its peak memory | {ours} | {rival} |  | under {LEVEL_MEGABYTES} MB: {verdict} |")

    def small_run(self) -> None:
        releases = self._releases(*MINSK1, "run", self._saved(assemble(SMALL_PROGRAM).image))
        row("`minsk1 run`, three orders", self._best(releases, 10), duration, "before", 1)

    def monitor(self) -> None:
        releases = self._releases(sys.executable, CHECKOUT / "tools" / "benchmark_monitor.py")
        costs: dict[str, list[list[float]]] = {}
        for _ in range(self.rounds):
            for place, process in enumerate(releases):
                for title, cost in json.loads(process.output()).items():
                    costs.setdefault(title, [[] for _ in releases])[place].append(cost)
        for title, columns in costs.items():
            shown = "{:.0f} MB".format if "memory" in title else duration
            aim = int(title.startswith(MONITOR_TARGETS))
            row(f"monitor: {title}", [*map(min, columns)], shown, "before", aim)

    def under_pyodide(self, folder: Path) -> None:
        script = CHECKOUT / "tools" / "benchmark_pyodide.mjs"
        timing = "cpu" if self.clock is cpu_of_children else "clock"
        for way, title in PYODIDE_RUNS.items():
            node = Process(["node", script, folder, way, timing], CHECKOUT, self.scratch, None)
            best = min(float(node.output()) for _ in range(self.rounds))
            row(f"Pyodide, bundled deck, every pass, {title}", [best], duration)


def describe_host() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    return (
        f"{processor}, {os.cpu_count()} cores, {platform.system()} {platform.machine()},"
        f" Python {platform.python_version()}, wasmtime {version('wasmtime')},"
        f" Typer {version('typer')}; load {os.getloadavg()[0]:.1f}"
    )


def _whole_path(text: str) -> Path:
    return Path(text).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    option = parser.add_argument
    option("--peer", type=_whole_path, metavar="PATH", help="the Minsk-2 emulator's binary")
    option("--before", type=_whole_path, metavar="FOLDER", help="a checkout of an earlier release")
    option("--pyodide", type=_whole_path, metavar="FOLDER", help="the npm package; needs node")
    option("--rounds", type=int, default=3, metavar="N", help="default: 3")
    option("--cpu", action="store_true", help="processor time throughout, for a busy machine")
    given = parser.parse_args()
    if given.peer and not (given.peer.is_file() and os.access(given.peer, os.X_OK)):
        parser.error(f"{given.peer} is not a program")
    if given.before and not (given.before / "minsk1").is_dir():
        parser.error(f"{given.before} is not a checkout of minsk1")
    if not translator.load():
        sys.exit("The benchmark needs wasmtime.")
    timing = "processor time" if given.cpu else "the clock"
    print(f"{describe_host()}. Whole processes by {timing}.\n")
    print("| Work | minsk1 | Rival | Times better | Aim |\n|---|--:|--:|--:|---|")
    crowded, bundled_deck = build_image(crowded_deck()), api.pack(api.load_plan(LARGE_PLAN))
    with tempfile.TemporaryDirectory() as folder:
        clock = cpu_of_children if given.cpu else time.perf_counter
        bench = Bench(Path(folder), given.peer, given.before, max(given.rounds, 1), clock)
        bench.steady("crowded deck", crowded, 10)
        bench.steady("tight loop", assemble(TIGHT_LOOP).image, 10)
        bench.steady("floating-point loop", assemble(FLOATING_LOOP).image, 2)
        bench.steady("self-rewriting loop", assemble(REWRITING_LOOP).image, 2)
        bench.steady("bundled deck", bundled_deck)
        bench.untranslated("crowded deck", crowded)
        bench.whole_run("crowded deck", crowded, 1)
        bench.whole_run("bundled deck", bundled_deck)
        bench.level()
        bench.small_run()
        bench.monitor()
        if given.pyodide:
            bench.under_pyodide(given.pyodide)


if __name__ == "__main__":
    main()
