"""The state of a leveling run as plain text."""

from collections.abc import Iterator
from textwrap import wrap

from minsk1.console.debugger import Debugger
from minsk1.console.leveling.state import Leveling, read_leveling
from minsk1.console.leveling.story import heading, story
from minsk1.text import fitted, text_width

_WIDTH = 79
_COLUMNS = ("N", "work", "t_н", "P", "t", "v", "sum", "now")
_NAME, _SUM, _FATE = 1, 6, 7
_NARROWEST_NAME = 6


def describe(debugger: Debugger) -> list[str]:
    state = read_leveling(debugger)
    lines = [heading(state), f"Step: {state.step}"]
    lines += front_table(state, _WIDTH) if state.front else ["The front is empty."]
    for title, values in (("R(t) so far", state.profile), ("Peaks so far", state.peaks)):
        if values:
            lines += wrap(f"{title}: {' '.join(map(str, values))}", _WIDTH, subsequent_indent="  ")
    return lines + wrap(story(state), _WIDTH)


def front_table(state: Leveling, width: int) -> list[str]:
    """The column headings, then a row a work. Names give way where the width is short.

    Before the first pass it shows the deck, and has no columns for the walk.
    """
    works = state.deck or state.front
    rows: list[tuple[str, ...]] = [_COLUMNS]
    for work in works:
        start, reserve, number, duration, rate = map(str, work.card)
        arithmetic = work.arithmetic(state.limit)
        rows.append((number, work.name, start, reserve, duration, rate, arithmetic, work.fate))
    widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]
    # Room is kept for the columns that fill during the walk, so that the table holds still.
    widths[_SUM], widths[_FATE] = max(widths[_SUM], len("10+4=14")), len("under way")
    if state.deck:
        rows, widths = [row[:_SUM] for row in rows], widths[:_SUM]
    spare = width - sum(widths) - len(widths)
    widths[_NAME] = max(widths[_NAME] + min(spare, 0), _NARROWEST_NAME)
    gap = " " * (1 + (spare >= len(widths)))
    marks = [" ", *(">" if work.in_hand else " " for work in works)]
    return [
        (mark + gap.join(_cells(row, widths))).rstrip()
        for mark, row in zip(marks, rows, strict=True)
    ]


def _cells(row: tuple[str, ...], widths: list[int]) -> Iterator[str]:
    return (
        fitted(text, width) if column in (_NAME, _SUM, _FATE) else text.rjust(width)
        for column, (text, width) in enumerate(zip(row, widths, strict=True))
    )
