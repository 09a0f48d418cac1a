"""Picks out the rows that are works, from among remarks, totals and repeated headers."""

from minsk1.formats.plans.columns import ARC, Columns
from minsk1.formats.plans.ids import whole_number
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import FaultyCell, Row, Table, is_remark
from minsk1.formats.plans.vocabulary import words
from minsk1.planning.validation import listed, quoted

_TOTALS = ("total", "totals", "grand total", "sum", "итого", "всего", "сумма")


def work_rows(table: Table, columns: Columns, source: Source) -> list[Row]:
    """The rows of works, each with its predecessors in one cell and no faulty cell to read."""
    read = sorted({*columns.by_role.values(), *columns.rates.values(), *columns.more_predecessors})
    kept, skipped = [], []
    for row in table.rows:
        if row.cells == table.header.cells or _is_comment(row, columns):
            continue
        if _is_caption(row, columns, read) or _is_total(row, table, columns):
            skipped.append(row)
            continue
        if row is table.rows[0] and _is_numbering(row, table, columns):
            skipped.append(row)
            continue
        for column in read:
            if isinstance(cell := row.cell(column), FaultyCell):
                raise source.error(cell.fault, row.line)
        _gather_predecessors(row, table, columns, source)
        if table.width and any(
            row.cells[n] for n in range(table.width, len(row.cells)) if n not in columns.ignored
        ):
            cause = f"the row has {len(row.cells)} cells, and the header {table.width}; put quotes"
            raise source.error(f"{cause} round a cell that holds the separator", row.line)
        kept.append(row)
    if skipped:
        lines = [f"line {row.line} ({quoted(_first_text(row), 30)})" for row in skipped]
        source.note(f"skipped, as not works: {listed(lines, most=6)}")
    if not kept:
        raise source.error("there are no works under the header", table.header.line)
    return kept


def _first_text(row: Row) -> str:
    return next(filter(None, row.cells))


def _is_comment(row: Row, columns: Columns) -> bool:
    """A name such as "# 2 pump" in the first column does not make its row a comment."""
    if columns.of("name") == 0 and row.cell(columns.of("duration"))[:1].isdigit():
        return False
    return is_remark(row.cells[0])


def _is_caption(row: Row, columns: Columns, read: list[int]) -> bool:
    """A heading of a section or a footnote: words alone, where a work would have numbers."""
    if row.cell(columns.of("duration"))[:1].isdigit():
        return False
    filled = [column for column in read if row.cell(column)]
    if len(filled) != 1:
        return not filled
    text = row.cells[filled[0]]
    if filled[0] == columns.of("name"):
        return "id" in columns.by_role or columns.shape == "arcs" or " " in text
    is_event = filled[0] in (columns.of("from"), columns.of("start")) and text.isalpha()
    return (is_event and len(text) > 3) or (" " in text and not text[0].isdigit()) or text[0] == "#"


def _is_total(row: Row, table: Table, columns: Columns) -> bool:
    text = _first_text(row)
    if len(text) > 15 or text[0].isdigit() or words(text) not in _TOTALS:
        return False
    placing = ("from", "to", "predecessors", "successors", "start", "reserve")
    if any(row.cell(columns.of(role)) not in ("", text) for role in placing):
        return False
    id = row.cell(columns.by_role.get("id", columns.of("label")))
    duration = row.cell(columns.of("duration"))
    if id not in ("", text):
        return False
    if columns.shape != "predecessors" or not id or not duration:
        return True
    # It could be a work called "total", unless it comes last and holds the sum.
    if row is not table.rows[-1]:
        return False
    above = (other.cell(columns.of("duration"))[:20].split(" ")[0] for other in table.rows[:-1])
    return whole_number(duration) == str(sum(int(whole_number(cell) or 0) for cell in above))


def _is_numbering(row: Row, table: Table, columns: Columns) -> bool:
    """The row 1 2 3 4 5 that numbers the columns of a printed table, even that of names."""
    if row.cells != [str(number) for number in range(1, len(table.header.cells) + 1)]:
        return False
    names = (other.cell(columns.of("name")) for other in table.rows[1:])
    return any(name and not name.isdigit() for name in names) or any(
        ARC.fullmatch(other.cell(columns.of("arc"))) for other in table.rows[1:2]
    )


def _gather_predecessors(row: Row, table: Table, columns: Columns, source: Source) -> None:
    """From further columns, and from cells with no header, as when a list was not quoted."""
    first = columns.of("predecessors")
    if first is None:
        return
    if more := [row.cell(column) for column in columns.more_predecessors if row.cell(column)]:
        row.cells.extend([""] * (first + 1 - len(row.cells)))
        row.cells[first] = ";".join([row.cells[first], *more])
    taken = {*columns.ignored, *columns.by_role.values(), *columns.rates.values()}
    end = first + 1
    while row.cell(end) and not table.header.cell(end) and end not in taken:
        end += 1
    if end > first + 1:
        text = "cells with no header after the predecessors are read as more of them"
        source.note(f"{text}; --column ignore={first + 2} leaves them out", row.line, topic=text)
        row.cells[first:end] = [",".join(row.cells[first:end])] + [""] * (end - first - 1)
