"""Orders each column so that few lines cross: sweeps by mean neighbour, then swaps."""

from bisect import bisect_right
from random import Random

from minsk1.formats.network.slots import Columns, Slot

_SWEEPS = 4
_MOST_TRIES = 40
_EFFORT = 12_000  # lines times tries: a count, not a clock, so that a plan has one picture


def untangle(columns: Columns) -> None:
    """Keep the best of several tries. The first starts from the given order, and wins ties."""
    lines = sum(len(slot.after) for column in columns for slot in column)
    shuffle = Random(0).shuffle
    best, fewest = columns, lines**2 + 1
    for _ in range(max(1, min(_MOST_TRIES, _EFFORT // (lines + 1)))):
        for sweep in range(_SWEEPS):
            _sweep(columns, forwards=sweep % 2 == 0)
            _swap_neighbours(columns, least_gain=0)
            _swap_neighbours(columns, least_gain=1)
            if (count := crossings(columns)) < fewest:
                best, fewest = [list(column) for column in columns], count
        if not fewest:
            break
        for column in columns:
            shuffle(column)
    columns[:] = best
    for column in columns:
        _number(column)


def crossings(columns: Columns) -> int:
    count = 0
    for column in columns:
        ends: list[int] = []
        for slot in column:
            for end in sorted(other.place for other in slot.after):
                place = bisect_right(ends, end)
                count += len(ends) - place
                ends.insert(place, end)
    return count


def _sweep(columns: Columns, forwards: bool) -> None:
    for column in columns if forwards else reversed(columns):
        means = {
            slot: sum(other.place for other in others) / len(others)
            for slot in column
            if (others := slot.before if forwards else slot.after)
        }
        # A slot with no neighbour on that side keeps its place.
        moved = iter(sorted(means, key=means.__getitem__))
        column[:] = [next(moved) if slot in means else slot for slot in column]
        _number(column)


def _swap_neighbours(columns: Columns, least_gain: int) -> None:
    """Swaps that gain nothing move a crossing along, to where another swap may undo it."""
    for column in columns + columns[::-1]:
        for start in range(1, len(column)):
            place = start
            while place and _gain(column[place - 1], column[place]) >= least_gain:
                column[place - 1], column[place] = column[place], column[place - 1]
                place -= 1
        _number(column)


def _gain(upper: Slot, lower: Slot) -> int:
    """How many crossings fewer there are if the two change places."""
    gain = 0
    for uppers, lowers in (upper.before, lower.before), (upper.after, lower.after):
        for one in uppers:
            for other in lowers:
                gain += (one.place > other.place) - (one.place < other.place)
    return gain


def _number(column: list[Slot]) -> None:
    for place, slot in enumerate(column):
        slot.place = place
