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
_LEAST_GAP, _MOST_GAP = 26, 130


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
            bridges[slot] = _bridge(slot)
            joints.update(dict.fromkeys(bridges[slot], next(letters)))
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
    from_right = sorted(layout.nodes, key=lambda node: -node.column)
    starts = {int(node.x * number / width): node.column for node in from_right}
    ends = [*sorted(starts.values()), len(layout.columns)]
    return [layout.columns[start:end] for start, end in pairwise(ends)]


def _bridge(slot: Slot) -> tuple[Slot, Slot]:
    """Two joints: one takes over the slot's lines, in the next band."""
    leaving, entering = Slot(JOINT, y=slot.y), Slot(JOINT, y=slot.y, after=slot.after)
    for head in slot.after:
        head.before[entering] = head.before.pop(slot)
    slot.after = {leaving: False}
    return leaving, entering


def _set_across(columns: Columns, left: float) -> float:
    """Returns the right edge."""
    right = left
    for column in columns:
        reach = max((slot.size.width for slot in column), default=0) / 2
        for slot in column:
            slot.x, slot.reach = left + reach, reach
        right = left + 2 * reach
        left = right + _set_bends(column)
    return right


def _set_bends(column: list[Slot]) -> int:
    """Stagger the lines that climb or fall side by side. Returns the width that they need."""
    lines = [(tail, head) for tail in column for head in tail.after]
    needed = 0.0
    for tail, head in lines:
        way = 1 if head.y > tail.y else -1
        start, end = way * tail.y, way * head.y
        spans = ((way * one.y, way * other.y) for one, other in lines)
        beside = [span for span in spans if max(span[0], start) < min(span[1], end)]
        # The line that is furthest on its way must bend first.
        tail.bends[head] = (sum(span > (start, end) for span in beside) + 0.5) / (len(beside) or 1)
        needed = max(needed, (end - start) / 16 + 6 * len(beside))
    return round(min(_MOST_GAP, _LEAST_GAP + needed))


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
