"""Sets the 1974 result beside the lowest peaks that are possible."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace

from minsk1.errors import InputError, RunError
from minsk1.optimum import DEFAULT_TIME_LIMIT
from minsk1.optimum.extra import require_solver
from minsk1.optimum.problem import Problem, within_deadline, within_reserves
from minsk1.planning.checker import check_profile, check_schedule
from minsk1.planning.deck import Progress
from minsk1.planning.model import Analysis
from minsk1.planning.result import Result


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

    @property
    def links_known(self) -> bool:
        """A matrix or a deck has no links, so its reserves are all the freedom there is."""
        return self.analysis.plan.shape != "matrix"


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
    analysis, leveled = result.analysis, result.resources[0]
    study = _Study(analysis, leveled.name, leveled.peaks[0], effort, progress)
    narrow = within_reserves(analysis, leveled.name)
    early = {timed.work.id: timed.early_start for timed in analysis.works}
    initial = study.checked(early, leveled.profile_before, in_reserves=True)
    efimov = study.checked(leveled.starts, leveled.profile_after, in_reserves=True)

    if analysis.plan.shape == "matrix":
        first = second = study.search(narrow, efimov, time_limit, in_reserves=True)
    else:
        end = time.monotonic() + time_limit
        first = study.search(narrow, efimov, time_limit / 2, in_reserves=True)
        seconds = max(end - time.monotonic(), time_limit / 2)
        wide = within_deadline(analysis, leveled.name)
        second = study.search(wide, first, seconds, in_reserves=False)
        # What more freedom cannot reach, less cannot either.
        first = replace(first, bound=max(first.bound, second.bound))
    return Comparison(analysis, leveled.name, leveled.mean, initial, efimov, first, second)


def check_time_limit(seconds: float) -> None:
    """Refuse a limit that is not a positive number, NaN included."""
    if not seconds > 0:
        raise InputError(f"the time limit must be above 0 seconds, not {seconds:g}")


@dataclass(frozen=True, slots=True)
class _Study:
    analysis: Analysis
    resource: str
    initial_peak: int
    effort: float | None
    progress: Progress | None

    def checked(
        self, starts: Mapping[str, int], profile: tuple[int, ...], *, in_reserves: bool
    ) -> Schedule:
        faults = check_schedule(self.analysis, starts, within_reserves=in_reserves)
        faults += check_profile(self.analysis, self.resource, starts, profile)
        if faults:
            raise RunError(f"a schedule failed its check: {faults[0]}")
        peak = max(profile, default=0)
        return Schedule(peak, peak / self.initial_peak if peak else 1.0, starts, profile)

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
        best = self.checked(starts, problem.profile(starts), in_reserves=in_reserves)
        return Optimum(best.peak, best.k, best.starts, best.profile, found.bound)
