"""Picks the plan's sheet out of a workbook, and takes its table."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from datetime import date, time, timedelta
from itertools import islice
from typing import NamedTuple

from minsk1 import limits
from minsk1.errors import InputError
from minsk1.formats.plans.delimited import read_text_table
from minsk1.formats.plans.heading import LINKING, SEARCHED_ROWS, find_heading, roles, split_table
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import (
    FaultyCell,
    NumberCell,
    Row,
    Table,
    clean,
    collect,
    filled_rows,
)
from minsk1.planning.validation import check_count, listed, quoted

Merges = dict[int, list[tuple[int, int]]]  # by first line, each merged cell's column and last line


class Sheet(NamedTuple):
    title: str
    is_visible: bool
    rows: Callable[[], Iterator[Row]]  # from the top each time, the empty ones too


def read_workbook(
    data: bytes, sheets_of: Callable[[bytes, Source], list[Sheet]], suffix: str, source: Source
) -> Table:
    """The table on the sheet that --sheet names, or on the only sheet that holds a plan."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which a plan does not need
            sheets = sheets_of(data, source)
            sheet = (_named_sheet if source.options.sheet else _sheet_with_plan)(sheets, source)
            return _table(sheet, source)._replace(sheet=sheet.title)
    except InputError:
        raise
    except Exception as error:  # whatever the zip and XML parsers raise
        detail = quoted(str(error) or type(error).__name__, 100)
        raise source.error(f"is not a readable {suffix} workbook ({detail})") from error


def open_archive(data: bytes, source: Source) -> Callable[[str], bytes]:
    """A reader of the parts of a zipped workbook, once they are known to be within the limits."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    check_count(len(parts), limits.MAX_WORKBOOK_PARTS, "parts", source.file)
    trees = [
        part
        for part in parts
        if part.filename.endswith((".xml", ".rels"))
        and re.search(r"styles|workbook|docProps|Content_Types|\.rels", part.filename)
    ]
    bounds = (
        (parts, limits.MAX_WORKBOOK_UNPACKED_BYTES),
        (trees, limits.MAX_WORKBOOK_TREE_BYTES),
        ([part for part in parts if part.filename == "content.xml"], limits.MAX_ODS_CONTENT_BYTES),
    )
    for group, most in bounds:
        if sum(part.file_size for part in group) > most:
            cause = f"unpacks to more than the limit of {most // 2**20} MB"
            raise source.error(f"{cause}; save the plan's sheet as CSV")

    def read(name: str) -> bytes:
        with archive.open(name) as stream:
            # No further, even if the size was understated.
            return stream.read(archive.getinfo(name).file_size)

    for xml in map(read, archive.namelist()):
        elements = xml.count(b"<") - xml.count(b"</")
        check_count(elements, limits.MAX_TABLE_CELLS, "XML elements", source.file)
        if b"<!ENTITY" in xml:
            raise source.error("declares XML entities, which no workbook needs")
    return read


def filled_down(rows: Iterator[Row], merges: Merges, source: Source) -> Iterator[Row]:
    """The rows within the limits, with a cell that is merged downwards in each of its rows."""
    carried: dict[int, tuple[str, int]] = {}
    cells = 0
    for row in rows:
        cells += len(row.cells) + len(carried)
        check_count(row.line, limits.MAX_TABLE_LINES, "rows", source.file)
        check_count(cells, limits.MAX_TABLE_CELLS, "cells", source.file, row.line)
        carried |= {column: (row.cell(column), end) for column, end in merges.get(row.line, ())}
        carried = {column: held for column, held in carried.items() if held[1] >= row.line}
        for column, (text, _) in carried.items() if any(row.cells) else ():
            row.cells.extend([""] * (column + 1 - len(row.cells)))
            row.cells[column] = text
        yield row


def cell_text(value: object, line: int, column: int, unit: str = "", indent: int = 0) -> str:
    """A value as a cell of a table. `unit` is what its format shows beside a number."""
    if isinstance(value, date | time | timedelta):
        text = str(value).removesuffix(" 00:00:00")
        fault = f"holds a date or time ({text}), as when Excel turns 1-2 or 1.5 into one"
        return lost(text, line, column, f"{fault}; format the column as text and type it again")
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = NumberCell(value if isinstance(value, int) else f"{value:.15g}")
        if unit:
            number.unit = unit
        return number
    return "" if value is None else clean(str(value), 2 * indent)


def lost(text: str, line: int, column: int, fault: str) -> FaultyCell:
    """A cell whose value cannot be used, named as a spreadsheet names it."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return FaultyCell(text, f"cell {letters}{line} {fault}")


