"""Takes the table out of an Excel workbook (.xlsx)."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import islice, repeat
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string, get_column_letter

from minsk1.errors import InputError
from minsk1.formats.plans.delimited import read_text_table
from minsk1.formats.plans.heading import SEARCHED_ROWS, find_heading, split_heading
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import (
    MAX_CELLS,
    MAX_LINES,
    FaultyCell,
    NumberCell,
    Row,
    Table,
    clean,
    collect,
    filled_rows,
)
from minsk1.limits import MAX_WORKS
from minsk1.planning.validation import check_count, listed, quoted

MAX_UNPACKED_BYTES = 96 * 2**20
MAX_PARTS = 2000
# Sheets and their strings are streamed; every other part is held whole as a tree.
MAX_TREE_BYTES = 8 * 2**20

_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')


def read_workbook(data: bytes, source: Source) -> Table:
    """The table on the sheet that --sheet names, or on the only sheet that holds a plan."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which a plan does not need
            return _Workbook(data, source).table()
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        detail = quoted(str(error) or type(error).__name__, 100)
        raise source.error(f"is not a readable .xlsx workbook ({detail})") from error


class _Workbook:
    def __init__(self, data: bytes, source: Source) -> None:
        self.data = data
        self.source = source
        self.archive = zipfile.ZipFile(io.BytesIO(data))
        self._check_archive()
        self.values = self._open(data_only=True)
        self.cells_seen = 0

    def table(self) -> Table:
        sheet = self._named_sheet() if self.source.options.sheet else self._sheet_with_plan()
        # Parsing is slow, so a sheet with far too many filled rows is refused before it.
        filled = self._xml(sheet).count(b"</c></row>")
        check_count(filled - SEARCHED_ROWS, MAX_WORKS, "works", self.source.file)
        rows = self._rows(sheet)
        if all(len(row.cells) == 1 for row in self._first_rows(sheet)):
            return read_text_table(self._as_text(rows), self.source)
        heading, below = split_heading(rows, self.source)
        return Table(heading.header, collect(below, self.source))

    def _open(self, *, data_only: bool) -> Any:
        stream = io.BytesIO(self.data)
        return openpyxl.load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)

    def _check_archive(self) -> None:
        parts = self.archive.infolist()
        if "[Content_Types].xml" not in self.archive.namelist():
            raise self.source.error("is an archive, but not an .xlsx; save it as .xlsx or CSV")
        check_count(len(parts), MAX_PARTS, "parts", self.source.file)
        trees = [
            part
            for part in parts
            if part.filename.endswith((".xml", ".rels"))
            and re.search(r"styles|workbook|docProps|Content_Types|\.rels", part.filename)
        ]
        for group, most in ((parts, MAX_UNPACKED_BYTES), (trees, MAX_TREE_BYTES)):
            if sum(part.file_size for part in group) > most:
                cause = f"unpacks to more than the limit of {most // 2**20} MB"
                raise self.source.error(f"{cause}; save the plan's sheet as CSV")
        for xml in map(self._unpacked, parts):
            check_count(
                xml.count(b"<") - xml.count(b"</"), MAX_CELLS, "XML elements", self.source.file
            )
            if b"<!ENTITY" in xml:
                raise self.source.error("declares XML entities, which no workbook needs")

    def _unpacked(self, part: zipfile.ZipInfo) -> bytes:
        with self.archive.open(part) as stream:
            return stream.read(part.file_size)  # no further, even if the size was understated

    def _xml(self, sheet: Any) -> bytes:
        return self._unpacked(self.archive.getinfo(sheet._worksheet_path))

    def _named_sheet(self) -> Any:
        wanted = str(self.source.options.sheet)
        sheets = self.values.worksheets
        by_name = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
        by_name |= {sheet.title.strip().casefold(): sheet for sheet in sheets}
        if wanted.strip().casefold() not in by_name:
            raise self.source.error(f"has no sheet {quoted(wanted)}; it has {_titles(sheets)}")
        return by_name[wanted.strip().casefold()]

    def _sheet_with_plan(self) -> Any:
        sheets = [sheet for sheet in self.values.worksheets if sheet.sheet_state == "visible"]
        tops = {sheet: rows for sheet in sheets if (rows := self._first_rows(sheet))}
        if not tops:
            raise self.source.error("is empty: no visible sheet holds anything")
        known = {sheet: find_heading(rows, self.source).known for sheet, rows in tops.items()}
        enough = min(3, max(known.values()))
        plans = [sheet for sheet in tops if known[sheet] >= enough]
        if len(plans) > 1 and not enough:
            raise self.source.error(f"no plan's header is found on {_titles(plans)}; give --sheet")
        if len(plans) > 1:
            cause = f"several sheets look like plans: {_titles(plans)}; choose one with --sheet"
            raise self.source.error(cause)
        if len(tops) > 1:
            self.source.note(f"reading the sheet {_titles(plans)}; --sheet names another")
        return plans[0]

    def _first_rows(self, sheet: Any) -> list[Row]:
        return list(islice(self._rows(sheet), SEARCHED_ROWS))

    def _rows(self, sheet: Any) -> Iterator[Row]:
        return filled_rows(self._all_rows(sheet))

    def _all_rows(self, sheet: Any) -> Iterator[Row]:
        # In its streaming mode openpyxl tells of neither merged cells nor unsaved formulas.
        xml = self._xml(sheet)
        merged: dict[int, list[tuple[int, int]]] = {}
        for letters, top, bottom in _MERGED.findall(xml):
            column = column_index_from_string(letters.decode()) - 1
            merged.setdefault(int(top), []).append((column, int(bottom)))
        has_formulas = _FORMULA.search(xml) is not None
        del xml
        formulas = _stream(self._open(data_only=False)[sheet.title]) if has_formulas else repeat(())

        carried: dict[int, tuple[str, int]] = {}  # a cell merged downwards fills each of its rows
        for line, (cells, typed) in enumerate(zip(_stream(sheet), formulas, strict=False), 1):
            self.cells_seen += len(cells) + len(carried)
            check_count(line, MAX_LINES, "rows", self.source.file)
            check_count(self.cells_seen, MAX_CELLS, "cells", self.source.file, line)
            row = Row(line, [_text(cell) for cell in cells])
            for column, cell in enumerate(typed):
                if (
                    cell.data_type == "f"
                    and not row.cells[column]
                    and cells[column].data_type == "n"
                ):
                    row.cells[column] = _unsaved_formula(line, column)
            carried |= {column: (row.cell(column), end) for column, end in merged.get(line, ())}
            carried = {column: held for column, held in carried.items() if held[1] >= line}
            for column, (text, _) in carried.items() if any(row.cells) else ():
                row.cells.extend([""] * (column + 1 - len(row.cells)))
                row.cells[column] = text
            yield row

    def _as_text(self, rows: Iterator[Row]) -> str:
        """The lines of a CSV that was opened or pasted into a single column."""
        lines = {row.line: " ".join(row.cells) for row in collect(rows, self.source)}
        return "\n".join(lines.get(line, "") for line in range(1, max(lines, default=0) + 1))


def _stream(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # the declared range may be far too large, or too small
    yield from sheet.iter_rows()


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return FaultyCell(str(value), f"cell {cell.coordinate} holds the error {value}")
    if isinstance(value, date | time | timedelta):
        fault = (
            f"cell {cell.coordinate} holds a date or time ({str(value).removesuffix(' 00:00:00')}),"
            " as when Excel turns 1-2 or 1.5 into one; format the column as text and type it again"
        )
        return FaultyCell(str(value), fault)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return NumberCell(value if isinstance(value, int) else f"{value:.15g}")
    return clean(str(value))


def _unsaved_formula(line: int, column: int) -> FaultyCell:
    fault = f"cell {get_column_letter(column + 1)}{line} is a formula with no saved value"
    return FaultyCell("=?", f"{fault}; open the workbook in a spreadsheet program and save it")


def _titles(sheets: list[Any]) -> str:
    return listed([quoted(sheet.title) for sheet in sheets])
