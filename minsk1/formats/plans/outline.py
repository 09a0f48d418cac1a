"""Dissolves the summary tasks of an outline, which only group other works."""

from collections.abc import Sequence
from dataclasses import replace

from minsk1.formats.plans.ids import whole_number
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Row
from minsk1.limits import MAX_LINKS
from minsk1.planning.model import Link, Work
from minsk1.planning.validation import check_count, listed, quoted

MAX_DEPTH = 99


def summary_rows(rows: Sequence[Row], column: int | None, source: Source) -> dict[int, range]:
    """For each row with deeper rows under it, the places of those rows."""
    if column is None:
        return {}
    summaries = {}
    open_rows: list[tuple[int, int]] = []
    for place, level in enumerate([*(_level(row, column, source) for row in rows), -1]):
        while open_rows and open_rows[-1][1] >= level:
            above, _ = open_rows.pop()
            if place > above + 1:
                summaries[above] = range(above + 1, place)
        open_rows.append((place, level))
    return summaries


def dissolve(works: list[Work], summaries: dict[int, range], source: Source) -> list[Work]:
    """The works without their summaries, whose links pass to the works inside them."""
    if not summaries:
        return works
    inside = {
        works[above].id: [works[place].id for place in places if place not in summaries]
        for above, places in summaries.items()
    }
    inherited: dict[str, list[Link]] = {work.id: [] for work in works}
    count = 0
    for work in works:
        if work.id in inside and work.rates:
            cause = f"the summary task {quoted(work.id)} uses a resource"
            raise source.error(f"{cause}; assign it to the works inside", work.line)
        for link in work.links:
            if (link.predecessor in inside and link.kind[0] == "S") or (
                work.id in inside and link.kind[1] == "F"
            ):
                cause = f"a {link.kind} link with a summary task does not say which work it binds"
                raise source.error(f"{cause}; link one of the works inside", work.line)
            tails = inside.get(link.predecessor, [link.predecessor])
            heads = inside.get(work.id, [work.id])
            count += len(tails) * len(heads)
            check_count(count, MAX_LINKS, "links", source.file, work.line)
            links = [replace(link, predecessor=tail) for tail in tails]
            for head in heads:
                inherited[head] += links
    names = listed([quoted(works[above].id) for above in sorted(summaries)], most=6)
    source.note(f"summary tasks are left out, and their links pass to the works inside: {names}")
    return [replace(w, links=tuple(inherited[w.id])) for w in works if w.id not in inside]


def _level(row: Row, column: int, source: Source) -> int:
    level = whole_number(row.cell(column)[:20])
    if level is None or int(level) > MAX_DEPTH:
        cause = f"the outline level {quoted(row.cell(column))} is not a number up to {MAX_DEPTH}"
        raise source.error(f"{cause}; --column ignore={column + 1} leaves levels out", row.line)
    return int(level)