def uncalculated(line: int, column: int) -> FaultyCell:
    fault = "is a formula with no saved value, or with the 0 that a script leaves; recalculate"
    return lost("=?", line, column, f"{fault} the workbook in a spreadsheet program and save it")


def format_unit(number_format: str) -> str:
    """The words in a format such as 0 "wks", or its sign of percent or of money."""
    section = re.sub(r"[_*].|\[(?!\$)[^\]]*\]|(?<=\[)\$|-\w+\]", "", number_format).split(";")[0]
    literals = re.findall(r'"([^"]*)"|\\(.)|([%$€£¥₽]|[^\x00-\x7f])', section)
    return "".join(map("".join, literals)).strip(" ()-+.,\xa0")


def _table(sheet: Sheet, source: Source) -> Table:
    rows = filled_rows(sheet.rows())
    if all(len(row.cells) == 1 for row in _first_rows(sheet)):
        # A CSV that was opened or pasted into a single column.
        lines = {row.line: " ".join(row.cells) for row in collect(rows, source)}
        text = "\n".join(lines.get(line, "") for line in range(1, max(lines, default=0) + 1))
        return read_text_table(text, source)
    return split_table(rows, source)


def _named_sheet(sheets: list[Sheet], source: Source) -> Sheet:
    wanted = str(source.options.sheet)
    by_name = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    by_name |= {sheet.title.strip().casefold(): sheet for sheet in sheets}
    if wanted.strip().casefold() not in by_name:
        raise source.error(f"has no sheet {quoted(wanted)}; it has {_titles(sheets)}")
    return by_name[wanted.strip().casefold()]


def _sheet_with_plan(sheets: list[Sheet], source: Source) -> Sheet:
    tops = {sheet: rows for sheet in sheets if sheet.is_visible and (rows := _first_rows(sheet))}
    if not tops:
        raise source.error("is empty: no visible sheet holds anything")
    headings = {sheet: find_heading(rows, source) for sheet, rows in tops.items()}
    named = {sheet: roles(heading.header) for sheet, heading in headings.items()}
    # Microsoft Project also exports sheets of resources and assignments, which have no durations.
    timed = [sheet for sheet in tops if "duration" in named[sheet]] or list(tops)
    enough = min(3, max(headings[sheet].known for sheet in timed))
    plans = [sheet for sheet in timed if headings[sheet].known >= enough]
    if len(plans) > 1 and not enough:
        raise source.error(f"no plan's header is found on {_titles(plans)}; give --sheet")
    if len(plans) > 1:
        cause = f"several sheets look like plans: {_titles(plans)}; choose one with --sheet"
        raise source.error(cause)
    linking = [sheet for sheet in tops if named[sheet] & LINKING and sheet not in timed]
    if linking and not named[plans[0]] & LINKING:
        cause = f"the works are on the sheet {_titles(plans)} and links on {_titles(linking)}; put"
        raise source.error(f"{cause} each work's links on its row, or choose one with --sheet")
    if len(tops) > 1:
        source.note(f"reading the sheet {_titles(plans)}; --sheet names another")
    return plans[0]


def _first_rows(sheet: Sheet) -> list[Row]:
    return list(islice(filled_rows(sheet.rows()), SEARCHED_ROWS))


def _titles(sheets: list[Sheet]) -> str:
    return listed([quoted(sheet.title) for sheet in sheets])
