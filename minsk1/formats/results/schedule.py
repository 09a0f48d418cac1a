"""The schedule as CSV."""

import csv
import io
import re

from minsk1.formats.results.tables import Cell, Tables, result_tables
from minsk1.planning.result import Result
from minsk1.text import printable

_FORMULA_SIGNS = ("=", "+", "-", "@")
_PLAIN_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?")


def schedule_csv(result: Result) -> bytes:
    return tables_csv(result_tables(result))


def tables_csv(tables: Tables) -> bytes:
    stream = io.StringIO()
    csv.writer(stream).writerows(map(_inert, row) for row in tables.schedule_rows())
    text = stream.getvalue()
    # Excel takes a file for UTF-8 only by its mark; plain ASCII is better off without one.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def looks_like_formula(text: str) -> bool:
    return text.lstrip().startswith(_FORMULA_SIGNS)


def _inert(cell: Cell) -> Cell:
    """CSV has no types: only a leading apostrophe keeps a spreadsheet from running a name."""
    if not isinstance(cell, str):
        return cell
    text = printable(cell)
    return f"'{text}" if looks_like_formula(text) and not _PLAIN_NUMBER.fullmatch(text) else text
