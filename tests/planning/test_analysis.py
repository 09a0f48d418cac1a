import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.errors import InputError
from minsk1.planning.analysis import analyse, critical_path, events
from minsk1.planning.model import Link, Plan, Work


def arcs(*triples):
    works = (Work(f"{i}-{j}", t, {}, arc=(str(i), str(j))) for i, j, t in triples)
    return Plan(tuple(works), shape="arcs")


def linked(**works):
    return Plan(tuple(Work(id, t, {}, links=tuple(links)) for id, (t, *links) in works.items()))


def times(analysis):
    return {
        timed.work.id: (timed.early_start, timed.total_reserve, timed.reserve, timed.free_reserve)
        for timed in analysis.works
    }


def test_the_three_reserves_differ_as_the_paper_defines_them():
    analysis = analyse(arcs((1, 2, 1), (2, 3, 1), (1, 3, 7), (2, 4, 6), (3, 4, 1), (1, 4, 10)))
    assert analysis.critical_time == 10
    assert events(analysis) == [("1", 0, 0), ("2", 1, 4), ("3", 7, 9), ("4", 10, 10)]
    assert times(analysis)["2-3"] == (1, 7, 5, 2)
    assert times(analysis)["1-2"] == (0, 3, 0, 0)
    assert critical_path(analysis) == ["1-4"]


def test_all_final_events_count_as_one():
    assert times(analyse(arcs((1, 2, 5), (1, 3, 2))))["1-3"] == (0, 3, 3, 3)


@pytest.mark.parametrize(
    ("kind", "lag", "start"),
    [("FS", 2, 7), ("FS", -1, 4), ("SS", 1, 1), ("FF", 1, 3), ("SF", 4, 1), ("SS", -9, 0)],
)
def test_each_kind_of_link(kind, lag, start):
    assert analyse(linked(a=[5], b=[3, Link("a", kind, lag)])).works[1].early_start == start


def test_a_matrix_lasts_to_the_end_of_its_reserves():
    analysis = analyse(Plan((Work("a", 2, {}, window=(1, 4)),), shape="matrix"))
    assert (analysis.critical_time, times(analysis)) == (7, {"a": (1, None, 4, None)})
    assert critical_path(analysis) == events(analysis) == []


def test_an_empty_plan():
    analysis = analyse(Plan(()))
    assert (analysis.critical_time, analysis.works, critical_path(analysis)) == (0, (), [])


@st.composite
def networks(draw):
    works = []
    for n in range(draw(st.integers(1, 7))):
        kinds = st.sampled_from(["FS", "SS", "FF", "SF"])
        link = st.builds(Link, st.sampled_from("0123456"[: n or 1]), kinds, st.integers(-4, 4))
        links = draw(st.lists(link, max_size=3 if n else 0))
        works.append(Work(str(n), draw(st.integers(0, 5)), {}, links=tuple(links)))
    return Plan(tuple(draw(st.permutations(works))))


def holds(analysis, starts):
    """Whether a schedule keeps time 0, the critical time and every link."""
    ends = {w.id: {"S": starts[w.id], "F": starts[w.id] + w.duration} for w in analysis.plan.works}
    return all(
        end["S"] >= 0 and end["F"] <= analysis.critical_time for end in ends.values()
    ) and all(
        ends[link.predecessor][link.kind[0]] + link.lag <= ends[work.id][link.kind[1]]
        for work in analysis.plan.works
        for link in work.links
    )


@given(networks(), st.randoms(use_true_random=False))
def test_the_reserves_can_be_used_together_and_none_could_be_larger(plan, generator):
    analysis = analyse(plan)
    early = {t.work.id: t.early_start for t in analysis.works}
    late = {t.work.id: t.early_start + t.total_reserve for t in analysis.works}
    used = {t.work.id: t.early_start + generator.randint(0, t.reserve) for t in analysis.works}
    assert holds(analysis, early) and holds(analysis, late) and holds(analysis, used)
    for timed in analysis.works:
        id = timed.work.id
        assert not holds(analysis, early | {id: early[id] - 1})
        assert holds(analysis, early | {id: early[id] + timed.reserve})
        assert not holds(analysis, early | {id: early[id] + timed.reserve + 1})
        assert not holds(analysis, late | {id: late[id] + 1})
        assert 0 <= timed.free_reserve <= timed.reserve <= timed.total_reserve
    path = critical_path(analysis)
    assert early[path[0]] == 0
    assert all(early[id] == late[id] for id in path)


@given(st.dictionaries(st.tuples(st.integers(1, 4), st.integers(1, 3)), st.integers(0, 5)))
def test_arcs_and_the_same_network_by_predecessors_agree(steps):
    triples = [(i, i + step, t) for (i, step), t in steps.items()] + [
        (0, n, 1) for n in range(1, 5)
    ]
    by_links = {
        f"{i}-{j}": [t, *(Link(f"{a}-{b}") for a, b, _ in triples if b == i)] for i, j, t in triples
    }
    assert times(analyse(arcs(*triples))) == times(analyse(linked(**by_links)))


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (arcs((0, 1, 1), (1, 2, 1), (2, 3, 1), (2, 1, 1)), r"2 works\): (1-2|2-1) -> \S+ -> \1$"),
        (arcs((1, 1, 0)), "a work follows itself.*1-1"),
        (linked(z=[1, Link("a")], a=[1, Link("a", "SS")]), "itself.: a -> a$"),
        (linked(dig=[1], b=[1, Link("dug")]), 'did you mean "dig"'),
        (linked(a=[600_000], b=[600_000, Link("a")]), "critical time 1,200,000 is past the limit"),
        (Plan((Work("a", 1, {"R9": 1}),)), "not among the plan's resources"),
        (Plan((Work("a", 1, {}),), shape="arcs"), "has no events"),
        (Plan((Work("a", 10**6, {}),), tuple(map(str, range(20)))), "past the limit of 20,000,000"),
    ],
)
def test_a_plan_with_no_analysis_is_refused(plan, message):
    with pytest.raises(InputError, match=message):
        analyse(plan)


def test_a_long_chain_does_not_recurse_and_a_long_cycle_is_told_briefly():
    chain = [(n, n + 1, 1) for n in range(20_000)]
    assert len(critical_path(analyse(arcs(*chain)))) == 20_000
    with pytest.raises(InputError, match="20,001 works") as refused:
        analyse(arcs(*chain, (20_000, 0, 1)))
    assert len(str(refused.value)) < 500
