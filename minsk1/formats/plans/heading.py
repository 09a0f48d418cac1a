"""Finds the header among a table's first rows."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Row
from minsk1.formats.plans.vocabulary import meaning, time_unit, words

SEARCHED_ROWS = 50
MAX_COLUMNS = 1000
_SEARCHED_CELLS = 300  # of a row


class Heading(NamedTuple):
    """The likeliest header. `known` counts the different roles that its cells name."""

    known: int
    header: Row
    last_line: int  # the works begin after it

    @property
    def merit(self) -> tuple[int, int]:
        """For choosing among ways to split the same text."""
        return self.known, 0 if self.known else len(self.header.cells)


def find_heading(rows: Sequence[Row], source: Source) -> Heading:
    """The first row, or pair of rows, that names the most roles; else the first widest row."""
    if not rows:
        return Heading(0, Row(1, []), 0)
    named = {words(choice.partition("=")[2]) for choice in source.options.columns}
    named = {name for name in named if not name.isdigit()}
    candidates = (Heading(_known(row, named), row, last) for row, last in _candidates(rows))
    best = max(candidates, key=lambda heading: heading.known)
    if best.known >= 2:
        return best
    widest = max(rows, key=lambda row: len(row.cells))
    if any(cell.isdigit() for cell in widest.cells):
        return Heading(0, Row(rows[0].line, [""] * len(widest.cells)), 0)
    return Heading(0, widest, widest.line)


def split_heading(rows: Iterator[Row], source: Source) -> tuple[Heading, Iterator[Row]]:
    """The heading, and the rows below it, which are not read yet."""
    first = list(islice(rows, SEARCHED_ROWS))
    heading = find_heading(first, source)
    for row in first:
        if row.line < heading.header.line and sum(map(str.isdigit, row.cells)) >= 2:
            text = f"numbers above the header on line {heading.header.line} are not read"
            source.note(text, row.line, topic=text)
    return heading, (row for row in chain(first, rows) if row.line > heading.last_line)


def _candidates(rows: Sequence[Row]) -> Iterator[tuple[Row, int]]:
    for upper, lower in zip_longest(rows, rows[1:]):
        is_text = lower and not any(cell[:1].isdigit() for cell in lower.cells[:MAX_COLUMNS])
        if is_text and _holds_units(upper, lower):
            pairs = zip_longest(upper.cells, lower.cells, fillvalue="")
            yield Row(upper.line, [f"{a} ({b})" if b else a for a, b in pairs]), lower.line
        yield upper, upper.line
        if is_text and len(upper.cells) > 1 and _known(upper, set()):
            # Two tiers, as with "Код работы" over "i" and "j".
            pairs = zip_longest(upper.cells[:MAX_COLUMNS], lower.cells[:MAX_COLUMNS], fillvalue="")
            cells = [b if b and (meaning(b) or not meaning(a)) else a for a, b in pairs]
            if _known(Row(upper.line, cells), set()) > _known(lower, set()):
                yield Row(upper.line, cells), lower.line


def _holds_units(upper: Row, lower: Row) -> bool:
    return any(
        (said := meaning(a)) and said.role == "duration" and a != b and time_unit(b[:40])
        for a, b in zip(upper.cells[:MAX_COLUMNS], lower.cells, strict=False)
    )


def _known(row: Row, named: set[str]) -> int:
    cells = [cell for cell in row.cells[:_SEARCHED_CELLS] if cell and not cell[0].isdigit()]
    roles = {said.role for cell in cells if (said := meaning(cell))}
    return len(roles) + (sum(words(cell[:200]) in named for cell in cells) if named else 0)
