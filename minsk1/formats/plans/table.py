"""A table of text cells: what CSV, aligned text and workbooks all become."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from minsk1.formats.plans.source import Source
from minsk1.limits import MAX_WORKS
from minsk1.planning.validation import check_count

MAX_LINES = 1_048_576  # as in Excel
MAX_CELLS = 5_000_000

_PLAIN = {
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad")),  # invisible
    **{wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F) if chr(wide).isalnum()},
    0xA0: ord(" "),
}
_RULE = re.compile(r"[-=_+:|,;\s\u2500-\u257f]*|```\w*")
_REMARK = re.compile(r"(#|//)(\s|$)")


class NumberCell(str):
    """A cell that a workbook holds as a number, so that its point is a decimal point."""


class FaultyCell(str):
    """A workbook's cell whose value is lost. Harmless in a column that is not read."""

    fault: str

    def __new__(cls, text: str, fault: str) -> "FaultyCell":
        cell = super().__new__(cls, text)
        cell.fault = fault
        return cell


class Row(NamedTuple):
    """The cells of a line, without the empty ones at its end."""

    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


class Table(NamedTuple):
    """A header and the rows under it. A table with no header has one of empty cells."""

    header: Row
    rows: list[Row]
    # In separated text, a row with more cells than this was split in the wrong place.
    width: int | None = None


def clean(cell: str) -> str:
    """The cell without what a reader cannot see, and without Excel's ="..." guard."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_PLAIN))
    cell = cell.strip()
    return cell[2:-1].strip() if cell.startswith('="') and cell.endswith('"') else cell


def is_remark(text: str) -> bool:
    """Whether a line is a comment."""
    return bool(_REMARK.match(text))


def filled_rows(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows that are neither empty nor ruled lines, trimmed at the right."""
    for row in rows:
        if not _RULE.fullmatch("".join(row.cells)):
            while not row.cells[-1]:
                row.cells.pop()
            yield row


def collect(rows: Iterable[Row], source: Source) -> list[Row]:
    """The rows as a list, refused as soon as they pass a limit."""
    kept: list[Row] = []
    cells = 0
    for row in rows:
        kept.append(row)
        cells += len(row.cells)
        check_count(len(kept), MAX_WORKS, "works", source.file, row.line)
        check_count(cells, MAX_CELLS, "cells", source.file, row.line)
    return kept
