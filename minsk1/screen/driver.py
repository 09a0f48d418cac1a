"""Does what the operator asks, in order and off the screen's thread, and sends back frames."""

import asyncio
import time
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from minsk1.console.debugger import RUN_AGAIN, Debugger, Outcome, Reason
from minsk1.screen.frame import Frame, capture
from minsk1.timing import PACES

FRAME_SECONDS = 0.1
_POLL_SECONDS = 0.02


class Job(NamedTuple):
    action: Callable[[], Outcome | None]
    activity: str = "running"
    endless: bool = False  # gives way to the next job, where any other keeps it waiting
    aside: bool = False  # an endless job that gave way to this one goes on after it


class Driver:
    """`show` gets each new frame with its message, on the screen's thread."""

    def __init__(self, debugger: Debugger, show: Callable[[Frame, str], None]) -> None:
        self._debugger, self._show = debugger, show
        self._jobs: deque[Job] = deque()
        self._wake = asyncio.Event()
        self.pace = "period"  # one of PACES; a run under way follows it
        self._pausing = False
        self._next_frame_due = 0.0
        self._passing_frame: Frame | None = None

    @property
    def activity(self) -> str | None:
        """What the machine is doing; None while it waits for the operator."""
        return self._jobs[0].activity if self._jobs else None

    def submit(self, job: Job) -> None:
        self._jobs.append(job)
        self._wake.set()

    def pause(self) -> None:
        """End the job under way, and forget those that were typed ahead of it."""
        while len(self._jobs) > 1:
            self._jobs.pop()
        self._pausing = bool(self._jobs)

    def run_at_pace(self) -> Outcome:
        """The action of an endless job."""
        last = time.monotonic()
        while not self._must_give_way():
            time.sleep(_POLL_SECONDS)
            # After a stall, such as a suspended terminal, it must not race to catch up.
            last = max(last, time.monotonic() - 1)
            rate = PACES[self.pace]
            orders = int((time.monotonic() - last) * rate)
            last += orders / rate
            outcome = self._debugger.step(orders)
            if outcome.reason is not Reason.DONE:
                return outcome
        return Outcome(Reason.INTERRUPTED, "Paused.")

    async def serve(self) -> None:
        self._debugger.progress = self._on_progress
        try:
            while True:
                await self._wake.wait()
                while self._jobs:
                    await self._serve(self._jobs[0])
                self._wake.clear()
        finally:
            self._pausing = True  # the console is closing, and must not wait for a run to end

    async def _serve(self, job: Job) -> None:
        self._next_frame_due = time.monotonic() + FRAME_SECONDS
        work = asyncio.ensure_future(asyncio.to_thread(self._carry_out, job))
        try:
            while not (await asyncio.wait([work], timeout=_POLL_SECONDS))[0]:
                if self._must_give_way():
                    self._debugger.interrupt()
                # Only the newest is drawn, so a slow terminal never falls behind.
                passing, self._passing_frame = self._passing_frame, None
                if passing:
                    self._show(passing, "")
        finally:
            self._debugger.interrupt()
        outcome, frame = work.result()
        self._jobs.popleft()
        gave_way = outcome.reason is Reason.INTERRUPTED and not self._pausing
        if gave_way and self._jobs and self._jobs[0].aside:
            self._jobs.insert(1, job)
        self._pausing, self._passing_frame = False, None
        self._show(frame, _news(outcome))

    def _must_give_way(self) -> bool:
        return self._pausing or (self._jobs[0].endless and len(self._jobs) > 1)

    def _carry_out(self, job: Job) -> tuple[Outcome, Frame]:
        return job.action() or Outcome(Reason.DONE), capture(self._debugger)

    def _on_progress(self, orders: int) -> None:
        """Called by the debugger between slices of a run, when the machine can be read."""
        if self._must_give_way():
            self._debugger.interrupt()
        elif time.monotonic() >= self._next_frame_due:
            self._passing_frame = capture(self._debugger)
            self._next_frame_due = time.monotonic() + FRAME_SECONDS


def _news(outcome: Outcome) -> str:
    """Arriving where one asked to go is no news, for the screen shows it."""
    if outcome.reason is Reason.ARRIVED:
        return outcome.message.partition(". ")[2]
    return outcome.message.replace(RUN_AGAIN, "To run it again, reset with 0.")
