"""The keys that move the machine, each with its way forwards and its way back."""

from functools import partial

from minsk1.console.debugger import Debugger
from minsk1.console.moves import step_by
from minsk1.screen.driver import Job

MOVE_KEYS = {
    "s": "order",
    "n": "call",
    "w": "work",
    "t": "time",
    "f": "shift",
    "p": "pass",
    "c": "pause",
}


def move(debugger: Debugger, unit: str, backwards: bool) -> Job:
    """The job that goes to the next, or the last, of one of the MOVE_KEYS' units."""
    if unit == "pause" and not backwards:
        return Job(debugger.resume, "at full speed", endless=True)
    return Job(
        partial(step_by, debugger, unit, backwards), "going back" if backwards else "running"
    )
