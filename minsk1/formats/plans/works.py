"""Turns a table into a plan: roles, then rows, then works, then the account of it all."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from minsk1.formats.plans.arcs import read_arcs
from minsk1.formats.plans.columns import Column, Columns
from minsk1.formats.plans.ids import date_hint
from minsk1.formats.plans.link_columns import read_links, with_spilled_links
from minsk1.formats.plans.links import LinkReader, Reference
from minsk1.formats.plans.naming import ids_and_names
from minsk1.formats.plans.numerals import Amount, plain_value
from minsk1.formats.plans.outline import (
    FLAT,
    Facts,
    ancestors,
    busy_summary,
    choose_outline,
    outlines,
)
from minsk1.formats.plans.pruning import without_inactive, without_summaries
from minsk1.formats.plans.rates import read_rates
from minsk1.formats.plans.roles import Roles, assign_roles
from minsk1.formats.plans.rows import inactive_lines, work_rows
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.stated import differences
from minsk1.formats.plans.table import FaultyCell, Row, Table, required, with_unit
from minsk1.formats.plans.times import Clock, own_unit, parse_time
from minsk1.formats.plans.vocabulary import header_unit, says
from minsk1.formats.plans.words import SUMMARY_ROW, YES
from minsk1.planning.model import ColumnRead, Link, Plan, Reading, RowLeftOut, Work
from minsk1.planning.validation import check_plan, quoted


def plan_from_table(table: Table, source: Source) -> Plan:
    """The plan that a table of any of the three shapes holds."""
    roles = assign_roles(table, source)
    columns = roles.columns
    rows, skipped = work_rows(table, roles, source)
    rows = [
        _checked(with_spilled_links(r, table, columns, source), table, columns, source)
        for r in rows
    ]
    off = inactive_lines(rows, columns, source)

    arcs = read_arcs(rows, columns, source) if roles.shape == "arcs" else []
    ids, names = ids_and_names(rows, columns, arcs, source)
    counted = [Row(row.line, []) if row.line in off else row for row in rows]
    resources, rates = read_rates(counted, columns, source)
    unit = own_unit(_time_cell(row, columns.of("duration")[0], _units(columns)) for row in rows)
    links = read_links(rows, ids, columns, LinkReader(ids, names, unit, source), source)
    inside = _summaries(table, rows, ids, roles, rates, links, source)
    off |= {
        rows[n].line for above, places in inside.items() if rows[above].line in off for n in places
    }

    idle = {rows[above].line for above in inside} | off
    times = [_times(rows, c, columns, idle, unit, source) for c in _time_columns(roles)]
    links = [[_in_time(link, times[0]) for link in own] for own in links]
    lags = [link.lag for own in links for link in own if link.lag]
    units_from = "".join(map(_from_column, columns.of("unit")))
    clock = Clock([time for column in times for time in column] + lags, source, units_from)

    works = []
    for n, row in enumerate(rows):
        duration, *window = (clock.whole(column[n]) for column in times)
        own = (
            Link(ids[m], kind or "FS", clock.whole(lag) if lag else 0) for m, kind, lag in links[n]
        )
        arc, given = arcs[n][0] if arcs else None, (window[0], window[1]) if window else None
        works.append(
            Work(
                ids[n],
                duration,
                rates[n],
                names[n],
                tuple(dict.fromkeys(own)),
                arc,
                given,
                row.line,
            )
        )
    # Checked while summaries are still there, since they too need ids of their own.
    plan = Plan(tuple(works), resources, roles.shape, source.file)
    check_plan(plan)
    works = without_summaries(works, {ids[n]: [ids[m] for m in inside[n]] for n in inside}, source)
    plan = replace(plan, works=tuple(without_inactive(works, off, source)))

    skipped += [RowLeftOut(line, "inactive" if line in off else "summary") for line in idle]
    found = differences(plan, rows, roles.stated, clock, unit, source)
    return replace(plan, reading=_reading(table, roles, skipped, found))


def _checked(row: Row, table: Table, columns: Columns, source: Source) -> Row:
    """The row, if no cell that is read is lost, and none lies past the header."""
    for cell, column in zip(row.cells, columns.every, strict=False):
        if isinstance(cell, FaultyCell) and column.role not in ("", "ignore"):
            raise source.error(cell.fault, row.line)
    for place in range(table.width or len(row.cells), len(row.cells)):
        if row.cells[place] and not (place < len(columns.every) and columns.every[place].role):
            cause = f"the row has {len(row.cells)} cells, and the header {table.width}; put quotes"
            raise source.error(f"{cause} round a cell that holds the separator", row.line)
    return row


def _summaries(
    table: Table,
    rows: Sequence[Row],
    ids: Sequence[str],
    roles: Roles,
    rates: Sequence[dict[str, int]],
    links: Sequence[list[Reference]],
    source: Source,
) -> dict[int, list[int]]:
    """For the place of each summary among the rows, the places of the works inside it."""
    if roles.shape == "arcs" or source.options.flat:
        return {}
    duration, flag = roles.columns.place("duration"), roles.columns.place("summary")
    facts = {
        row.line: Facts(id, plain_value(row.cell(duration)), uses, {rows[k.work].line for k in own})
        for row, id, uses, own in zip(rows, ids, rates, links, strict=True)
    }
    parents = choose_outline(outlines(table.rows, roles.columns, source), facts, source)
    places = {row.line: place for place, row in enumerate(rows)}
    over = [
        [places[n] for n in ancestors(row.line, parents, source) if n in places] for row in rows
    ]
    inside: dict[int, list[int]] = {above: [] for chain in over for above in reversed(chain)}
    if flag is not None and not parents:
        marked = f"{YES}|{SUMMARY_ROW}"
        inside = {place: [] for place, row in enumerate(rows) if says(marked, row.cell(flag))}
        for place in (place for place in inside if rates[place]):
            raise busy_summary(
                ids[place], roles.columns.every[flag].title, rows[place].line, source
            )
        if inside:
            text = f"summary tasks are known by {roles.columns.every[flag].title}; for their links,"
            source.note(f'{text} export "Outline Level" too; {FLAT}')
    for place, chain in enumerate(over):
        for above in chain if place not in inside else ():
            inside[above].append(place)
    return inside


def _time_columns(roles: Roles) -> list[Column]:
    return [
        roles.columns.of(role)[0]
        for role in ("duration", "start", "reserve")
        if roles.columns.of(role)
    ]


def _units(columns: Columns) -> int | None:
    """The column of units that is not a lag's."""
    after_lags = [column.place + 1 for column in columns.of("lag")]
    return next((c.place for c in columns.of("unit") if c.place not in after_lags), None)


