"""The pieces of a layered layout. Whatever takes room is a slot in a column."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Size(NamedTuple):
    """The room that a thing needs about the point through which its lines run."""

    width: float
    above: float
    below: float


LANE = Size(0, 0, 0)


@dataclass(eq=False, slots=True)
class Slot:
    """A node, an edge's label, or a lane by which edges pass a column."""

    size: Size
    column: int = 0
    # The slots joined to it in the next columns, and whether by a heavy edge.
    before: dict["Slot", bool] = field(default_factory=dict)
    after: dict["Slot", bool] = field(default_factory=dict)
    place: int = 0  # from the top of its column
    x: float = 0
    y: float = 0
    reach: float = 0  # half the column's width: beyond it, lines are free to bend
    bends: dict["Slot", float] = field(default_factory=dict)  # where in the gap, from 0 to 1


Columns = list[list[Slot]]
