"""The run played through once in advance, so that the timeline can show what is to come."""

import time
from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

from minsk1.console.debugger import Debugger
from minsk1.console.leveling.passes import PassLog, note_landmark
from minsk1.console.timeline import Timeline
from minsk1.console.traps import Traps, has_ended
from minsk1.errors import InputError
from minsk1.limits import MAX_PAGE_LINES, MAX_PAGE_SHIFTS
from minsk1.machine.computer import MachineState
from minsk1.machine.words import ADDRESS
from minsk1.port.loader import layout_in_core

_ORDERS_A_SLICE = 200_000  # between looks at the clock


class Shift(NamedTuple):
    orders: int
    number: int
    start: int  # the work's new one


@dataclass
class Attempt:
    """One call of `pass`, up to the next one or to the end of the run."""

    log: PassLog
    opening: MachineState
    ended: int = 0
    failure: int | None = None
    shifts: list[Shift] | None = None  # found when first asked for


class Rehearsal:
    """`end` is None for a run that did not stop within `most` orders and `seconds`."""

    def __init__(self, debugger: Debugger, most: int, seconds: float) -> None:
        live = debugger.timeline
        self.edits = list(live.edits)
        self.attempts: list[Attempt] = []
        self._symbols = debugger.assembly.symbols
        self._timeline = Timeline(live.image, live.first_keys)
        self._timeline.edits, self._timeline.interval = self.edits, _ORDERS_A_SLICE
        machine = self._timeline.seek(self._timeline.machine, 0)
        machine.max_lines = MAX_PAGE_LINES
        traps = self._traps("pass", "done", "failed") if debugger.is_leveling else Traps()
        logs: list[PassLog] = []
        deadline = time.monotonic() + seconds
        for _ in self._timeline.replay(machine, most, traps):
            if traps.at_breakpoint(machine):
                self._note(logs)
            if self.attempts:
                self.attempts[-1].ended = machine.orders
            if time.monotonic() > deadline:
                break
        self.end = machine.orders if has_ended(machine) else None

    def _traps(self, *labels: str) -> Traps:
        return Traps({self._symbols[label]: None for label in labels})

    def _note(self, logs: list[PassLog]) -> None:
        machine = self._timeline.machine
        if machine.pc != self._symbols["failed"]:
            note_landmark(logs, machine, self._symbols)
        elif logs and logs[-1].succeeded is None:
            self.attempts[-1].failure = machine.orders
        if len(logs) > len(self.attempts):
            self.attempts.append(Attempt(logs[-1], machine.state()))

    def attempt_at(self, orders: int) -> Attempt | None:
        place = bisect_right(self.attempts, orders, key=lambda attempt: attempt.log.began)
        return self.attempts[place - 1] if place else None

    @property
    def result(self) -> Attempt | None:
        """The last pass that got through."""
        return next((each for each in reversed(self.attempts) if each.log.succeeded), None)

    def shifts(self, attempt: Attempt) -> list[Shift]:
        if attempt.shifts is None:
            machine, traps = self._timeline.machine, self._traps("shift")
            machine.restore(attempt.opening)
            layout, front = layout_in_core(machine.read), self._symbols["FRONT"]
            shifts: list[Shift] = []
            for _ in self._timeline.replay(machine, attempt.ended, traps):
                if len(shifts) > MAX_PAGE_SHIFTS:
                    cause = f"the page shows passes of up to {MAX_PAGE_SHIFTS:,} shifts"
                    raise InputError(f"{cause}; `minsk1 level` levels this plan")
                if traps.at_breakpoint(machine):
                    place = machine.read(self._symbols["place"]) & ADDRESS
                    card = layout.unpack(machine.read(front + place))
                    shifts.append(Shift(machine.orders, card.number, card.start + 1))
            attempt.shifts = shifts
        return attempt.shifts

    def starts(self, attempt: Attempt, orders: int) -> dict[int, int]:
        """Where the works that a pass has shifted by this moment stand, by number."""
        return {each.number: each.start for each in self.shifts(attempt) if each.orders <= orders}
