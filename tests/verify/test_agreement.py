"""The machine and the reference agree, in all nine key settings."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.planning.deck import Card
from minsk1.planning.reference import level_deck
from minsk1.port.layout import STANDARD, Layout
from minsk1.port.loader import LARGEST_PRINTED
from minsk1.verify.generators import edge_cases, full_size_cases, random_case
from minsk1.verify.harness import ALL_SETTINGS, compare_deck


@st.composite
def layouts(draw):
    cuts = [0, *sorted(draw(st.sets(st.integers(1, 35), min_size=4, max_size=4))), 36]
    return Layout(*(cuts[field + 1] - cuts[field] for field in range(5)))


@st.composite
def decks(draw, layout):
    largest = Card(*((1 << width) - 1 for width in layout))
    largest = largest._replace(
        number=min(largest.number, LARGEST_PRINTED), rate=min(largest.rate, LARGEST_PRINTED // 9)
    )
    numbers = draw(st.lists(st.integers(1, largest.number), max_size=9, unique=True))
    start_times = st.integers(0, min(largest.start, draw(st.sampled_from([1, 4, 20]))))
    rates = st.integers(0, min(largest.rate, 4)) | st.just(largest.rate)
    gaps = st.lists(st.none(), max_size=2)
    deck = draw(gaps)
    for start, number in zip(sorted(draw(start_times) for _ in numbers), numbers, strict=True):
        reserve = draw(st.integers(0, min(largest.reserve, largest.start - start, 6)))
        duration = draw(st.integers(0, min(largest.duration, 4)))
        deck += [Card(start, reserve, number, duration, draw(rates)), *draw(gaps)]
    return deck


def test_there_are_nine_settings():
    assert len(set(ALL_SETTINGS)) == 9


@pytest.mark.parametrize("case", edge_cases() + full_size_cases(), ids=lambda case: case.label)
def test_edge_cases(case):
    assert compare_deck(case.deck, layout=case.layout) is None


@given(decks(STANDARD))
def test_any_deck_in_the_standard_widths(deck):
    assert compare_deck(deck) is None


@given(st.data(), layouts())
def test_any_deck_in_any_widths(data, layout):
    assert compare_deck(data.draw(decks(layout)), layout=layout) is None


def test_the_uncompiled_processor_agrees_too():
    case = random_case(0, 0)
    assert compare_deck(case.deck, layout=case.layout, compiled=False) is None


def test_random_decks_are_repeatable_and_give_the_method_work_to_do():
    cases = [random_case(7, index) for index in range(100)]
    assert cases[50] == random_case(7, 50) != random_case(8, 50)
    assert sum(len(level_deck(case.deck).passes) > 1 for case in cases) > 40
    assert sum(None in case.deck for case in cases) > 30
    assert sum(case.layout != STANDARD for case in cases) > 15
