"""The schedule, the profiles and the main figures as an xlsx workbook."""

import gc
import io
import sys
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from minsk1.formats.results.schedule import looks_like_formula
from minsk1.formats.results.shapes import shortened
from minsk1.formats.results.tables import Cell, Tables

LONGEST_CELL = 32_767  # Excel's limit
WIDEST_COLUMN = 50
ROWS_MEASURED = 200

# openpyxl has loaded lxml if there is one, and then writes through it.
_NO_ROOM = (OSError, getattr(sys.modules.get("lxml.etree"), "SerialisationError", OSError))


def tables_workbook(tables: Tables) -> bytes:
    """Raises OSError where there is no room for openpyxl's temporary files."""
    hook = sys.unraisablehook
    try:
        return _saved(tables)
    except _NO_ROOM as error:
        failure = OSError(*error.args)
        # Its half-written sheets fail once more as they are let go, each with a traceback.
        sys.unraisablehook = lambda _: None
    gc.collect()
    sys.unraisablehook = hook
    raise failure


def _saved(tables: Tables) -> bytes:
    book = Workbook(write_only=True)
    book.properties.creator = "minsk1"
    _add_sheet(book, "Schedule", tables.schedule_rows())
    _add_sheet(book, "Profiles", tables.profile_rows())
    _add_sheet(book, "Summary", tables.summary_rows())
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _add_sheet(book: Workbook, title: str, rows: Iterator[list[Cell]]) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    first_rows = list(islice(rows, ROWS_MEASURED))
    for number, column in enumerate(zip(*first_rows, strict=False), 1):
        longest = max(len(str(value)) for value in column)
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 3, WIDEST_COLUMN)
    header = _cells(sheet, first_rows[0])
    for cell in header:
        cell.font = Font(bold=True)
    sheet.append(header)
    for row in chain(first_rows[1:], rows):
        sheet.append(_cells(sheet, row))


def _cells(sheet: Any, row: Iterable[Cell]) -> list[Any]:
    return [_text_cell(sheet, value) if isinstance(value, str) else value for value in row]


def _text_cell(sheet: Any, text: str) -> Any:
    if not text:
        return None
    cell = WriteOnlyCell(sheet, shortened(text, LONGEST_CELL))
    cell.data_type = "s"  # openpyxl takes "=A1" for a formula and "#N/A" for an error
    if looks_like_formula(text):
        cell.quotePrefix = True  # so that it stays text when the cell is edited
    return cell
