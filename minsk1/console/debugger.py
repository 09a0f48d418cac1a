"""Moves a program forwards and backwards, and keeps its breakpoints and watches."""

import time
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from minsk1.console.explain import show_word
from minsk1.console.names import Names, with_leveling_source
from minsk1.console.past import Interrupted, Past
from minsk1.console.roster import Roster
from minsk1.console.timeline import Edit, Timeline
from minsk1.console.traps import Condition, Traps, has_ended
from minsk1.machine.assembly.assembler import Assembly
from minsk1.machine.computer import DEFAULT_MAX_STEPS, Machine
from minsk1.machine.image import Image
from minsk1.machine.keys import key_mask
from minsk1.machine.orders import BY_MNEMONIC, decode
from minsk1.machine.runaway import repeats_forever
from minsk1.machine.words import CORE_SIZE

CALL = BY_MNEMONIC["call"].code
_FIRST_STRETCH = 4096
_LONGEST_CYCLE = 100_000


class Reason(StrEnum):
    DONE = "done"  # the orders asked for were run, or undone
    ARRIVED = "arrived"  # at an address asked for
    BREAKPOINT = "breakpoint"
    WATCH = "watch"
    STOPPED = "stopped"  # the machine halted or faulted
    START = "start"  # there is no earlier moment
    LIMIT = "limit"
    INTERRUPTED = "interrupted"


class Outcome(NamedTuple):
    """Why a movement ended. The message is empty where there is nothing to add."""

    reason: Reason
    message: str = ""


