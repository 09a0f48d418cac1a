"""Gives each slot its y: the heavy path and the long lines straight, and the rest close by."""

from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import fmean

from minsk1.formats.network.slots import LANE, Columns, Slot

_SPACE = 14
_ROUNDS = 20
_GRAVITY = 0.25  # the share of a row's pull that goes to the middle, to keep the picture low
_MOST_NUDGE = 50  # a line that rises more is left to bend: leveling it would push others away

_Row = tuple[Slot, ...]  # slots in successive columns that share one y


def set_heights(columns: Columns) -> None:
    """The first round levels the heavy lines; each later one, those that came out nearly level."""
    for nudge in 0, _MOST_NUDGE / 2, _MOST_NUDGE:
        _settle(columns, _rows(columns, nudge))


def _settle(columns: Columns, row_of: dict[Slot, _Row]) -> None:
    above: dict[_Row, list[tuple[_Row, float]]] = {row: [] for row in row_of.values()}
    below: dict[_Row, list[tuple[_Row, float]]] = {row: [] for row in above}
    for column in columns:
        for upper, lower in pairwise(column):
            distance = upper.size.below + _SPACE + lower.size.above
            above[row_of[lower]].append((row_of[upper], distance))
            below[row_of[upper]].append((row_of[lower], distance))
    # Rows never cross, so they can be listed from the top down.
    sorter = TopologicalSorter({row: [other for other, _ in above[row]] for row in above})
    rows = list(sorter.static_order())
    from_top, from_bottom = _packed(rows, above), _packed(rows[::-1], below)
    y = {row: (from_top[row] - from_bottom[row]) / 2 for row in rows}
    joined = {
        row: [row_of[o] for slot in row for o in (*slot.before, *slot.after) if o not in row]
        for row in rows
    }
    spine = [row_of[slot] for slot in row_of if any(slot.after.values())] or rows
    for _ in range(_ROUNDS):
        middle = fmean(y[row] for row in spine) if rows else 0
        rows.reverse()
        for row in rows:
            wanted = fmean(y[other] for other in joined[row]) if joined[row] else middle
            wanted += _GRAVITY * (middle - wanted)
            wanted = max([wanted, *(y[other] + distance for other, distance in above[row])])
            y[row] = min([wanted, *(y[other] - distance for other, distance in below[row])])
    for slot, row in row_of.items():
        slot.y = round(y[row])


def _rows(columns: Columns, nudge: float) -> dict[Slot, _Row]:
    """Between each two columns, level the lines that matter most and do not cross."""
    following: dict[Slot, Slot] = {}
    for column in columns:
        level: list[tuple[Slot, Slot]] = []
        lines = [
            (tail, head)
            for tail in column
            for head, heavy in tail.after.items()
            if heavy or abs(tail.y - head.y) < nudge * (2 if tail.size is head.size is LANE else 1)
        ]
        for tail, head in sorted(lines, key=lambda line: _claim(*line), reverse=True):
            if all((tail.place - a.place) * (head.place - b.place) > 0 for a, b in level):
                level.append((tail, head))
        following.update(level)
    row_of: dict[Slot, _Row] = {}
    for slot in (slot for column in columns for slot in column if slot not in row_of):
        row = [slot]
        while row[-1] in following:
            row.append(following[row[-1]])
        row_of.update(dict.fromkeys(row, tuple(row)))
    return row_of


def _claim(tail: Slot, head: Slot) -> tuple[float, ...]:
    """The reasons for a line to be level, the strongest first."""
    return (
        tail.after[head],
        tail.size is head.size is LANE,
        len(tail.after) == len(head.before) == 1,
        -abs(tail.y - head.y),
    )


def _packed(rows: list[_Row], earlier: dict[_Row, list[tuple[_Row, float]]]) -> dict[_Row, float]:
    offsets: dict[_Row, float] = {}
    for row in rows:
        offsets[row] = max((offsets[other] + gap for other, gap in earlier[row]), default=0)
    return offsets
