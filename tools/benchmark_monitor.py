"""Times the monitor's commands at the 100-millionth order of a 770-work leveling.

It prints seconds of processor time as JSON. benchmark.py runs it, on an earlier release too.
"""

import json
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
    costs: dict[str, float] = {}

    def timed(command: str, title: str = "") -> None:
        began = time.process_time()
        monitor.execute(command)
        seconds, title = time.process_time() - began, title or f"`{command}`"
        costs[title] = min(seconds, costs.get(title, seconds))

    timed(f"goto {ORDERS}", "getting to order 100 M")
    if monitor.debugger.machine.orders < ORDERS:
        sys.exit("the run is too short to measure")
    for command in (*["back"] * 5, "history 100", "who DECK", "profile", "front"):
        timed(command)
    timed("reverse-until pass")
    # `weigh` is in an inner loop, and `pass` is reached every few million orders.
    for place, title in (("weigh", "in an inner loop"), ("pass", "at the next pass")):
        monitor.execute(f"break {place}")
        for _ in range(5):
            monitor.execute(f"goto {ORDERS // 2}")
            timed("continue", f"`continue` to a breakpoint {title}")
        monitor.execute(f"delete {place}")
    monitor.execute(f"goto {ORDERS}")
    with tempfile.TemporaryDirectory() as folder:
        monitor.execute(f"save {Path(folder) / 'run.snap'}")
        timed(f"restore {Path(folder) / 'run.snap'}", "`restore`")
    # Neither condition ever holds.
    monitor.execute("goto 0")
    monitor.execute("break weigh if time == 999.")
    timed(f"continue {ORDERS}", "`continue` 100 M orders past `break weigh if time == 999.`")
    monitor.execute(f"goto {ORDERS - ORDERS // 100}")
    monitor.execute("break weigh if sum < 0")
    timed(f"continue {ORDERS // 100}", "`continue` 1 M orders past `break weigh if sum < 0`")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    costs["peak memory"] = peak / (2**20 if sys.platform == "darwin" else 2**10)
    print(json.dumps(costs, indent=1))


if __name__ == "__main__":
    main()
