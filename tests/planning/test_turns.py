from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import minsk1
from minsk1 import InputError, Plan
from minsk1.planning.checker import check_result
from minsk1.planning.result import PlanPass
from minsk1.planning.turns import order_of_turns
from tests.formats.results.plans import matrix, rising

ENGINES = pytest.mark.parametrize("engine", ["machine", "reference"])


@ENGINES
def test_a_later_kind_keeps_earlier_starts_and_is_measured_from_the_early_ones(engine):
    result = minsk1.level(rising(), engine=engine, in_turn=["crew"])
    crew, crane = result.resources
    assert result.schedule == crane.starts == {"a": 0, "b": 1, "c": 1, "d": 2}
    assert (crew.peaks, crew.k, crew.shifted) == ((4, 2), 0.5, {"b": 1})
    assert (crane.peaks, crane.k, crane.shifted) == ((7, 6), 1.5, {"d": 2})
    assert (crane.profile_before, crane.profile_after) == ((3, 4, 0), (0, 6, 1))
    assert crane.held == {"a": 0, "b": 1}


@ENGINES
def test_the_order_decides(engine):
    result = minsk1.level(rising(), engine=engine, in_turn="CRANE")
    assert [(kind.name, kind.k) for kind in result.resources] == [("crane", 0.75), ("crew", 1)]
    assert result.schedule == {"a": 0, "b": 0, "c": 1, "d": 2}


SMALL = st.integers(0, 4)


@given(st.lists(st.tuples(*[SMALL] * 6), min_size=1, max_size=12), st.permutations("xyz"))
def test_both_engines_always_give_the_same_one_schedule(rows, order):
    plan = matrix(*((f"w{n}", *row) for n, row in enumerate(rows)), resources=tuple("xyz"))
    machine, reference = (
        minsk1.level(plan, engine=engine, in_turn=order) for engine in ("machine", "reference")
    )
    assert machine.schedule == reference.schedule is not None
    assert [kind.k for kind in machine.resources] == [kind.k for kind in reference.resources]
    assert machine.resources[0] == minsk1.level(plan, resource=order[0]).resources[0]


@pytest.mark.parametrize(
    ("names", "order"),
    [("b, a", ["b", "a", "c,d"]), ("c,d", ["c,d", "a", "b"]), ("", ["a", "b", "c,d"])],
)
def test_kinds_not_named_follow_in_the_plans_order(names, order):
    assert list(order_of_turns(Plan((), ("a", "b", "c,d")), names)) == order


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"in_turn": "crew,Crew"}, "named twice"),
        ({"in_turn": "truck"}, "the plan has crew, crane"),
        ({"in_turn": True, "resource": "crew"}, "choose either"),
    ],
)
def test_bad_turns_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        minsk1.level(rising(), **options)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"held": {"a": 0}}, "the works held are not"),
        ({"k": 6 / 7}, "the peak went from 4 to 6"),
        ({"early_profile": None, "k": 6 / 7}, "before leveling: R(0) is 0"),
        ({"starts": {"a": 0, "b": 0, "c": 1, "d": 2}}, "work b starts at 0"),
        ({"passes": (PlanPass((0, 7, 0), {}), PlanPass((3, 4, 0), {"b": 0}))}, "b is listed"),
    ],
)
def test_the_checker_finds_a_turn_that_breaks_the_rules(change, fault):
    result = minsk1.level(rising(), engine="reference", in_turn=True)
    crew, crane = result.resources
    spoilt = replace(result, resources=(crew, replace(crane, **change)))
    assert fault in "\n".join(check_result(spoilt))
