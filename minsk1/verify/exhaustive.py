"""Every deck of a small scope, in a fixed order that workers can share out."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, product

from minsk1.planning.deck import Card, Deck
from minsk1.text import counted

DEFAULT_CELLS = 4

STARTS = (0, 1)
RESERVES = (0, 1, 2)
DURATIONS = (1, 2)
RATES = (1, 2, 3)
EMPTY_WORKS = ((0, 0, 1), (0, 1, 0), (0, 0, 0))  # P, t, v: these are finished at once
SHAPES = (*product(RESERVES, DURATIONS, RATES), *EMPTY_WORKS)

# The start in each cell, None for a gap.
Outline = tuple[int | None, ...]


def describe_scope(cells: int) -> str:
    return (
        f"every deck of up to {counted(cells, 'cell')}, "
        "each a gap, a work with t = 0 or v = 0, or one with "
        f"t_н {_span(STARTS)}, P {_span(RESERVES)}, t {_span(DURATIONS)}, v {_span(RATES)}"
    )


def scope_size(cells: int) -> int:
    return sum(map(_outline_size, _outlines(cells)))


def scope_decks(cells: int, first: int = 0, end: int | None = None) -> Iterator[Deck]:
    """The decks from `first` up to `end`, shortest first."""
    passed = 0
    for outline in _outlines(cells):
        size = _outline_size(outline)
        stop = size if end is None else min(size, end - passed)
        for index in range(max(0, first - passed), stop):
            yield _fill(outline, index)
        passed += size


def _span(values: tuple[int, ...]) -> str:
    return f"{values[0]}-{values[-1]}"


def _outlines(cells: int) -> Iterator[Outline]:
    for length in range(cells + 1):
        for taken in product((False, True), repeat=length):
            for starts in map(iter, combinations_with_replacement(STARTS, sum(taken))):
                yield tuple(next(starts) if is_work else None for is_work in taken)


def _outline_size(outline: Outline) -> int:
    return int(len(SHAPES) ** sum(start is not None for start in outline))


def _fill(outline: Outline, index: int) -> Deck:
    deck: list[Card | None] = []
    for cell, start in enumerate(outline):
        if start is None:
            deck.append(None)
            continue
        index, shape = divmod(index, len(SHAPES))
        reserve, duration, rate = SHAPES[shape]
        # Numbers fall along the deck, so that ordering ties by N would be caught.
        deck.append(Card(start, reserve, len(outline) - cell, duration, rate))
    return tuple(deck)
