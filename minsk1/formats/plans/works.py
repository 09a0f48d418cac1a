"""Turns a table into a plan."""

from collections.abc import Sequence
from fractions import Fraction

from minsk1.formats.plans.columns import ARC, Columns, choose_columns
from minsk1.formats.plans.ids import date_hint, likeness, whole_number
from minsk1.formats.plans.links import LinkReader, Reference
from minsk1.formats.plans.numerals import Amount
from minsk1.formats.plans.outline import dissolve, summary_rows
from minsk1.formats.plans.rates import read_rates
from minsk1.formats.plans.rows import work_rows
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import NumberCell, Row, Table
from minsk1.formats.plans.times import Clock, parse_time
from minsk1.formats.plans.vocabulary import header_unit
from minsk1.planning.model import ColumnRead, Link, Plan, Reading, Work
from minsk1.planning.validation import check_plan, quoted

Arc = tuple[str, str]


def plan_from_table(table: Table, source: Source) -> Plan:
    """The plan that a table of any of the three shapes holds."""
    columns = choose_columns(table, source)
    rows = work_rows(table, columns, source)
    arcs = _arcs(rows, columns, source) if columns.shape == "arcs" else None
    names = [" ".join(row.cell(columns.of("name")).split()) for row in rows]
    ids = _ids(rows, columns, arcs, source)
    resources, rates = read_rates(rows, columns, source)
    summaries = summary_rows(rows, columns.of("level"), source)

    roles = ("duration", "start", "reserve") if columns.shape == "matrix" else ("duration",)
    times = {role: _times(rows, role, table, columns, summaries, source) for role in roles}
    references = _references(rows, columns, LinkReader(ids, names, source), ids, times["duration"])
    lags = [reference.lag for links in references for reference in links if reference.lag]
    clock = Clock([time for column in times.values() for time in column] + lags, source)

    works = []
    for n, row in enumerate(rows):
        duration, *window = (clock.whole(times[role][n]) for role in roles)
        links = (
            Link(ids[other], kind, clock.whole(lag) if lag else 0)
            for other, kind, lag in references[n]
        )
        works.append(
            Work(
                ids[n],
                duration,
                rates[n],
                name=names[n],
                links=tuple(dict.fromkeys(links)),
                arc=arcs[n] if arcs else None,
                window=(window[0], window[1]) if window else None,
                line=row.line,
            )
        )
    # Checked while summaries are still there, since they too need ids of their own.
    check_plan(Plan(tuple(works), resources, columns.shape, source.file))
    roles_of = {n: role for role, n in columns.by_role.items()}
    roles_of |= dict.fromkeys(columns.rates.values(), "rate")
    read = (ColumnRead(n + 1, text, roles_of.get(n)) for n, text in enumerate(table.header.cells))
    reading = Reading("table", header_line=table.header.line, columns=tuple(read))
    kept = tuple(dissolve(works, summaries, source))
    return Plan(kept, resources, columns.shape, source.file, reading=reading)


def _required(row: Row, column: int, what: str, source: Source) -> str:
    if not row.cell(column):
        raise source.error(f"the {what} is empty (column {column + 1})", row.line)
    return row.cells[column]


def _arcs(rows: Sequence[Row], columns: Columns, source: Source) -> list[Arc]:
    spellings: dict[str, str] = {}

    def event(text: str, line: int) -> str:
        text = whole_number(text) or " ".join(text.split())
        if not any(map(str.isalnum, text)):
            raise source.error(f"{quoted(text)} is not the name of an event", line)
        if (first := spellings.setdefault(likeness(text), text)) != text:
            note = (
                f"{quoted(first)} and {quoted(text)} look alike, but are read as different events"
            )
            source.note(note, line, topic="event case")
        return text

    arcs = []
    for row in rows:
        if "arc" in columns.by_role:
            cell = _required(row, columns.by_role["arc"], "pair of events", source)
            found = None if date_hint(cell) or isinstance(cell, NumberCell) else ARC.fullmatch(cell)
            if not found:
                cause = f"{quoted(cell)} is not a pair of events such as 1-2{date_hint(cell)}"
                raise source.error(cause, row.line)
            i, j = found.groups()
        else:
            i = _required(row, columns.by_role["from"], "start event", source)
            j = _required(row, columns.by_role["to"], "end event", source)
        arcs.append((event(i, row.line), event(j, row.line)))
    return arcs


