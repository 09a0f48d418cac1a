"""Arrows through the slots of a layout."""

from itertools import pairwise
from math import copysign, hypot

from minsk1.formats.network.marks import MUTED, RED, Mark, Outline, Point, Step, polyline
from minsk1.formats.network.slots import Slot

# A line through a column: where it enters, and where it leaves.
_Stretch = tuple[Point, Point]

_HEAD_LENGTH = 9


def arrow(runs: list[list[Slot]], critical: bool, radius: float = 0) -> tuple[Outline, Outline]:
    """A line and its head, between boxes or, given their radius, between circles."""
    stretches = [[_level(slot) for slot in run] for run in runs]
    first, last = runs[0], runs[-1]
    if radius:
        stretches[0][0] = _spoke(first[0], first[1], first[0].after, radius)
        stretches[-1][-1] = _spoke(last[-1], last[-2], last[-1].before, radius)[::-1]
    else:
        start, end = stretches[0][0][1], stretches[-1][-1][0]
        stretches[0][0], stretches[-1][-1] = (start, start), (end, end)
    entry, tip = stretches[-1][-1]
    along = _direction((entry, tip))
    # The line stops inside its head, or a thick one would blunt the tip.
    stop = _moved(tip, along, 2 - _HEAD_LENGTH)
    stretches[-1][-1] = (min(entry, _moved(stop, along, -1)), stop)
    steps = [step for run in zip(runs, stretches, strict=True) for step in _through(*run)]
    return _stroke(steps, critical), _head(tip, along, critical)


def sample_arrow(x: float, y: float, critical: bool = False, dashed: bool = False) -> list[Mark]:
    line = _stroke(polyline((x, y), (x + 29, y)), critical)
    return [line._replace(dashed=dashed), _head((x + 36, y), (1, 0), critical)]


def _stroke(steps: list[Step], critical: bool) -> Outline:
    return Outline(steps, RED, 3) if critical else Outline(steps, MUTED, 1.1)


def _level(slot: Slot) -> _Stretch:
    return (slot.x - slot.reach, slot.y), (slot.x + slot.reach, slot.y)


def _spoke(circle: Slot, towards: Slot, fellows: dict[Slot, bool], radius: float) -> _Stretch:
    """From a circle's rim to its column's edge. The spokes of one side fan out in order."""
    rise = towards.y - circle.y
    rises = [abs(o.y - circle.y) for o in fellows if (o.y - circle.y) * rise > 0] or [0]
    share = sum(other <= abs(rise) for other in rises) / (len(rises) + 0.4)
    offset = copysign(min(1.25 * radius * share, 0.55 * abs(rise)), rise)
    edge = circle.x + copysign(circle.reach, towards.x - circle.x), circle.y + offset
    centre = circle.x, circle.y
    return _moved(centre, _direction((centre, edge)), radius), edge


def _through(slots: list[Slot], stretches: list[_Stretch]) -> list[Step]:
    steps = polyline(*stretches[0])
    for (tail, head), (one, other) in zip(pairwise(slots), pairwise(stretches), strict=True):
        start, end = one[1], other[0]
        gap = end[0] - start[0]
        pull = gap * (0.05 + 0.9 * tail.bends[head])
        controls = _moved(start, _direction(one), pull), _moved(end, _direction(other), pull - gap)
        if start[1] != end[1]:
            steps.append(("C", (*controls, end)))
        elif steps[-1][0] == "L" and one[0][1] == other[1][1]:
            steps.pop()  # one level line needs no points along the way
        steps.append(("L", (other[1],)))
    return steps


def _head(tip: Point, along: Point, critical: bool) -> Outline:
    base, across = _moved(tip, along, -_HEAD_LENGTH), (-along[1], along[0])
    half = 5 if critical else 3.4
    corners = polyline(tip, _moved(base, across, half), _moved(base, across, -half))
    return Outline([*corners, ("Z", ())], fill=RED if critical else MUTED)


def _direction(stretch: _Stretch) -> Point:
    (x, y), (to_x, to_y) = stretch
    length = hypot(to_x - x, to_y - y)
    return ((to_x - x) / length, (to_y - y) / length) if length else (1, 0)


def _moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance
