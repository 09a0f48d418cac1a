"""Shows how far a long job has come, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from minsk1.text import printable

QUIET_SECONDS = 1.0
TERMINAL_INTERVAL = 0.1
LOG_INTERVAL = 5.0


@contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """A callback for progress notes. Short jobs show nothing; Ctrl-C is acknowledged."""
    on_terminal = sys.stderr.isatty()
    due = time.monotonic() + QUIET_SECONDS
    drawn = False

    def report(note: str) -> None:
        nonlocal due, drawn
        now = time.monotonic()
        if now < due:
            return
        if on_terminal:
            drawn = True
            print(f"\r{printable(note)[:78]}\x1b[K", end="", file=sys.stderr, flush=True)
        else:
            print(printable(note), file=sys.stderr, flush=True)
        due = now + (TERMINAL_INTERVAL if on_terminal else LOG_INTERVAL)

    try:
        try:
            yield report
        finally:
            if drawn:
                print("\r\x1b[K", end="", file=sys.stderr, flush=True)
    except KeyboardInterrupt:
        print("minsk1: interrupted", file=sys.stderr)
        raise