class Debugger:
    """A machine with a past. Every movement but `goto` pauses at breakpoints and watches."""

    def __init__(
        self,
        assembly: Assembly,
        image: Image | None = None,
        keys: Iterable[int] = (),
        title: str = "",
        work_names: Mapping[int, str] | None = None,
        *,
        roster: Roster | None = None,
    ) -> None:
        image = assembly.image if image is None else image
        self.assembly, self.is_leveling = with_leveling_source(assembly, image)
        self.names = Names(self.assembly, self.is_leveling)
        self.title = title
        self.roster = roster or Roster.of_labels(work_names or {})
        self.work_names = self.roster.labels()
        self.breakpoints: dict[int, Condition | None] = {}
        self.watches: set[int] = set()
        self.timeline = Timeline(image, keys)
        self.progress: Callable[[int], object] = lambda orders: None
        self.deadline: float | None = None  # by time.monotonic(); past it, all acts as interrupted
        self._interrupt = False

    @property
    def machine(self) -> Machine:
        return self.timeline.machine

    def place(self, address: int) -> str:
        return self.names.place(address)

    def become(self, other: "Debugger") -> None:
        """Take over another's program and run, so that those who hold this one see it."""
        vars(self).update(vars(other), progress=self.progress, deadline=self.deadline)

    def interrupt(self) -> None:
        """Pause the movement under way; safe from any thread or a signal handler."""
        self._interrupt = True

    def interrupted(self) -> bool:
        """Whether the movement or question under way should give up."""
        return self._interrupt or (self.deadline is not None and time.monotonic() >= self.deadline)

    def toggle_breakpoint(self, address: int) -> None:
        if address in self.breakpoints:
            del self.breakpoints[address]
        else:
            self.breakpoints[address] = None

    def set_keys(self, keys: Iterable[int]) -> None:
        self.timeline.edit("keys", key_mask(keys))

    def deposit(self, address: int, word: int) -> None:
        self.timeline.edit(address, word)

    def step(self, count: int = 1) -> Outcome:
        self._interrupt = False
        return self._run(count, self._traps(())) or Outcome(Reason.DONE)

    def step_over(self) -> Outcome:
        """One order, or a whole subroutine if the order calls one."""
        machine = self.machine
        if decode(machine.read(machine.pc)).code != CALL:
            return self.step()
        return self.run_to([(machine.pc + 1) % CORE_SIZE])

    def run_to(self, addresses: Collection[int], max_steps: int = DEFAULT_MAX_STEPS) -> Outcome:
        self._interrupt = False
        if max_steps == DEFAULT_MAX_STEPS:
            outcome = self._run_unless_stuck(addresses)
        else:
            outcome = self._run(max_steps, self._traps(addresses), addresses)
        return outcome or Outcome(Reason.LIMIT, f"Still running after {max_steps:,} orders.")

    def resume(self, max_steps: int = DEFAULT_MAX_STEPS) -> Outcome:
        return self.run_to((), max_steps)

    def back(self, count: int = 1) -> Outcome:
        now = self.machine.orders
        return self.reset() if now == 0 and count else self._backward((), now - count)

    def back_over(self) -> Outcome:
        """One order back, or a whole subroutine if one has just returned."""
        machine = self.machine
        caller = (machine.pc - 1) % CORE_SIZE
        call = decode(machine.read(caller))
        if machine.orders and call.code == CALL and machine.last_order == call.y:
            return self.run_back_to([caller])
        return self.back()

    def run_back_to(self, addresses: Collection[int]) -> Outcome:
        return self._backward(addresses, -1)

    def reverse(self) -> Outcome:
        return self.run_back_to(())

    def goto(self, order_count: int) -> Outcome:
        """Straight to the moment after so many orders, past any breakpoint."""
        if order_count < self.machine.orders:
            return self._noting(Outcome(Reason.DONE), self.timeline.rewind(order_count))
        self._interrupt = False
        return self._run(order_count - self.machine.orders, Traps()) or Outcome(Reason.DONE)

    def reset(self) -> Outcome:
        """Back to the image as it was loaded. Breakpoints and watches stay."""
        undone = self.timeline.rewind(0, keep_edits_there=False)
        return self._noting(Outcome(Reason.START, "At the start of the run."), undone)

    def past(self) -> Past:
        """For questions about the run so far; `interrupt` makes them raise Interrupted."""
        self._interrupt = False
        return Past(self.timeline, self.interrupted)

    def visits(self, addresses: Collection[int], since: int = 0) -> Iterator[Machine]:
        """One scratch machine, at each moment from `since` to now, both included, at which the
        next order was at one of the addresses. Read it; do not run it or keep it."""
        return Past(self.timeline, lambda: False).visits(addresses, since)

    def _traps(self, addresses: Collection[int]) -> Traps:
        return Traps(self.breakpoints | dict.fromkeys(addresses), frozenset(self.watches))

    def _run_unless_stuck(self, addresses: Collection[int]) -> Outcome | None:
        """Run in growing stretches, and look for an endless loop between them."""
        traps = self._traps(addresses)
        left, stretch, stuck = DEFAULT_MAX_STEPS, _FIRST_STRETCH, False
        while left > 0:
            if outcome := self._run(min(stretch, left), traps, addresses):
                return outcome
            if self.interrupted():
                return Outcome(Reason.INTERRUPTED, "Paused.")
            if stuck:  # and a whole turn of the loop has now sprung no trap
                return Outcome(Reason.LIMIT, "Endless loop: the same state keeps coming back.")
            left -= stretch
            cycle = min(stretch // 32, _LONGEST_CYCLE)
            stuck = not traps.waits_for_a_count() and repeats_forever(self.machine, cycle)
            stretch = cycle if stuck else 4 * stretch
        return None

    def _run(self, count: int, traps: Traps, addresses: Collection[int] = ()) -> Outcome | None:
        end = self.machine.orders + count
        before = {cell: self.machine.read(cell) for cell in traps.watches}
        for machine in self.timeline.advance(end, traps):
            if has_ended(machine):
                break
            if (cell := traps.written) is not None:
                change = f"{show_word(before[cell])} -> {show_word(machine.read(cell))}"
                return Outcome(Reason.WATCH, f"Watch {self.place(cell)}: {change}.")
            if traps.at_breakpoint(machine):
                return self._arrival(addresses)
            if self.interrupted() and machine.orders < end:
                return Outcome(Reason.INTERRUPTED, "Paused.")
            self.progress(machine.orders)
        if has_ended(self.machine):
            where = self.place(self.machine.stop_address or 0)
            return Outcome(Reason.STOPPED, f"Stopped: {self.machine.stop} at {where}.")
        return None

    def _backward(self, addresses: Collection[int], goal: int) -> Outcome:
        traps = self._traps(addresses)
        try:
            armed = traps.breakpoints or traps.watches
            hit = self.past().last_hit(traps, max(goal, 0)) if armed else None
        except Interrupted:
            return Outcome(Reason.INTERRUPTED, "Search broken off; the machine has not moved.")
        undone = self.timeline.rewind(hit.moment if hit else max(goal, 0))
        if hit and hit.cell is not None:
            message = f"Watch {self.place(hit.cell)}: the next order writes it."
            outcome = Outcome(Reason.WATCH, message)
        elif hit:
            outcome = self._arrival(addresses)
        elif goal < 0:
            outcome = Outcome(Reason.START, "At the start of the run.")
        else:
            outcome = Outcome(Reason.DONE)
        return self._noting(outcome, undone)

    def _arrival(self, addresses: Collection[int]) -> Outcome:
        where = self.place(self.machine.pc)
        if self.machine.pc in addresses:
            return Outcome(Reason.ARRIVED, f"At {where}.")
        return Outcome(Reason.BREAKPOINT, f"Breakpoint at {where}.")

    def _noting(self, outcome: Outcome, undone: list[Edit]) -> Outcome:
        if not undone:
            return outcome
        targets = dict.fromkeys(edit.target for edit in undone)
        listed = [self.place(t) if isinstance(t, int) else t for t in list(targets)[:4]]
        rest = ", ..." if len(targets) > len(listed) else "."
        note = f"Undid your changes to {', '.join(listed)}{rest}"
        return outcome._replace(message=f"{outcome.message} {note}".lstrip())
