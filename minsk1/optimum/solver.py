"""Searches for the lowest peak with CP-SAT. The only module that needs OR-Tools."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from minsk1.errors import RunError
from minsk1.optimum.problem import Point, Problem

POLL_SECONDS = 0.1
# With fewer workers CP-SAT leaves out some of its strategies, whatever the number of cores.
PORTFOLIO_WORKERS = 8


class Found(NamedTuple):
    """The best starts found for the loads, and a peak that nothing can go below."""

    starts: Mapping[str, int]
    bound: int


def lowest_peak(
    problem: Problem,
    known: Mapping[str, int],
    *,
    seconds: float,
    effort: float | None,
    waiting: Callable[[int], None],
) -> Found:
    """Improve on the `known` starts, or give them back. `waiting` hears the best peak so far."""
    known_peak = max(problem.profile(known), default=0)
    bound = problem.plain_bound()
    if known_peak == bound:
        return Found(known, bound)

    model, times = _build_model(problem, known, bound, known_peak)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = PORTFOLIO_WORKERS if effort is None else 1
    if effort is not None:
        solver.parameters.max_deterministic_time = effort
    status = _solve_interruptibly(solver, model, known_peak, waiting)

    if status == cp_model.UNKNOWN:  # out of time before the first solution
        return Found(known, bound)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RunError(f"the solver failed: {solver.status_name(status)} {model.validate()}")
    starts = {id: solver.value(times[id]) for id in problem.loads}
    peak = max(problem.profile(starts))
    bound = peak if status == cp_model.OPTIMAL else max(bound, int(solver.best_objective_bound))
    return Found(starts if peak < known_peak else known, bound)


def _build_model(
    problem: Problem, known: Mapping[str, int], bound: int, known_peak: int
) -> tuple[Any, dict[Point, Any]]:
    model = cp_model.CpModel()
    times = {point: model.new_int_var(*window, "") for point, window in problem.windows.items()}
    for before, after, least in problem.gaps:
        if problem.windows[before].latest + least > problem.windows[after].earliest:
            model.add(times[before] + least <= times[after])
    intervals = [
        model.new_fixed_size_interval_var(times[id], load.duration, "")
        for id, load in problem.loads.items()
    ]
    peak = model.new_int_var(bound, known_peak, "peak")
    model.add_cumulative(intervals, [load.rate for load in problem.loads.values()], peak)
    model.minimize(peak)
    for point, time in problem.settle(known).items():
        model.add_hint(times[point], time)
    model.add_hint(peak, known_peak)
    return model, times


class _BestPeak(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    def __init__(self, peak: int) -> None:
        super().__init__()
        self.peak = peak

    def on_solution_callback(self) -> None:
        self.peak = round(self.objective_value)


def _solve_interruptibly(
    solver: Any, model: Any, known_peak: int, waiting: Callable[[int], None]
) -> Any:
    """Solve in a thread, so that this one can report progress and take Ctrl-C."""
    # Left to itself, CP-SAT swallows Ctrl-C and answers as if time had run out.
    solver.parameters.catch_sigint_signal = False
    best = _BestPeak(known_peak)
    with ThreadPoolExecutor(1) as pool:
        search = pool.submit(solver.solve, model, best)
        try:
            while not wait([search], POLL_SECONDS).done:
                waiting(best.peak)
        finally:
            while not search.done():  # a request made before the search begins is lost
                solver.stop_search()
                wait([search], POLL_SECONDS)
        return search.result()