def _from_column(units: Column) -> str:
    return f" (by {units.title}, which {units.flag('ignore')} leaves out)"


def _time_cell(row: Row, column: Column, units: int | None) -> str:
    return with_unit(row.cell(column.place), row.cell(units))


def _times(
    rows: Sequence[Row], column: Column, columns: Columns, idle: set[int], own: str, source: Source
) -> list[Amount]:
    """Those of summaries and inactive tasks, whose lines are `idle`, are 0."""
    role, unit = column.role, header_unit(column.header)
    units = _units(columns) if role == "duration" else None
    times = []
    for row in rows:
        text = "0"
        if row.line not in idle and required(row, column.place, role, source):
            text = _time_cell(row, column, units)
        if text in ("-", "–", "—"):
            source.note(f"a dash is read as a {role} of 0", row.line, topic=f"dash {role}")
            text = "0"
        time = parse_time(text, role, row.line, source, own)
        if time is None:
            cause = f"the {role} {quoted(text)} is not a number, or a number with a unit of time"
            place = _from_column(columns.every[units]) if units is not None else ""
            raise source.error(cause + place + date_hint(text), row.line)
        times.append(time._replace(unit=unit) if unit and not time.unit else time)
    return times


def _in_time(link: Reference, durations: Sequence[Amount]) -> Reference:
    """A lag in percent, as a share of the predecessor's duration."""
    if not link.lag or link.lag.unit != "%":
        return link
    whole = durations[link.work]
    share = Fraction(link.lag.value * whole.value, 100)
    return link._replace(lag=link.lag._replace(value=share, unit=whole.unit))


def _reading(table: Table, roles: Roles, skipped: list[RowLeftOut], found: list[str]) -> Reading:
    shown = {"label": "id", "ignore": None, "": None, "inactive": "active", "status": "active"}
    compared = {column.place for column in roles.stated}
    columns = (
        ColumnRead(
            c.place + 1, c.header, "compared" if c.place in compared else shown.get(c.role, c.role)
        )
        for c in roles.columns.every
        if c.header or c.sample
    )
    header_line = table.header.line if any(table.header.cells) else None
    left_out = tuple(sorted([*table.left_out, *skipped]))
    return Reading("table", table.sheet, header_line, tuple(columns), left_out, tuple(found))
