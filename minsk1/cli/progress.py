"""Shows how far a long job has come, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from minsk1.text import printable

QUIET_SECONDS = 1.0
TERMINAL_INTERVAL = 0.1
LOG_INTERVAL = 5.0
SLOW_SECONDS = 2.0


@contextmanager
def progress_line(if_slow: Callable[[], str] | None = None) -> Iterator[Callable[[str], None]]:
    """A callback for progress notes. Short jobs show nothing; Ctrl-C is acknowledged.

    A job that turns out slow asks `if_slow`, once, for a note that stays.
    """
    on_terminal = sys.stderr.isatty()
    due = time.monotonic() + QUIET_SECONDS
    slow = time.monotonic() + SLOW_SECONDS
    drawn = False

    def report(note: str) -> None:
        nonlocal due, drawn, if_slow
        now = time.monotonic()
        if if_slow and now >= slow:
            advice, if_slow = if_slow(), None
            if advice:
                print("\r\x1b[K" * drawn + f"minsk1: note: {advice}", file=sys.stderr, flush=True)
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
