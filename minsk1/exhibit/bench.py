"""One subject on the machine, and the ways in which the page moves it. Every move is short."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise

from minsk1.api import loadable_deck
from minsk1.console.debugger import Debugger, Outcome, Reason
from minsk1.console.monitor import Monitor
from minsk1.console.moves import LANDMARKS, step_by
from minsk1.console.opening import open_deck
from minsk1.console.timeline import Edit
from minsk1.errors import InputError
from minsk1.exhibit.rehearsal import Rehearsal
from minsk1.exhibit.subjects import Subject
from minsk1.limits import MAX_PAGE_HORIZON, MAX_PAGE_LINES, MAX_PAGE_ORDERS
from minsk1.machine.assembly.assembler import Assembly
from minsk1.machine.computer import Machine
from minsk1.planning.analysis import analyse
from minsk1.planning.validation import COARSER_TIME

MOVE_SECONDS = 0.15  # after which a move returns, so that Stop is heard
QUESTION_SECONDS = 3.0
REHEARSAL_SECONDS = 20.0
_PROGRAM_REHEARSAL = 100_000  # orders; it is repeated at every keystroke
_GLIMPSES = 24

Registers = tuple[int, int, int, int, int]


def registers(machine: Machine) -> Registers:
    return machine.pc, machine.read(machine.pc), machine.accumulator, machine.r1, machine.r2


class Bench:
    def __init__(self, debugger: Debugger) -> None:
        self.debugger = debugger
        self.monitor = Monitor(debugger, files=False)
        debugger.machine.max_lines = MAX_PAGE_LINES
        self.rehearsal = self._rehearse()

    def _rehearse(self) -> Rehearsal:
        return Rehearsal(self.debugger, _PROGRAM_REHEARSAL, QUESTION_SECONDS)

    def catch_up(self) -> bool:
        """Rehearse again if the operator's edits have changed the future; did they?"""
        stale = self.rehearsal.edits != self.debugger.timeline.edits
        if stale:
            self.rehearsal = self._rehearse()
        return stale

    @contextmanager
    def within(self, seconds: float) -> Iterator[None]:
        self.debugger.deadline = time.monotonic() + seconds
        try:
            yield
        finally:
            self.debugger.deadline = None

    def retrace(self, edits: Iterable[Edit], orders: int) -> bool:
        """Go to a link's moment, making its edits on the way; False if it is too far."""
        with self.within(QUESTION_SECONDS):
            for edit in edits:
                moment = max(edit.orders, self.debugger.machine.orders)
                if self.debugger.goto(moment).reason is Reason.INTERRUPTED:
                    return False
                self.debugger.timeline.edit(edit.target, edit.value)
            return self.debugger.goto(orders).reason is not Reason.INTERRUPTED

    def goto(self, orders: int) -> Outcome:
        with self.within(MOVE_SECONDS):
            return self.debugger.goto(orders)

    def step(self, unit: str, backwards: bool) -> Outcome:
        if unit not in ("order", *LANDMARKS):
            raise InputError(f"there is no step of a {unit!r:.20}")
        with self.within(QUESTION_SECONDS if backwards else MOVE_SECONDS):
            return step_by(self.debugger, unit, backwards)

    def play(self, count: int, glow: bool) -> tuple[Outcome, list[Registers]]:
        """Run some orders. For the lamps' `glow`, glance at the registers along the way."""
        parts = min(count, _GLIMPSES) if glow else 1
        # The gaps are uneven, or the glances could keep step with a loop and miss most of it.
        marks = sorted({0, count, *(int(count * (part * 0.618034 % 1)) for part in range(parts))})
        outcome, glimpses = Outcome(Reason.DONE), []
        with self.within(MOVE_SECONDS):
            for done, due in pairwise(range(count + 1) if count == parts else marks):
                outcome = self.debugger.step(due - done)
                glimpses.append(registers(self.debugger.machine))
                if outcome.reason is not Reason.DONE:
                    break
        return outcome, glimpses

    def command(self, line: str) -> list[str]:
        try:
            with self.within(QUESTION_SECONDS):
                return self.monitor.execute(line)
        except InputError as error:
            return [str(error)]


class ProgramBench(Bench):
    def __init__(self, assembly: Assembly, keys: Iterable[int]) -> None:
        super().__init__(Debugger(assembly, keys=keys, title="program"))


class PlanBench(Bench):
    def __init__(self, subject: Subject, keys: Iterable[int]) -> None:
        self.subject = subject
        self.analysis = analyse(subject.plan)
        if self.analysis.critical_time > MAX_PAGE_HORIZON:
            cause = f"the page draws critical times up to {MAX_PAGE_HORIZON:,}; {COARSER_TIME}"
            raise InputError(cause, subject.plan.source)
        self.deck = loadable_deck(subject.plan, subject.resource)
        self._most = MAX_PAGE_ORDERS
        debugger = open_deck(self.deck, subject.plan, keys)
        self.roster = debugger.roster
        self.roster.unit = subject.unit
        entries = self.roster.entries  # a visitor knows a work by its name alone
        debugger.work_names = {each.number: each.name or each.id for each in entries if each.number}
        super().__init__(debugger)
        if self.rehearsal.end is None:
            cause = "its run is too long for the page; `minsk1 level` levels it"
            raise InputError(cause, subject.plan.source)
        # A deposit may wreck the program, and then it need never end.
        self._most = min(MAX_PAGE_ORDERS, 10 * self.rehearsal.end + _PROGRAM_REHEARSAL)

    def _rehearse(self) -> Rehearsal:
        return Rehearsal(self.debugger, self._most, REHEARSAL_SECONDS)

    def name(self, number: int) -> str:
        return self.roster.title(self.roster.entry(number))
