"""Splits text into a table, by whichever separator gives the best header."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from minsk1.errors import InputError
from minsk1.formats.plans.aligned import aligned_heading, read_aligned
from minsk1.formats.plans.heading import SEARCHED_ROWS, Heading, find_heading, split_table
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Row, Table, clean, filled_rows, is_counting
from minsk1.limits import MAX_FILE_BYTES, MAX_TABLE_LINE_LENGTH, MAX_TABLE_LINES
from minsk1.planning.validation import check_count, quoted

_LONG_LINE = re.compile(rf"^.{{{MAX_TABLE_LINE_LENGTH + 1}}}", re.MULTILINE)
_SEPARATORS = "\t;,|│"
_ALIGNED = " "
_BY_NAME = {"tab": "\t", "\\t": "\t", "space": _ALIGNED, "comma": ",", "semicolon": ";"}
_SEP_LINE = re.compile(r"""(?i)\A"?sep=([^"'\n])"?[;,\t ]*$""", re.MULTILINE)
_SAMPLE = 200_000
_END = "\0"  # never in decoded text, so it shows whether the last quote was closed


def read_text_table(text: str, source: Source) -> Table:
    """The table in CSV, TSV or aligned text."""
    check_count(text.count("\n"), MAX_TABLE_LINES, "lines", source.file)
    if long := _LONG_LINE.search(text):
        cause = f"the line is longer than the limit of {MAX_TABLE_LINE_LENGTH:,} characters"
        raise source.error(cause, text.count("\n", 0, long.start()) + 1)
    declared = _SEP_LINE.match(text)
    if declared:
        text = text[declared.end() :]
    separator = _checked(source.options.separator or (declared[1] if declared else None))
    text = _unwrapped(text, source)
    separator = separator or _likeliest_separator(text[:_SAMPLE], source)
    if separator == _ALIGNED:
        return read_aligned(text, source)
    lengths: dict[int, int] = {}
    table = split_table(filled_rows(_records(text, separator, lengths, source)), source)
    header = table.header
    header_line = text.split("\n", header.line)[header.line - 1]
    width = max(len(header.cells), len(next(_reader([header_line], separator, text), [])))
    if _has_row_names(table, width, lengths):
        header, width = Row(header.line, ["", *header.cells]), width + 1
    table = table._replace(header=header, width=width)
    if separator == "\t" and not source.options.separator and _is_padded_with_tabs(table):
        source.note("runs of tabs are read as alignment; --separator tab reads empty cells")
        return read_aligned(text, source)
    # Such a row's last cell is empty, but those before it may have been pushed to the right.
    spilled = [row.line for row in table.rows if len(row.cells) <= width < lengths[row.line]]
    if 0 < len(spilled) * 2 < len(table.rows):
        note = "the row has one separator too many; a cell that holds one needs quotes round it"
        source.note(note, spilled[0])
    return table


def _has_row_names(table: Table, width: int, lengths: dict[int, int]) -> bool:
    """R numbers the rows in a first column, and gives that column no header."""
    return (
        all(lengths[row.line] == width + 1 for row in table.rows)
        and any(len(row.cells) > width for row in table.rows)
        and is_counting(row.cells[0] for row in table.rows)
    )


def _checked(separator: str | None) -> str | None:
    if separator is None:
        return None
    separator = _BY_NAME.get(separator.lower(), separator)
    if len(separator) != 1 or separator in "\"'\r\n\0":
        raise InputError(f"--separator takes one character, tab or space, not {quoted(separator)}")
    return separator


def _unwrapped(text: str, source: Source) -> str:
    """Undo the quotes round whole lines that Excel adds when it took a CSV for one column."""
    if not re.match(r'"[^"\n]*[,;\t][^"\n]*[,;\t][^"\n]*"\n', text):
        return text
    lines = text.split("\n")
    if not all(line[0] == line[-1] == '"' for line in lines[:SEARCHED_ROWS] if line):
        return text
    if any('"' in line[1:-1].replace('""', "") for line in lines):
        return text
    source.note("each line is one quoted cell, and is split again")
    return "\n".join(line[1:-1].replace('""', '"') for line in lines)


def _likeliest_separator(sample: str, source: Source) -> str:
    def heading(separator: str) -> Heading:
        if separator == _ALIGNED:
            return aligned_heading(sample, source)
        records = _reader(io.StringIO(sample), separator, sample)
        rows = filled_rows(Row(n, [*map(clean, cells)]) for n, cells in enumerate(records, 1))
        return find_heading(list(islice(rows, SEARCHED_ROWS)), source)

    headings = {mark: heading(mark) for mark in _SEPARATORS if mark in sample}
    best = max(headings, key=lambda mark: headings[mark].merit, default=_ALIGNED)
    # Splitting at blanks also cuts headers into words, so it is only for when nothing else works.
    if best == _ALIGNED or headings[best].known >= 3:
        return best
    aligned = heading(_ALIGNED)
    lines = [line for line in sample.split("\n")[:SEARCHED_ROWS] if line]
    is_usual = sum(best in line for line in lines) * 4 >= len(lines) * 3
    is_better = aligned.merit > headings[best].merit and not (is_usual and aligned.known < 3)
    return _ALIGNED if is_better else best


def _reader(lines: Iterator[str] | list[str], separator: str, text: str) -> Iterator[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_FILE_BYTES))
    start = text[:1000]
    quote = "'" if start[:1] == "'" and f"'{separator}'" in start else '"'
    # Blanks at the start of a cell may be an indent, so they stay unless they would hide a quote.
    is_padded = f" {quote}" in text and re.search(rf"(?m)(^|{re.escape(separator)}) +{quote}", text)
    return csv.reader(lines, delimiter=separator, quotechar=quote, skipinitialspace=bool(is_padded))


def _records(text: str, separator: str, lengths: dict[int, int], source: Source) -> Iterator[Row]:
    """Also fills `lengths` with the number of cells on each line, empty ones included."""
    line = 1
    for cells in _reader(chain(io.StringIO(text), [_END]), separator, text):
        whole = "".join(cells)
        if whole == _END:
            return
        if whole.endswith(_END) or ("\n" in whole and _swallows_rows(cells, separator)):
            raise source.error('a quote (") opens here and is not closed on its row', line)
        if whole:
            lengths[line] = len(cells)
            yield Row(line, [clean(cell) for cell in cells])
        line += 1 + whole.count("\n")


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a cell of several lines looks like rows caught between two stray quotes."""
    return any(
        cell.count(separator) >= max(3, len(cells) - 1) * cell.count("\n")
        and re.search(rf"{re.escape(separator)}\d+{re.escape(separator)}", cell)
        for cell in cells
        if "\n" in cell
    )


def _is_padded_with_tabs(table: Table) -> bool:
    """Rows of unlike lengths that have no more filled cells than there are headers."""
    headers = sum(map(bool, table.header.cells))
    full = [row.cells for row in table.rows if sum(map(bool, row.cells)) == headers]
    return any(len(cells) != len(table.header.cells) and not all(cells) for cells in full) or (
        not all(table.header.cells[1:]) and any(map(all, full))
    )
