"""Replays a run to its end, and notes each decision of the two passes that settle the result."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from minsk1.console.debugger import Debugger
from minsk1.console.leveling.core import ProgramCore
from minsk1.console.leveling.passes import PassLog, note_landmark
from minsk1.console.timeline import MAX_ORDERS
from minsk1.console.traps import Traps, has_ended
from minsk1.machine.computer import MachineState, Stop
from minsk1.machine.runaway import repeats_forever
from minsk1.planning.deck import Card, latest_finish

_ORDERS_A_SLICE = 200_000  # between looks at the clock and at Ctrl-C
_FIRST_CHECK, _LONGEST_CYCLE = 100_000, 20_000


class Weighing(NamedTuple):
    """A work set against the limit. Every card is as it was when that time unit's walk began."""

    time: int
    card: Card
    load: int
    ahead: tuple[Card, ...]  # weighed before it, and fitted
    orders: int


@dataclass
class Trial:
    """One pass: each work's waits, the weighing that let it start, and the one that failed."""

    log: PassLog
    opening: MachineState
    limit: int | None = None
    deck: dict[int, Card] = field(default_factory=dict)
    waits: dict[int, list[Weighing]] = field(default_factory=lambda: defaultdict(list))
    starts: dict[int, Weighing] = field(default_factory=dict)
    failure: Weighing | None = None


class Reading:
    """Exhaust `steps` to fill it in. Between any two steps it can be left, and taken up later."""

    def __init__(self, debugger: Debugger) -> None:
        live = debugger.timeline
        self.edits = list(live.edits)
        self.result: Trial | None = None  # the last pass that succeeded
        self.failed: Trial | None = None  # the one that failed after it
        self.trouble = ""  # why the run does not come to its halt
        self.keys = live.first_keys
        self.finished = False
        self._scratch = Debugger(debugger.assembly, live.image, live.first_keys)
        self._labels, self._timeline = debugger.assembly.labels, self._scratch.timeline
        self._timeline.edits, self._timeline.interval = self.edits, _ORDERS_A_SLICE
        self._machine = self._timeline.seek(self._timeline.machine, 0)
        self.steps = self._read()

    def _read(self) -> Iterator[int]:
        yield from self._find_passes()
        for trial in () if self.trouble else filter(None, (self.result, self.failed)):
            yield from self._read_pass(trial)
        self.finished = True

    def _traps(self, *labels: str) -> Traps:
        return Traps({self._labels[label]: None for label in labels})

    def _find_passes(self) -> Iterator[int]:
        machine, labels = self._machine, self._labels
        passes: list[PassLog] = []
        trial, traps, next_check = None, self._traps("pass", "done", "failed"), _FIRST_CHECK
        for _ in self._timeline.replay(machine, MAX_ORDERS, traps):
            if machine.pc == labels["pass"] and traps.at_breakpoint(machine):
                note_landmark(passes, machine, labels)
                trial = Trial(passes[-1], machine.state())
            elif trial and machine.pc == labels["done"]:
                note_landmark(passes, machine, labels)
                if not (trial.log.printing and self._stands()):
                    self.result = trial
                if not trial.log.printing:
                    self.failed = None
            elif trial and machine.pc == labels["failed"] and trial.log.succeeded is None:
                self.failed = trial
            elif machine.orders >= next_check and not self._edits_between(machine.orders):
                next_check = 2 * machine.orders
                if self._is_endless():
                    break
            yield machine.orders
        self.keys = machine.keys
        if machine.orders >= MAX_ORDERS:
            self.trouble = f"it takes more than {MAX_ORDERS:,} orders"
        elif not has_ended(machine):
            self.trouble = "it does not come to an end"
        elif machine.stop is not Stop.HALT or machine.pc != labels["stop"] or not self.result:
            self.trouble = f"it stops with {machine.stop} at {self._scratch.place(machine.pc)}"

    def _stands(self) -> bool:
        """Whether the result was tried on what its repeat has just run on."""
        since = self.result.log.began + 1 if self.result else None
        return since is not None and not self._edits_between(since, self._machine.orders)

    def _edits_between(self, first: int, last: int = MAX_ORDERS) -> bool:
        return any(first <= edit.orders <= last and edit.target != "keys" for edit in self.edits)

    def _is_endless(self) -> bool:
        """A deck out of order holds a work that is never due, and so the clock runs for ever."""
        core = ProgramCore(self._scratch)
        overdue = core.number("time") > 2 * latest_finish(core.deck().values()) + _LONGEST_CYCLE
        return overdue or repeats_forever(self._machine, _LONGEST_CYCLE)

    def _read_pass(self, trial: Trial) -> Iterator[int]:
        machine, labels = self._machine, self._labels
        machine.restore(trial.opening)
        core = ProgramCore(self._scratch)
        trial.deck, front = core.deck(), self._scratch.assembly.symbols["FRONT"]
        trial.limit = None if trial.log.limit == core.number("COUNT") else trial.log.limit
        traps, walk = self._traps("walk", "shift", "failed", "done", "pass"), _Walk(0, [])
        for _ in self._timeline.replay(machine, MAX_ORDERS, traps):
            if machine.pc == labels["walk"]:
                walk = _Walk(core.number("time"), core.front_words())
            elif machine.pc in traps.breakpoints or traps.written is not None:
                shifted = machine.pc == labels["shift"]
                weighing = walk.weigh(core.offset("place"), machine.orders, shifted)
                if machine.pc in traps.breakpoints and not shifted:
                    trial.failure = weighing if machine.pc == labels["failed"] else None
                    return
                if weighing and shifted:
                    trial.waits[weighing.card.number].append(weighing)
                elif weighing:
                    trial.starts[weighing.card.number] = weighing
            # A work that starts has its word rewritten. Those under way need not be waited for.
            traps.watches = [front + place for place in walk.due[-1:]]
            yield machine.orders


class _Walk:
    """One time unit's walk down the front. Places count from 1."""

    def __init__(self, time: int, front: list[Card]) -> None:
        self._time, self._front = time, front
        self.due = [place for place, card in enumerate(front, 1) if card.start >= time][::-1]
        self._passed, self._load = 0, 0
        self._ahead: tuple[Card, ...] = ()

    def weigh(self, place: int, orders: int, shifted: bool) -> Weighing | None:
        if not self._passed < place <= len(self._front):
            return None
        if fitted := [card for card in self._front[self._passed : place - 1] if card.rate]:
            self._ahead += tuple(fitted)
            self._load += sum(card.rate for card in fitted)
        self._passed = place if shifted else place - 1
        while self.due and self.due[-1] <= place:
            self.due.pop()
        return Weighing(self._time, self._front[place - 1], self._load, self._ahead, orders)