def _ids(
    rows: Sequence[Row], columns: Columns, arcs: list[Arc] | None, source: Source
) -> list[str]:
    column = columns.of("id")
    if arcs:
        ids = [row.cell(column) or f"{i}-{j}" for row, (i, j) in zip(rows, arcs, strict=True)]
    else:
        if column is None:
            column = columns.by_role.get("label", columns.of("name"))
            if column is None or _links_count_rows(rows, columns, column):
                return _row_numbers(rows, source)
        ids = [_required(row, column, "id", source) for row in rows]
    for row, id in zip(rows, ids, strict=True):
        if id[0].isdigit() and date_hint(id):
            source.note(f"the id {quoted(id)} is kept{date_hint(id)}", row.line, topic="date id")
    if all(map(whole_number, ids)):
        return [
            id if id.isdigit() else whole_number(id) or id for id in ids
        ]  # 7.0 is how a spreadsheet may write 7
    return [" ".join(id.split()) for id in ids]


def _links_count_rows(rows: Sequence[Row], columns: Columns, labels: int) -> bool:
    """Whether links are numbers while the works have only names, as in a copy of a Gantt view."""
    cells = [row.cell(columns.of(role)) for role in ("predecessors", "successors") for row in rows]
    cells = [cell for cell in cells if any(map(str.isalnum, cell))]
    is_numbered = bool(cells) and all(cell[0].isdigit() for cell in cells)
    if columns.of("label") == labels and all(map(whole_number, (r.cell(labels) for r in rows))):
        return False
    return is_numbered and not all(row.cell(labels)[:1].isdigit() for row in rows)


def _row_numbers(rows: Sequence[Row], source: Source) -> list[str]:
    for number, row in enumerate(rows):
        if row.line != rows[0].line + number:
            cause = "there is no id column, and a gap above this row makes its number doubtful"
            raise source.error(f"{cause}; add the ids, or give --column id=COLUMN", row.line)
    source.note("there is no id column, so works are numbered from 1; --column id=COLUMN names one")
    return [str(number) for number in range(1, len(rows) + 1)]


def _times(
    rows: Sequence[Row],
    role: str,
    table: Table,
    columns: Columns,
    summaries: dict[int, range],
    source: Source,
) -> list[Amount]:
    column = columns.by_role[role]
    header = table.header.cell(column)
    unit = header_unit(header) or ""
    times = []
    for place, row in enumerate(rows):
        text = "0" if place in summaries else _required(row, column, role, source)
        if text in ("-", "–", "—"):
            source.note(f"a dash is read as a {role} of 0", row.line, topic=f"dash {role}")
            text = "0"
        time = parse_time(text, role, row.line, source)
        if time is None:
            cause = f"the {role} {quoted(text)} is not a number, or a number with a unit of time"
            raise source.error(cause + date_hint(text), row.line)
        times.append(time._replace(unit=unit) if unit and not time.unit else time)
    return times


def _references(
    rows: Sequence[Row],
    columns: Columns,
    reader: LinkReader,
    ids: Sequence[str],
    durations: Sequence[Amount],
) -> list[list[Reference]]:
    """Each work's links to its predecessors, from either column or both."""
    references: list[list[Reference]] = [[] for _ in rows]

    def add(after: int, link: Reference) -> None:
        if link.lag and link.lag.unit == "%":
            whole = durations[link.work]
            share = Fraction(link.lag.value * whole.value, 100)
            link = link._replace(lag=link.lag._replace(value=share, unit=whole.unit))
        references[after].append(link)

    for place, row in enumerate(rows):
        if cell := row.cell(columns.of("predecessors")):
            for link in reader.read(cell, ids[place], "predecessor", row.line):
                add(place, link)
        if cell := row.cell(columns.of("successors")):
            for link in reader.read(cell, ids[place], "successor", row.line):
                add(link.work, link._replace(work=place))
    return references
