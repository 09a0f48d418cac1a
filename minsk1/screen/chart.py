"""R(t) as bars that grow against the limit, in front of R₀(t)."""

from collections.abc import Sequence
from dataclasses import replace

from rich.text import Text

from minsk1.console.leveling import Leveling
from minsk1.console.leveling.front import Fate
from minsk1.planning.deck import load_profile
from minsk1.screen import palette

_BLOCKS = " ▁▂▃▄▅▆▇█"
_LIMIT_LINE = "_"
_WIDEST_BAR = 4
_ROOM_FOR_LEGEND = 9
_LONGEST_PREVIEW = 100_000
_SHADOW = "on #343b46"


def draw_chart(state: Leveling, width: int, height: int) -> Text:
    if state.deck and state.horizon <= _LONGEST_PREVIEW:
        state = replace(state, profile=_as_dealt(state))
    growing, refused = _in_this_time_unit(state)
    values = [*state.profile, growing]
    top = max(*values, *state.first_profile, refused, 1)
    margin = max(len(str(top)), 2)
    legend = [_legend(state, margin)] if height >= _ROOM_FOR_LEGEND else []
    room, rows = width - margin - 1, height - 1 - len(legend)
    if room < 8 or rows < 2:
        return Text()
    times = _columns(max(state.horizon, len(state.profile), 1), room)
    limit = state.limit if state.limit and state.limit > 0 else None
    # The limit falls exactly between two rows, so that no bar within it seems to cross it.
    limit_row = min(max(rows * limit // top, 1), rows - 1) if limit else None
    unit = limit / limit_row if limit and limit_row else top / rows
    now = len(state.profile)

    lines = []
    for row in reversed(range(rows)):
        floor, at_limit = row * unit, row == limit_row
        if at_limit:
            line = Text.assemble((f"{limit:>{margin}}", palette.RED), ("│", palette.FAINT))
        else:
            label = "" if row < rows - 1 else "R" if limit or top == 1 else top
            line = Text.assemble((f"{label:>{margin}}│", palette.FAINT))
        for span in times:
            eighths = round(8 * (_highest(values, span) - floor) / unit)
            shadowed = (
                _highest(state.first_profile, span) > floor + unit * (not at_limit) / 2 + 1e-9
            )
            mark, colour = _BLOCKS[min(max(eighths, 0), 8)], palette.BLUE
            if now in span and growing >= _highest(values, span):
                colour = palette.AMBER
            if now in span and mark == " " and refused > floor + 1e-9:
                mark, colour = "▒", palette.RED
            elif mark == " " and at_limit:
                mark, colour = _LIMIT_LINE, palette.RED
            line.append(mark, f"{colour} {_SHADOW * shadowed}")
        lines.append(line)
    return Text("\n").join([*legend, *lines, _axis(times, margin)])


def _as_dealt(state: Leveling) -> tuple[int, ...]:
    """The deck's own R(t), to look at before the program has worked out any."""
    cards = (work.card for work in state.deck)
    return load_profile(((card.start, card.duration, card.rate) for card in cards), state.horizon)


def _legend(state: Leveling, margin: int) -> Text:
    entries = [("█", palette.BLUE, "R(t)")]
    if state.front:
        entries.append(("█", palette.AMBER, "sum"))
    if state.limit is not None:
        entries += [("▒", palette.RED, "no room"), (_LIMIT_LINE, palette.RED, "limit")]
    if state.first_profile:
        entries.append((" ", _SHADOW, "pass 0"))
    legend = Text(" " * (margin + 1))
    for mark, style, meaning in entries:
        legend.append(mark, style).append(f" {meaning}  ", palette.FAINT)
    return legend


def _in_this_time_unit(state: Leveling) -> tuple[int, int]:
    """The sum so far; and what it would come to with the work in hand, if that does not fit."""
    work = state.in_hand
    if work is None or work.sum_before is None:
        return 0, 0
    with_it = work.sum_before + work.card.rate
    if work.fate in (Fate.SHIFTED, Fate.BLOCKED):
        return work.sum_before, with_it
    return work.sum_before if work.fate is Fate.WEIGHED else with_it, 0


def _columns(horizon: int, room: int) -> list[range]:
    """The time units that each column stands for. A column of several shows their highest."""
    if horizon <= room:
        bar = min(room // horizon, _WIDEST_BAR)
        return [range(time, time + 1) for time in range(horizon) for _ in range(bar)]
    return [range(i * horizon // room, (i + 1) * horizon // room) for i in range(room)]


def _highest(values: Sequence[int], span: range) -> int:
    return max(values[span.start : span.stop], default=0)


def _axis(times: list[range], margin: int) -> Text:
    ticks = ""
    for column, span in enumerate(times):
        label = str(span.start)
        first_of_its_time = column == 0 or times[column - 1] != span
        room_before = column == 0 or column > len(ticks) + 2 * (len(span) > 1)
        if first_of_its_time and room_before and column + len(label) <= len(times):
            ticks = ticks.ljust(column) + label
    return Text(f"{'t':>{margin}} {ticks}", palette.FAINT)
