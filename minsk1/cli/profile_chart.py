"""A resource profile as a bar chart of characters."""

from collections.abc import Sequence
from itertools import pairwise

from minsk1.formats.results.shapes import column_span, round_interval

# From an empty character cell to a full one.
BLOCKS = " ▁▂▃▄▅▆▇█"
ASCII_BLOCKS = " .#"
TALLEST = 8
WIDEST_BAR = 4


class ProfileChart:
    """Draws profiles of one horizon to one scale, in lines no longer than `width`."""

    def __init__(self, horizon: int, top: int, width: int, *, ascii_only: bool) -> None:
        self._horizon = horizon
        self._blocks = ASCII_BLOCKS if ascii_only else BLOCKS
        self._wall, self._corner, self._floor, self._tick = "|+-+" if ascii_only else "│└─┬"
        self._row_value = column_span(top, TALLEST)
        self._rows = column_span(top, self._row_value)
        self._margin = len(str(self._rows * self._row_value)) + 1
        room = max(1, width - self._margin - 2)
        self.span = column_span(horizon, room)  # the most time units in a column
        self._length = horizon * min(WIDEST_BAR, room // horizon) if horizon <= room else room

    def rows(self, profile: Sequence[int]) -> list[tuple[str, str]]:
        """Each line as its scale and its bars, from the top down to the time axis."""
        steps = len(self._blocks) - 1
        # Rounded up, so that a small load never looks like none.
        heights = [-(-value * steps // self._row_value) for value in self._columns(profile)]
        lines = []
        for row in reversed(range(self._rows)):
            fills = (min(steps, max(0, height - row * steps)) for height in heights)
            bars = "".join(self._blocks[fill] for fill in fills)
            scale = f"{(row + 1) * self._row_value:>{self._margin}} {self._wall}"
            lines.append((scale, bars.rstrip()))
        return lines + [(line, "") for line in self._time_axis()]

    def _columns(self, profile: Sequence[int]) -> list[int]:
        """The highest load that falls in each column, so that no peak is lost."""
        edges = [column * self._horizon // self._length for column in range(self._length + 1)]
        return [max(profile[left : max(right, left + 1)]) for left, right in pairwise(edges)]

    def _time_axis(self) -> list[str]:
        floor = [self._floor] * self._length
        numbers = ""
        label_room = len(str(self._horizon)) + 4
        interval = round_interval(label_room * self._horizon / self._length)
        for time in range(0, self._horizon, interval):
            place = -(-time * self._length // self._horizon)
            if place + len(str(time)) <= self._length:
                floor[place] = self._tick
                numbers = numbers.ljust(place) + str(time)
        indent = " " * (self._margin + 1)
        return [indent + self._corner + "".join(floor), f"{indent} {numbers}"]
