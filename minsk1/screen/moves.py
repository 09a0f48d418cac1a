"""The keys that move the machine, each with its way forwards and its way back."""

from functools import partial

from minsk1.console.debugger import Debugger, Outcome, Reason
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
# A work has been weighed at `fits` or at `over`.
_LANDMARKS = {"work": ["fits", "over"], "time": ["tick"], "shift": ["shift"], "pass": ["pass"]}


def move(debugger: Debugger, unit: str, backwards: bool) -> Job:
    """The job that goes to the next, or the last, of one of the MOVE_KEYS' units."""
    if unit == "pause" and not backwards:
        return Job(debugger.resume, "at full speed", endless=True)
    return Job(partial(_go, debugger, unit, backwards), "going back" if backwards else "running")


def _go(debugger: Debugger, unit: str, backwards: bool) -> Outcome:
    if unit == "order":
        return debugger.back() if backwards else debugger.step()
    if unit == "call":
        return debugger.back_over() if backwards else debugger.step_over()
    if unit == "pause":
        return debugger.reverse()
    if not debugger.is_leveling:
        return Outcome(
            Reason.DONE, f"Only the leveling program has a next {unit}. Press s to step."
        )
    addresses = [debugger.assembly.labels[label] for label in _LANDMARKS[unit]]
    return debugger.run_back_to(addresses) if backwards else debugger.run_to(addresses)
