"""The keys that move the machine, each with its way forwards and its way back."""

from minsk1.console.debugger import Debugger
from minsk1.console.screen.driver import Job, at_full_speed, once

MOVE_KEYS = {
    "s": "order",
    "n": "call",
    "w": "work",
    "t": "time",
    "f": "shift",
    "p": "pass",
    "c": "pause",
}
_LANDMARKS = {"work": ["fits", "over"], "time": ["tick"], "shift": ["shift"], "pass": ["pass"]}
_BACK = "going back"


def move(debugger: Debugger, unit: str, backwards: bool) -> Job:
    """The job that goes to the next, or the last, of one of the MOVE_KEYS' units."""
    if unit == "order":
        return once(debugger.back, _BACK) if backwards else once(debugger.step)
    if unit == "call":
        return once(debugger.back_over, _BACK) if backwards else once(debugger.step_over)
    if unit == "pause":
        return once(debugger.reverse, _BACK) if backwards else at_full_speed(debugger)
    if not debugger.is_leveling:
        return once(lambda: f"Only the leveling program has a next {unit}. Press s to step.")
    addresses = [debugger.assembly.labels[label] for label in _LANDMARKS[unit]]
    if backwards:
        return once(lambda: debugger.run_back_to(addresses), _BACK)
    return at_full_speed(debugger, addresses)
