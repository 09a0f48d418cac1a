"""Sets the 1974 result beside the lowest peaks that are possible."""

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from minsk1.errors import InputError, RunError
from minsk1.optimum import DEFAULT_TIME_LIMIT
from minsk1.optimum.extra import require_solver
from minsk1.optimum.problem import Problem, within_deadline, within_reserves
from minsk1.planning.checker import check_profile, check_schedule
from minsk1.planning.deck import Progress, coefficient
from minsk1.planning.kinds import deck_for, early_starts
from minsk1.planning.model import Analysis
from minsk1.planning.reference import each_pass
from minsk1.planning.result import Result

# Of the time limit, the leveling may take this share, but never has less than a second.
LEVELING_SHARE = 0.75
LEAST_LEVELING_SECONDS = 1.0


@dataclass(frozen=True, slots=True)
class Schedule:
    """A schedule that has passed the checker."""

    peak: int
    k: float  # the peak over max R₀
    starts: Mapping[str, int]  # of every work of the plan
    profile: tuple[int, ...]  # R(t) from 0 to t_кр - 1


@dataclass(frozen=True, slots=True)
class Optimum(Schedule):
    """The best schedule found. The lowest possible peak is from `bound` to `peak`."""

    bound: int

    @property
    def proven(self) -> bool:
        return self.bound == self.peak


@dataclass(frozen=True, slots=True)
class Comparison:
    """Four schedules of one resource, each at least as good as the one before."""

    analysis: Analysis
    resource: str
    mean: float  # R_ср
    initial: Schedule
    efimov: Schedule
    best_within_free_reserves: Optimum  # within P, today's free float
    best_within_deadline: Optimum
    method_finished: bool = True  # or else `efimov` is its last pass within the time limit

    @property
    def links_known(self) -> bool:
        """A matrix or a deck has no links, so its reserves are all the freedom there is."""
        return self.analysis.plan.shape != "matrix"

    def moved(self, schedule: Schedule) -> dict[str, int]:
        """The starts that are not early starts."""
        early = self.initial.starts
        return {id: start for id, start in schedule.starts.items() if start != early[id]}


def compare(
    result: Result,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    effort: float | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Compare a plan leveled for one resource with the two optima.

    The searches share `time_limit` seconds. With `effort`, each runs on one core and also stops
    after that much of CP-SAT's deterministic time, so that the answer is the same on every run.
    """
    check_time_limit(time_limit)
    if len(result.resources) != 1:
        raise InputError("compare takes one resource: level the plan with resource=NAME")
    require_solver()
    (kind,) = result.resources
    return _Study(result.analysis, kind.name, effort, progress).compare(kind.starts, time_limit)


def level_and_compare(
    analysis: Analysis, resource: str, time_limit: float, progress: Progress | None = None
) -> Comparison:
    """The same, but the time limit covers the leveling too, which the reference does."""
    check_time_limit(time_limit)
    require_solver()
    began = time.monotonic()
    allowed = max(LEAST_LEVELING_SECONDS, time_limit * LEVELING_SHARE)

    def watch(note: str) -> None:
        if time.monotonic() - began > allowed:
            raise TimeoutError
        if progress:
            progress(f"{resource}: {note}")

    deck = deck_for(analysis, resource)
    last, finished = None, False
    with suppress(TimeoutError):
        for done in each_pass(deck.cards, watch):
            last = done.starts
        finished = True
    starts = early_starts(analysis) | {deck.ids[number]: at for number, at in (last or {}).items()}
    left = max(time_limit - (time.monotonic() - began), time_limit * (1 - LEVELING_SHARE))
    comparison = _Study(analysis, resource, None, progress).compare(starts, left)
    return replace(comparison, method_finished=finished)


def check_time_limit(seconds: float) -> None:
    """Refuse a limit that is not a positive number, NaN included."""
    if not seconds > 0:
        raise InputError(f"the time limit must be above 0 seconds, not {seconds:g}")


class _Study:
    def __init__(
        self, analysis: Analysis, resource: str, effort: float | None, progress: Progress | None
    ) -> None:
        self.analysis, self.resource = analysis, resource
        self.effort, self.progress = effort, progress
        self.narrow = within_reserves(analysis, resource)
        self.initial_peak = max(self.narrow.profile(early_starts(analysis)), default=0)

    def compare(self, leveled: Mapping[str, int], seconds: float) -> Comparison:
        analysis = self.analysis
        initial = self.checked(early_starts(analysis), in_reserves=True)
        efimov = self.checked(leveled, in_reserves=True)
        if analysis.plan.shape == "matrix":
            first = second = self.search(self.narrow, efimov, seconds, in_reserves=True)
        else:
            end = time.monotonic() + seconds
            first = self.search(self.narrow, efimov, seconds / 2, in_reserves=True)
            left = max(end - time.monotonic(), seconds / 2)
            wide = within_deadline(analysis, self.resource)
            second = self.search(wide, first, left, in_reserves=False)
            # What more freedom cannot reach, less cannot either.
            first = replace(first, bound=max(first.bound, second.bound))
        mean = sum(initial.profile) / max(1, analysis.critical_time)
        return Comparison(analysis, self.resource, mean, initial, efimov, first, second)

    def checked(self, starts: Mapping[str, int], *, in_reserves: bool) -> Schedule:
        profile = self.narrow.profile(starts)
        faults = check_schedule(self.analysis, starts, within_reserves=in_reserves)
        faults += check_profile(self.analysis, self.resource, starts, profile)
        if faults:
            raise RunError(f"a schedule failed its check: {faults[0]}")
        peak = max(profile, default=0)
        return Schedule(peak, coefficient(self.initial_peak, peak), starts, profile)

    def search(
        self, problem: Problem, known: Schedule, seconds: float, *, in_reserves: bool
    ) -> Optimum:
        from minsk1.optimum.solver import lowest_peak

        began = time.monotonic()

        def waiting(peak: int) -> None:
            if self.progress:
                scope = "the reserves" if in_reserves else "the deadline"
                spent = time.monotonic() - began
                self.progress(f"searching within {scope}: peak {peak} after {spent:.0f} s")

        found = lowest_peak(
            problem, known.starts, seconds=seconds, effort=self.effort, waiting=waiting
        )
        times = problem.settle(found.starts)
        starts = {work.id: times[work.id] for work in self.analysis.plan.works}
        best = self.checked(starts, in_reserves=in_reserves)
        return Optimum(best.peak, best.k, best.starts, best.profile, found.bound)
