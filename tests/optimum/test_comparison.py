import math
import random
import threading
from dataclasses import replace
from itertools import product

import pytest

from minsk1.api import level, load_plan
from minsk1.errors import InputError, RunError
from minsk1.optimum.comparison import compare
from minsk1.planning.checker import check_schedule
from minsk1.planning.model import Link, Plan, Work

pytest.importorskip("ortools")


def compared(plan, resource=None, **limits):
    return compare(level(plan, engine="reference", resource=resource), **limits)


def small_plan(shape, seed):
    chance = random.Random(seed)
    works = []
    for number in range(5):
        work = Work(str(number), chance.choice([0, 1, 1, 2, 3]), {"R1": chance.randint(0, 4)})
        if shape == "arcs":
            work = replace(work, arc=tuple(map(str, sorted(chance.sample(range(5), 2)))))
        elif shape == "matrix":
            work = replace(work, window=(chance.randint(0, 1), chance.randint(0, 2)))
        else:
            links = [
                Link(earlier.id, chance.choice(["FS", "SS", "FF", "SF"]), chance.randint(-1, 1))
                for earlier in works
                if chance.random() < 0.3
            ]
            work = replace(work, links=tuple(links))
        works.append(work)
    return Plan(tuple(works), shape=shape)


def hard_plan():
    """Works that may go anywhere in 60 units: a packing that no solver proves at once."""
    chance = random.Random(1)
    works = [
        Work(str(n), chance.randint(5, 40), {"R1": chance.randint(1000, 9000)}) for n in range(60)
    ]
    return Plan((*works, Work("deadline", 60, {})))


def lowest_by_trying_all(analysis, within_reserves):
    works, deadline = analysis.plan.works, analysis.critical_time
    peaks = []
    for times in product(*(range(deadline - work.duration + 1) for work in works)):
        starts = {work.id: time for work, time in zip(works, times, strict=True)}
        if not check_schedule(analysis, starts, within_reserves=within_reserves):
            loads = [
                sum(w.rates["R1"] for w in works if 0 <= time - starts[w.id] < w.duration)
                for time in range(deadline)
            ]
            peaks.append(max(loads, default=0))
    return min(peaks)


@pytest.mark.parametrize("shape", ["arcs", "predecessors", "matrix"])
def test_both_optima_equal_those_found_by_trying_every_schedule(shape):
    beaten = widened = 0
    for seed in range(60):
        found = compared(small_plan(shape, seed), effort=1)
        first, second = found.best_within_free_reserves, found.best_within_deadline
        assert first.proven and second.proven
        assert first.peak == lowest_by_trying_all(found.analysis, True), seed
        assert second.peak == lowest_by_trying_all(found.analysis, False), seed
        beaten += first.peak < found.efimov.peak
        widened += second.peak < first.peak
    assert beaten
    assert bool(widened) == (shape != "matrix")


def test_a_work_without_the_resource_moves_only_as_far_as_it_is_pushed():
    plan = Plan(
        (
            Work("first", 2, {"R1": 3}),
            Work("wait", 6, {}, links=(Link("first"),)),
            Work("second", 5, {"R1": 3}),
            Work("pushed", 1, {}, links=(Link("second"),)),
            Work("idle", 1, {}),
        )
    )
    starts = compared(plan).best_within_deadline.starts
    assert starts == {"first": 0, "wait": 2, "second": 2, "pushed": 7, "idle": 0}


def test_a_plan_that_uses_nothing_has_a_proven_peak_of_zero():
    best = compared(Plan((Work("a", 0, {"R1": 3}),))).best_within_deadline
    assert (best.peak, best.k, best.proven) == (0, 1.0, True)


def test_with_no_time_for_a_solution_the_methods_schedule_stands_with_a_bound():
    found = compared(hard_plan(), time_limit=1e-9)
    for best in (found.best_within_free_reserves, found.best_within_deadline):
        assert best.starts == found.efimov.starts
        assert best.bound == math.ceil(found.mean)
        assert not best.proven


def test_a_limit_on_effort_gives_the_same_answer_every_time():
    result = level(hard_plan(), engine="reference")
    first, again = (compare(result, time_limit=math.inf, effort=0.002) for _ in range(2))
    assert first == again
    assert not first.best_within_deadline.proven


def test_ctrl_c_stops_the_search_and_leaves_no_thread():
    def press(note):
        raise KeyboardInterrupt

    threads = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        compared(hard_plan(), time_limit=math.inf, progress=press)
    assert threading.active_count() == threads


def test_a_wrong_schedule_from_the_solver_is_caught(monkeypatch):
    from minsk1.optimum import solver

    monkeypatch.setattr(solver, "lowest_peak", lambda *_, **__: solver.Found({"a": 1}, 1))
    with pytest.raises(RunError, match="failed its check: work a"):
        compared(Plan((Work("a", 1, {"R1": 1}),)))


def test_several_kinds_at_once_are_refused():
    with pytest.raises(InputError, match="one resource"):
        compared(Plan((Work("a", 1, {"x": 1, "y": 1}),), resources=("x", "y")))


def test_published_networks_are_proven_and_in_order(shared):
    paths = sorted((shared / "corpus").glob("j30*.sm"))
    assert paths
    for path in paths:
        found = compared(load_plan(path), "R1", effort=1)
        first, second = found.best_within_free_reserves, found.best_within_deadline
        assert first.proven and second.proven
        assert found.mean <= second.peak <= first.peak <= found.efimov.peak <= found.initial.peak
