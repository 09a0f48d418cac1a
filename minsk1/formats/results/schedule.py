"""The schedule as a table, and that table as CSV."""

import csv
import io
from collections.abc import Iterator, Mapping

from minsk1.planning.result import Result
from minsk1.text import printable

Cell = str | int | float | None

_FORMULA_SIGNS = ("=", "+", "-", "@")


def schedule_rows(result: Result) -> Iterator[list[Cell]]:
    """The header, then a row a work in the plan's order.

    Where kinds conflict there is no `start` column, only one for each kind.
    """
    kinds = [kind.name for kind in result.resources]
    schedules = _schedules(result)
    in_conflict = {conflict.id for conflict in result.conflicts}
    yield [
        "id",
        "name",
        *(f"{field}{ending}" for ending in schedules for field in ("start", "finish", "shift")),
        *(["conflict"] if in_conflict else []),
        "duration",
        *(["rate"] if len(kinds) == 1 else [f"rate_{kind}" for kind in kinds]),
        *("early_start", "reserve", "total_reserve", "critical"),
    ]
    for timed in result.analysis.works:
        work = timed.work
        row: list[Cell] = [work.id, work.name]
        for starts in schedules.values():
            start = starts[work.id]
            row += [start, start + work.duration, start - timed.early_start]
        if in_conflict:
            row.append(_yes_or_no(work.id in in_conflict))
        row += [work.duration, *(work.rates.get(kind, 0) for kind in kinds)]
        row += [timed.early_start, timed.reserve, timed.total_reserve]
        row.append(None if timed.total_reserve is None else _yes_or_no(timed.total_reserve == 0))
        yield row


def schedule_csv(result: Result) -> bytes:
    stream = io.StringIO()
    csv.writer(stream).writerows(map(_inert, row) for row in schedule_rows(result))
    text = stream.getvalue()
    # Excel takes a file for UTF-8 only by its mark; plain ASCII is better off without one.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def looks_like_formula(text: str) -> bool:
    return text.lstrip().startswith(_FORMULA_SIGNS)


def _schedules(result: Result) -> dict[str, Mapping[str, int]]:
    """The starts to list, by the ending of their columns' names."""
    if result.schedule is not None:
        return {"": result.schedule}
    return {f"_{kind.name}": kind.starts for kind in result.resources}


def _yes_or_no(truth: bool) -> str:
    return "yes" if truth else "no"


def _inert(cell: Cell) -> Cell:
    """CSV has no types: only a leading apostrophe keeps a spreadsheet from running a name."""
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return f"'{text}" if looks_like_formula(text) else text
