from itertools import product
from math import comb

from minsk1.planning.deck import Card
from minsk1.verify.campaign import scope_series, verify_series
from minsk1.verify.exhaustive import DEFAULT_CELLS, scope_decks, scope_size
from minsk1.verify.shrink import is_valid


def test_the_default_scope_has_over_a_million_decks():
    # For w works in n cells: where they stand, where the later start begins, and 21 shapes each.
    sizes = [comb(n, w) * (w + 1) * 21**w for n in range(DEFAULT_CELLS + 1) for w in range(n + 1)]
    assert scope_size(DEFAULT_CELLS) == sum(sizes) > 1_000_000


def test_the_scope_is_what_it_says_with_each_deck_once():
    shapes = [*product((0, 1, 2), (1, 2), (1, 2, 3)), (0, 0, 1), (0, 1, 0), (0, 0, 0)]

    def choices(number):
        return [None, *(Card(s, p, number, t, v) for s in (0, 1) for p, t, v in shapes)]

    every = [(), *product(choices(1)), *product(choices(2), choices(1))]
    decks = list(scope_decks(2))
    assert set(decks) == set(filter(is_valid, every))
    assert len(decks) == len(set(decks)) == scope_size(2)


def test_batches_cover_the_scope_without_overlap():
    batches = [scope_decks(2, first, first + 97) for first in range(0, scope_size(2), 97)]
    assert [deck for batch in batches for deck in batch] == list(scope_decks(2))


def test_the_engines_agree_on_every_deck_of_two_cells():
    tally = verify_series(scope_series(2))
    assert (tally.failure, tally.refused, tally.decks) == (None, [], scope_size(2))
