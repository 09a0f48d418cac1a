"""Times the monitor's commands at the 100-millionth order of a 770-work leveling.

python tools/benchmark_monitor.py
"""

import random
import resource
import sys
import tempfile
import time
from pathlib import Path

from minsk1.console.debugger import Debugger
from minsk1.console.monitor import Monitor
from minsk1.planning.deck import MAX_DECK_WORKS, Card
from minsk1.port.loader import build_image
from minsk1.port.program import leveling_program

ORDERS = 100_000_000


def crowded_deck() -> list[Card]:
    """Works that start early and have long reserves, so that the passes are many and long."""
    draw = random.Random(1974).randint
    return sorted(
        Card(draw(0, 40), draw(20, 100), number, draw(1, 20), draw(1, 12))
        for number in range(1, MAX_DECK_WORKS + 1)
    )


def main() -> None:
    monitor = Monitor(Debugger(leveling_program(), build_image(crowded_deck())))

    def timed(command: str, shown: str = "") -> None:
        began, processor = time.perf_counter(), time.process_time()
        monitor.execute(command)
        wall, used = time.perf_counter() - began, time.process_time() - processor
        at = monitor.debugger.machine.orders
        print(f"{wall * 1000:9.1f} {used * 1000:9.1f} {at:>13,}  {shown or command}")

    print(f"{'wall ms':>9} {'CPU ms':>9} {'then at order':>13}  command")
    timed(f"goto {ORDERS}", f"goto {ORDERS} (with loading the compiled processor)")
    if monitor.debugger.machine.orders < ORDERS:
        sys.exit("the run is too short to measure")
    for command in ("back", "history 100", "who time", "who DECK", "profile", "front"):
        timed(command)
    timed("reverse-until shift")
    timed("reverse-until pass")
    monitor.execute(f"goto {ORDERS}")
    with tempfile.TemporaryDirectory() as folder:
        for command in ("save", "restore"):
            timed(f"{command} {Path(folder) / 'run.snap'}", command)
    # `weigh` is in an inner loop, and no condition here ever holds.
    monitor.execute("break weigh if time == 999.")
    timed("reverse-continue", "reverse-continue, with a condition on time")
    timed(f"continue {ORDERS}", "continue, with a condition on time")
    monitor.execute(f"goto {ORDERS - ORDERS // 100}")
    monitor.execute("break weigh if sum < 0")
    timed(f"continue {ORDERS // 100}", "continue 1% of the way, with a condition on sum")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(f"peak memory {peak / (2**20 if sys.platform == 'darwin' else 2**10):.0f} MB")


if __name__ == "__main__":
    main()
