from hypothesis import given
from hypothesis import strategies as st

from minsk1.planning.cost import Cost, common_time_unit, deck_cost
from minsk1.planning.deck import Card
from minsk1.planning.model import Link, Plan, Work
from minsk1.planning.reference import level_deck


def test_the_cost_of_five_works_that_can_stand_in_a_row():
    assert deck_cost([Card(0, 4, number, 1, 10) for number in range(1, 6)]) == Cost(5, 5, 5, 1)


@given(st.lists(st.tuples(*[st.integers(0, 6)] * 4), max_size=10))
def test_no_run_makes_more_passes_than_foretold(rows):
    deck = [Card(start, p, n, t, v) for n, (start, p, t, v) in enumerate(sorted(rows), 1)]
    assert len(level_deck(deck).passes) <= deck_cost(deck).passes


def test_lags_count_towards_the_common_unit():
    works = Work("a", 24, {}), Work("b", 48, {}, links=(Link("a", lag=-8),))
    assert common_time_unit(Plan(works)) == 8
