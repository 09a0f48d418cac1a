"""What every picture of a result draws: profiles cut down to size, Gantt bars and their labels."""

from collections.abc import Collection, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from minsk1.planning.model import Analysis, Work
from minsk1.text import labelled, printable


class Bar(NamedTuple):
    """One row of a Gantt chart, before any shift."""

    work: Work
    early_start: int
    reserve: int
    critical: bool  # never, in a plan without links: its critical path is not known
    rate: int  # summed over the kinds that the chart is about


def gantt_bars(analysis: Analysis, kinds: Collection[str]) -> list[Bar]:
    """A bar for each work, in order of early start."""
    return [
        Bar(
            timed.work,
            timed.early_start,
            timed.reserve,
            timed.total_reserve == 0,
            sum(rate for kind, rate in timed.work.rates.items() if kind in kinds),
        )
        for timed in sorted(analysis.works, key=lambda timed: timed.early_start)
    ]


def column_span(horizon: int, columns: int) -> int:
    """How many time units one column must stand for, if there are to be at most `columns`."""
    return max(1, -(-horizon // columns))


def round_interval(least: float) -> int:
    """The first of 1, 2, 5, 10, 20... that is no less than `least`: a step between ticks."""
    rounds = (int(digit * 10**power) for power in count() for digit in (1, 2, 5))
    return next(interval for interval in rounds if interval >= least)


def envelope(profile: Sequence[int], span: int) -> list[int]:
    """The highest value of each `span` time units, so that no peak is lost in a picture."""
    return [max(profile[time : time + span]) for time in range(0, len(profile), span)]


def shortened(text: str, length: int) -> str:
    """A user's text, harmless and no longer than `length`."""
    shown = printable(text[: length + 1])
    return shown if len(shown) <= length else shown[: length - 3] + "..."


def work_label(work: Work, length: int) -> str:
    return shortened(labelled(work.id, work.name), length)


def plan_title(analysis: Analysis) -> str:
    """The file's name without its folder, which is nobody else's business."""
    source = analysis.plan.source
    return "Plan" if source in ("", "-") else shortened(Path(source).name, 60)
