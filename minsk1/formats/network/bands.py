"""Puts a layout on the page. A long, low one is cut into bands, like lines of text."""

from collections.abc import Iterator
from itertools import count, pairwise, product
from math import sqrt
from string import ascii_lowercase
from typing import NamedTuple

from minsk1.formats.network.layout import Layout
from minsk1.formats.network.slots import Columns, Size, Slot

JOINT = Size(20, 7, 7)

_UNCUT_WIDTH = 2000
_PROPORTION = 1.6  # of width to height, aimed at when cutting
_BAND_SPACE = 56
_LEAST_GAP, _MOST_GAP = 28, 110


class Page(NamedTuple):
    right: float
    bottom: float
    runs: list[list[list[Slot]]]  # of each edge: its slots in each band that it crosses
    joints: dict[Slot, str]  # where a line leaves a band or enters the next, with its letter


def paginate(layout: Layout, left: float, top: float) -> Page:
    """Set every slot's x, and move its y into its band."""
    bands = _cut(layout)
    joints: dict[Slot, str] = {}
    bridges: dict[Slot, tuple[Slot, Slot]] = {}
    letters = _letters()
    for band, following in pairwise(bands):
        cut = [slot for slot in band[-1] if slot.after]
        for slot in cut:
            leaving, entering = (
                Slot(JOINT, 0, after=after, y=slot.y) for after in ({}, slot.after)
            )
            bridges[slot] = leaving, entering
            joints[leaving] = joints[entering] = next(letters)
        if cut:
            band.append([bridges[slot][0] for slot in cut])
            following.insert(0, [bridges[slot][1] for slot in cut])
    widths = [_set_across(band, left) for band in bands]
    bottom = top
    for band in bands:
        highest, lowest = _extent(band)
        for slot in (slot for column in band for slot in column):
            slot.y += top - highest
        bottom = top + lowest - highest
        top = bottom + _BAND_SPACE
    runs = [_runs(route, bridges) for route in layout.routes]
    return Page(max(widths, default=left), bottom, runs, joints)


def _cut(layout: Layout) -> list[Columns]:
    """Bands of about one width, each starting at a column of nodes."""
    if not layout.columns:
        return []
    width = _set_across(layout.columns, 0)
    highest, lowest = _extent(layout.columns)
    wanted = sqrt(width / (lowest - highest + _BAND_SPACE) / _PROPORTION)
    number = 1 if width <= _UNCUT_WIDTH else max(1, round(min(wanted, width / 1000)))
    starts = {int(node.x * number / width): node.column for node in _from_right(layout.nodes)}
    ends = [*sorted(starts.values()), len(layout.columns)]
    return [layout.columns[start:end] for start, end in pairwise(ends)]


def _from_right(nodes: list[Slot]) -> list[Slot]:
    return sorted(nodes, key=lambda node: -node.column)


def _set_across(columns: Columns, left: float) -> float:
    """Returns the right edge. Steep lines get a wider gap, to be told apart."""
    right = left
    for column in columns:
        reach = max((slot.size.width for slot in column), default=0) / 2
        for slot in column:
            slot.x, slot.reach = left + reach, reach
        right = left + 2 * reach
        rise = max((abs(head.y - slot.y) for slot in column for head in slot.after), default=0)
        left = right + round(min(_MOST_GAP, _LEAST_GAP + rise / 8))
    return right


def _extent(columns: Columns) -> tuple[float, float]:
    slots = [slot for column in columns for slot in column]
    return min(s.y - s.size.above for s in slots), max(s.y + s.size.below for s in slots)


def _runs(route: list[Slot], bridges: dict[Slot, tuple[Slot, Slot]]) -> list[list[Slot]]:
    runs = [[route[0]]]
    for tail, head in pairwise(route):
        if tail in bridges:
            leaving, entering = bridges[tail]
            runs[-1].append(leaving)
            runs.append([entering])
        runs[-1].append(head)
    return runs


def _letters() -> Iterator[str]:
    return ("".join(word) for size in count(1) for word in product(ascii_lowercase, repeat=size))
