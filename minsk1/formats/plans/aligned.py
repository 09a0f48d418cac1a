"""Splits text whose columns are set apart by blanks."""

import io
import re
from collections.abc import Iterator
from itertools import islice, pairwise

from minsk1.formats.plans.heading import MAX_COLUMNS, SEARCHED_ROWS, Heading, find_heading
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Row, Table, clean, collect, filled_rows, is_remark
from minsk1.formats.plans.vocabulary import meaning

# Cells are set apart by two blanks or more, or else by one.
_PHRASES = re.compile(r'"[^"]{0,999}"|\S+(?: \S+)*')
_WORDS = re.compile(r'"[^"]{0,999}"|\S+(?:(?:(?<=,) | (?=[(\[]))\S+)*')


def aligned_heading(text: str, source: Source) -> Heading:
    """The header of the text, taken as aligned."""
    return _best_heading(text, source)[0]


def read_aligned(text: str, source: Source) -> Table:
    """The table in aligned text. Where columns line up, a cell may be empty or hold blanks."""
    heading, pattern = _best_heading(text, source)
    lines = collect((row for row in _lines(text) if row.line > heading.last_line), source)
    top = next((row.cells[0] for row in _lines(text) if row.line == heading.header.line), "")
    if _is_commented_out(heading.header, lines):
        heading = heading._replace(header=Row(heading.header.line, heading.header.cells[1:]))
        top = top.replace("#", " ", 1)
    width = len(heading.header.cells)
    spans = [found.span() for found in islice(pattern.finditer(top), MAX_COLUMNS)]
    body = [line for _, (line,) in lines if re.search(r"\d", line) and not is_remark(line)]
    cuts = _gutters(spans, body) if heading.last_line and len(spans) == width else None

    def split(number: int, line: str) -> list[str]:
        if is_remark(line) or not re.search(r"\d", line) and cuts and _is_cut(line, cuts):
            return [line.strip()]
        if cuts:
            return [_unquoted(line[a:b]) for a, b in pairwise([0, *cuts, len(line)])]
        return _split_loosely(number, line, spans, width, source)

    rows = filled_rows(Row(number, split(number, line)) for number, (line,) in lines)
    return Table(heading.header, collect(rows, source), width)


def _lines(text: str) -> Iterator[Row]:
    """Each line as a row of one cell. A tab is always a wide gap."""
    for number, line in enumerate(io.StringIO(text), 1):
        tabs = line.count("\t")
        line = line.replace("\t", " \t").expandtabs() if 0 < tabs < MAX_COLUMNS else line
        yield from filled_rows([Row(number, [line.rstrip()])])


def _best_heading(text: str, source: Source) -> tuple[Heading, re.Pattern[str]]:
    lines = list(islice(_lines(text), SEARCHED_ROWS))
    by_phrases, by_words = (
        find_heading([Row(n, _cells(pattern, line[:20_000])) for n, (line,) in lines], source)
        for pattern in (_PHRASES, _WORDS)
    )
    is_whole = by_phrases.known >= 3 and by_phrases.known == len(by_phrases.header.cells)
    if is_whole or by_phrases.merit >= by_words.merit:
        return by_phrases, _PHRASES
    return by_words, _WORDS


def _is_commented_out(header: Row, lines: list[Row]) -> bool:
    """Whether the # of "# from to t v" is a comment's mark, and not a column of numbers."""
    return (
        header.cell(0) == "#"
        and all(len(_cells(_WORDS, line)) < len(header.cells) for _, (line,) in lines)
        and (said := meaning(header.cell(1))) is not None
        and said.role in ("id", "from", "start")
    )


def _gutters(spans: list[tuple[int, int]], lines: list[str]) -> list[int] | None:
    """Between each two headers, a place that is blank on every line; None if there is none."""
    if not any("  " in line for line in lines):
        return None
    cuts = []
    for (_, left), (right, _) in pairwise(spans):
        inked = {n for line in lines for n, mark in enumerate(line[left:right]) if mark != " "}
        gap = "".join("x" if n in inked else " " for n in range(right - left))
        runs = [(len(run[0]), left + run.start()) for run in re.finditer(" +", gap)]
        if not runs:
            return None
        cuts.append(max(runs)[1])
    return cuts


def _is_cut(line: str, cuts: list[int]) -> bool:
    return any(line[cut : cut + 1].strip() for cut in cuts)


def _split_loosely(
    number: int, line: str, spans: list[tuple[int, int]], width: int, source: Source
) -> list[str]:
    phrases, single = _cells(_PHRASES, line), _cells(_WORDS, line)
    if len(phrases) == width:
        return phrases
    if 1 < len(phrases) < width == len(spans) and (placed := _under_headers(line, spans)):
        return placed
    if len(phrases) == 1 and not any(cell[:1].isdigit() for cell in single):
        return phrases
    if len(single) < width:
        text = "the columns do not line up, so a short row is filled from the left"
        source.note(f"{text}; write - for an empty cell", number, topic="short row")
    return single


def _under_headers(line: str, spans: list[tuple[int, int]]) -> list[str] | None:
    """The cells, if each phrase begins or ends exactly where a header of its own does."""
    cells = [""] * len(spans)
    for found in _PHRASES.finditer(line):
        over = [n for n, (a, b) in enumerate(spans) if a == found.start() or b == found.end()]
        if len(over) != 1 or cells[over[0]]:
            return None
        cells[over[0]] = _unquoted(found[0])
    return cells


def _cells(pattern: re.Pattern[str], line: str) -> list[str]:
    return [_unquoted(found[0]) for found in pattern.finditer(line)]


def _unquoted(cell: str) -> str:
    cell = clean(cell)
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
