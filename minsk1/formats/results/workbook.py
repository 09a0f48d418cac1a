"""The schedule, the profiles and the main figures as an xlsx workbook."""

import io
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from minsk1.formats.results.schedule import Cell, looks_like_formula, schedule_rows
from minsk1.formats.results.shapes import shortened
from minsk1.planning.result import Result

LONGEST_CELL = 32_767  # Excel's limit
EVERY_TIME_UP_TO = 10_000  # a longer profile lists only the times at which it changes
WIDEST_COLUMN = 50
ROWS_MEASURED = 200


def schedule_workbook(result: Result) -> bytes:
    book = Workbook(write_only=True)
    book.properties.creator = "minsk1"
    _add_sheet(book, "Schedule", schedule_rows(result))
    _add_sheet(book, "Profiles", _profile_rows(result))
    _add_sheet(book, "Summary", _summary_rows(result))
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _profile_rows(result: Result) -> Iterator[list[Cell]]:
    profiles = {}
    for kind in result.resources:
        profiles[f"before_{kind.name}"] = kind.profile_before
        profiles[f"after_{kind.name}"] = kind.profile_after
    yield ["time", *profiles]
    every_time = result.analysis.critical_time <= EVERY_TIME_UP_TO
    previous = None
    for time, values in enumerate(zip(*profiles.values(), strict=True)):
        if every_time or values != previous:
            yield [time, *values]
        previous = values


def _summary_rows(result: Result) -> Iterator[list[Cell]]:
    yield [
        *("resource", "peak_before", "peak_after", "k", "mean", "passes", "shifted_works"),
        *("critical_time", "engine", "orders", "estimated_period_seconds"),
    ]
    for kind in result.resources:
        cost = (kind.machine.orders, kind.machine.period_seconds) if kind.machine else ()
        yield [
            *(kind.name, kind.peaks[0], kind.peaks[-1], round(kind.k, 4), round(kind.mean, 4)),
            *(len(kind.peaks), len(kind.shifted), result.analysis.critical_time, result.engine),
            *cost,
        ]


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
