"""The sheets of an old Excel workbook (.xls), by calamine.

calamine gives values alone, so the few records that say more are looked for in the bytes.
"""

import io
import re
import struct
from collections.abc import Iterator
from functools import partial

from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Row
from minsk1.formats.plans.vocabulary import time_unit
from minsk1.formats.plans.workbook import Merges, Sheet, cell_text, filled_down, format_unit, lost
from minsk1.planning.validation import listed

# Each record of BIFF8 begins with its type and length.
_SHEET = re.compile(rb"\x09\x08\x10\x00\x00\x06[\x10\x20\x40]\x00")
_GROUPED_ROW = re.compile(rb"\x08\x02\x10\x00(..).{10}(.)", re.DOTALL)
_ERROR = re.compile(
    rb"\x05\x02\x08\x00(....)...\x01|\x06\x00.\x00(....)..\x02\x00....\xff\xff", re.DOTALL
)
_FORMAT = re.compile(rb"\x1e\x04.\x00...\x00[\x00\x01]", re.DOTALL)


def xls_sheets(data: bytes, source: Source) -> list[Sheet]:
    try:
        from python_calamine import CalamineWorkbook, SheetVisibleEnum
    except ImportError as error:
        cause = "is an .xls workbook, which needs python-calamine, and that is not installed here"
        raise source.error(f"{cause}; save it as .xlsx or CSV") from error
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    _check_formats(data, source)
    records = dict(enumerate(_SHEET.split(data)[1:]))

    def rows(number: int) -> Iterator[Row]:
        sheet, own = book.get_sheet_by_index(number), records.get(number, b"")
        merges: Merges = {}
        for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
            merges.setdefault(top + 1, []).append((column, bottom + 1))
        groups = {struct.unpack("<H", n)[0]: flags[0] & 7 for n, flags in _GROUPED_ROW.findall(own)}
        errors = {struct.unpack("<HH", b"".join(place)) for place in _ERROR.findall(own)}

        def row(n: int, values: list[object]) -> Row:
            cells = (
                lost("#", n + 1, m, "holds an error")
                if (n, m) in errors
                else cell_text(v, n + 1, m)
                for m, v in enumerate(values)
            )
            return Row(n + 1, list(cells), groups.get(n, 0))

        values = sheet.to_python(skip_empty_area=False)
        return filled_down((row(n, list(v)) for n, v in enumerate(values)), merges, source)

    return [
        Sheet(sheet.name, sheet.visible == SheetVisibleEnum.Visible, partial(rows, number))
        for number, sheet in enumerate(book.sheets_metadata)
    ]


def _check_formats(data: bytes, source: Source) -> None:
    """Which cells have a format is not known, so only days are safe: bare numbers are days."""
    units = set()
    for found in _FORMAT.finditer(data):
        text = data[found.end() : found.start() + 4 + found[0][2]]
        shown = text.decode("utf-16-le" if found[0][-1] else "latin-1", "replace")
        if "0" in shown or "#" in shown or "General" in shown:
            units.add(time_unit(format_unit(shown)))
    if others := sorted(unit for unit in units if unit and unit != "days"):
        cause = f"has number formats that show {listed(others)}, and those of an .xls are not read"
        raise source.error(f"{cause}; save it as .xlsx or CSV")
