from dataclasses import replace

import pytest

from minsk1.planning.analysis import analyse
from minsk1.planning.checker import check_profile, check_result, check_schedule
from minsk1.planning.model import Link, Plan, Work
from minsk1.planning.result import Conflict, PlanPass, ResourceResult, Result

# a lasts throughout; c has a reserve of 2 and is shifted clear of b.
WORKS = (Work("a", 4, {"R1": 1}), Work("b", 2, {"R1": 3}), Work("c", 2, {"R1": 2, "R2": 1}))
ANALYSIS = analyse(Plan(WORKS, ("R1", "R2")))
EARLY, LEVELED = {"a": 0, "b": 0, "c": 0}, {"a": 0, "b": 0, "c": 2}
BEFORE, AFTER = PlanPass((6, 6, 1, 1), {}), PlanPass((4, 4, 3, 3), {"c": 2})
R1 = ResourceResult("R1", (6, 4), 0.666666, 3.5, (BEFORE, AFTER), LEVELED)
R2 = ResourceResult("R2", (1,), 1.0, 0.5, (PlanPass((1, 1, 0, 0), {}),), EARLY)
RESULT = Result(ANALYSIS, "reference", (R1,), LEVELED)
DISPUTED = Result(ANALYSIS, "reference", (R1, R2), None, (Conflict("c", {"R1": 2, "R2": 0}),))


@pytest.mark.parametrize(
    ("kind", "lag", "earliest"),
    [("FS", 0, 8), ("FS", -2, 6), ("SS", 1, 6), ("FF", 1, 7), ("SF", 0, 3)],
)
def test_each_kind_of_link_is_kept_to_the_unit(kind, lag, earliest):
    link = Link("a", kind, lag)
    plan = Plan((Work("a", 3, {}), Work("b", 2, {}, links=(link,)), Work("long", 20, {})))

    def faults(start):
        return check_schedule(analyse(plan), {"a": 5, "b": start, "long": 0}, within_reserves=False)

    assert faults(earliest) == []
    (fault,) = faults(earliest - 1)
    assert f"{kind} link from a" in fault


def test_a_work_may_not_leave_an_event_before_the_last_one_reaches_it():
    arcs = {"a": ("1", "2", 1), "b": ("1", "2", 3), "c": ("2", "3", 2)}
    works = tuple(Work(id, t, {}, arc=(i, j)) for id, (i, j, t) in arcs.items())
    analysis = analyse(Plan(works, shape="arcs"))
    assert check_schedule(analysis, {"a": 2, "b": 0, "c": 3}) == []
    assert check_schedule(analysis, {"a": 3, "b": 0, "c": 3}, within_reserves=False) == [
        "work c leaves event 2 at 3, but work a reaches it only at 4"
    ]


def test_a_reserve_that_the_analysis_overstates_is_caught_by_the_link():
    analysis = analyse(Plan((Work("a", 1, {}), Work("b", 1, {}, links=(Link("a"),)))))
    wrong = replace(analysis, works=(replace(analysis.works[0], reserve=1), analysis.works[1]))
    assert "link from a" in check_schedule(wrong, {"a": 1, "b": 1})[0]


def test_an_overstated_critical_time_is_caught():
    assert "5 is not t_кр" in check_schedule(replace(ANALYSIS, critical_time=5), EARLY)[0]


def test_reserves_may_be_waived_but_the_windows_of_a_matrix_may_not():
    chain = (Work("a", 1, {}), Work("b", 1, {}, links=(Link("a"),)), Work("long", 5, {}))
    analysis, starts = analyse(Plan(chain)), {"a": 1, "b": 2, "long": 0}
    assert check_schedule(analysis, starts) == ["work a starts at 1, outside its reserve 0 to 0"]
    assert check_schedule(analysis, starts, within_reserves=False) == []
    matrix = Plan(
        (Work("a", 1, {}, window=(1, 1)), Work("b", 9, {}, window=(0, 0))), shape="matrix"
    )
    assert check_schedule(analyse(matrix), {"a": 3, "b": 0}, within_reserves=False)


@pytest.mark.parametrize(
    ("starts", "fault"),
    [
        ({"a": 0, "b": 0}, "work c has no start"),
        (EARLY | {"d": 0}, "d is not a work of the plan"),
        (EARLY | {"c": -1}, "work c starts at -1, before time 0"),
        (EARLY | {"c": 3}, "work c finishes at 5, after t_кр = 4"),
    ],
)
def test_faults_of_a_schedule(starts, fault):
    assert check_schedule(ANALYSIS, starts, within_reserves=False) == [fault]


@pytest.mark.parametrize(
    ("starts", "profile", "faults"),
    [
        (LEVELED, (4, 4, 3, 3), []),
        (LEVELED, (4, 4, 3, 2), ["R(3) is 2, but the works add up to 3"]),
        (LEVELED, (4, 4, 3), ["the profile covers 3 time units, but t_кр is 4"]),
        (EARLY | {"c": 3}, (4, 4, 1, 3), ["the works reach time 5, outside the profile"]),
    ],
)
def test_a_profile_is_the_sum_of_the_works(starts, profile, faults):
    assert check_profile(ANALYSIS, "R1", starts, profile) == faults


def test_sound_results_pass():
    assert check_result(RESULT) == check_result(DISPUTED) == []


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"k": 0.6667}, "K is 0.6667"),
        ({"k": float("nan")}, "K is nan"),
        ({"peaks": (6, 3)}, "the profiles have [6, 4]"),
        ({"peaks": (6, 6, 4)}, "do not fall"),
        ({"passes": ()}, "there is no pass"),
        ({"passes": (AFTER, AFTER)}, "pass 0 has no limit"),
        ({"passes": (BEFORE, PlanPass((4, 4, 4, 2), {"c": 2}))}, "pass 1: R(2) is 4"),
        ({"passes": (BEFORE, PlanPass((4, 4, 3, 3), {"c": 2, "b": 0}))}, "work b is listed"),
        ({"peaks": (6, 5, 4), "sampled": {1: {"c": 2}}}, "pass 1: the peak is 5, but"),
        ({"starts": EARLY}, "work c starts at 0, but at 2 in the last pass"),
    ],
)
def test_faults_of_one_kind(change, fault):
    assert fault in "\n".join(check_result(replace(RESULT, resources=(replace(R1, **change),))))


@pytest.mark.parametrize(
    ("result", "fault"),
    [
        (replace(RESULT, schedule=EARLY), "does not start work c at 2"),
        (replace(RESULT, schedule=None), "the kinds agree, yet"),
        (replace(DISPUTED, schedule=LEVELED), "the kinds disagree, yet"),
        (replace(DISPUTED, conflicts=()), "the conflicts listed"),
    ],
)
def test_faults_of_the_merge(result, fault):
    assert fault in "\n".join(check_result(result))
