"""Does what the operator asks, in order and off the screen's thread, a slice at a time."""

import asyncio
import time
from collections import deque
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from minsk1.console.debugger import Debugger, Outcome, Reason
from minsk1.console.screen.frame import Frame, capture
from minsk1.machine.timing import ORDERS_A_SECOND

FRAME_SECONDS = 0.1
_FIRST_SLICE = 20_000


class Job(NamedTuple):
    """Work for the machine. It yields a message after each slice, and a frame is drawn for it."""

    slices: Iterator[str]
    activity: str = "running"
    endless: bool = False  # gives way to the next job, where any other keeps it waiting
    aside: bool = False  # an endless job goes on after this one


def _news(outcome: Outcome) -> str:
    """Arriving where one asked to go is no news, for the screen shows it."""
    if outcome.reason is Reason.ARRIVED:
        return outcome.message.partition(". ")[2]
    return outcome.message


def once(action: Callable[[], Outcome | str | None], activity: str = "running") -> Job:
    def slices() -> Iterator[str]:
        result = action()
        yield _news(result) if isinstance(result, Outcome) else result or ""

    return Job(slices(), activity)


def at_full_speed(debugger: Debugger, addresses: Collection[int] = ()) -> Job:
    """Run to one of the addresses, or without them until something pauses the run."""

    def slices() -> Iterator[str]:
        size = _FIRST_SLICE
        while True:
            began = time.monotonic()
            outcome = debugger.run_to(addresses, size)
            if outcome.reason is not Reason.LIMIT:
                yield _news(outcome)
                return
            quick = time.monotonic() - began < FRAME_SECONDS
            size = 2 * size if quick else max(size // 2, _FIRST_SLICE)
            yield ""

    return Job(slices(), "running at full speed", endless=not addresses)


def at_period_speed(debugger: Debugger) -> Job:
    def slices() -> Iterator[str]:
        last = time.monotonic()
        while True:
            time.sleep(max(0.0, last + FRAME_SECONDS - time.monotonic()))
            now = time.monotonic()
            # After a stall, such as a suspended terminal, it must not race to catch up.
            outcome = debugger.step(round(min(now - last, 1.0) * ORDERS_A_SECOND))
            last = now
            yield outcome.message
            if outcome.reason is not Reason.DONE:
                return

    return Job(slices(), f"running at {ORDERS_A_SECOND:,} a second", endless=True)


class Driver:
    """`show` gets each new frame with its message, on the screen's thread."""

    def __init__(self, debugger: Debugger, show: Callable[[Frame, str], None]) -> None:
        self._debugger, self._show = debugger, show
        self._jobs: deque[Job] = deque()
        self._wake = asyncio.Event()
        self._pausing = False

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
        self._debugger.interrupt()

    async def serve(self) -> None:
        while True:
            await self._wake.wait()
            while self._jobs:
                await self._serve_slice()
            self._wake.clear()

    async def _serve_slice(self) -> None:
        jobs = self._jobs
        if jobs[0].endless and len(jobs) > 1:
            run = jobs.popleft()
            if jobs[0].aside:
                jobs.insert(1, run)
            return
        work = asyncio.ensure_future(asyncio.to_thread(self._advance, jobs[0]))
        try:
            while not (await asyncio.wait([work], timeout=FRAME_SECONDS))[0]:
                if self._pausing:  # a movement that began after the request has not heard it
                    self._debugger.interrupt()
        finally:
            if not work.done():  # the console is closing
                self._debugger.interrupt()
        report = work.result()
        if report:
            frame, message = report
            self._show(frame, message or ("Paused." if self._pausing else ""))
        if not report or self._pausing:
            jobs.popleft()
            self._pausing = False

    def _advance(self, job: Job) -> tuple[Frame, str] | None:
        message = next(job.slices, None)
        return None if message is None else (capture(self._debugger), message)
