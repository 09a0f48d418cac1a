"""Judges each column by its cells, which may say more than its header, or something else."""

import re
from itertools import pairwise

from minsk1.formats.plans import words
from minsk1.formats.plans.columns import GIVEN, Column, Columns
from minsk1.formats.plans.numerals import plain_value
from minsk1.formats.plans.outline import parents_by_level, wbs_code
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import is_counting
from minsk1.formats.plans.vocabulary import has_currency, link_kind, says, time_unit

LINKS = ("predecessors", "successors")

_LOAD = re.compile(r"(\d+:\d+[.,]\d+;?)+")
_TWICE = re.compile(r"([^\W\d]{1,20}) ?(\W|\b\w{1,4}\b)* ?\1")
_SAMPLED_VALUES = 30


def judged(columns: Columns) -> Columns:
    """The columns with the roles that their cells bear out."""
    for column in columns.every:
        role = column.role if column.rank == GIVEN else _role_by_cells(column, columns)
        if role != column.role:
            columns = columns.changed([column.taken_as(role)])
    return columns


def check_doubts(columns: Columns, source: Source) -> None:
    """Refuse a column that looks as if it changed the network, but may hold something else."""
    for column in columns.of("", "other", "lag"):
        if role := _suspected_role(column, columns):
            holds = {"lag": "lags", "level": "outline levels", "type": "types of link"}
            cause = f"{column.title} may hold {holds.get(role, 'links')}; if so, give "
            cause += column.flag(role) + (", and write FS, SS, FF or SF" if role == "type" else "")
            cause += "".join(f" {c.flag(role)}" for c in columns.best(role) if role in LINKS)
            if column.role == "other":  # its header says otherwise
                source.note(cause)
                continue
            rate = f"{column.flag('rate')} or " if column.is_numeric else ""
            raise columns.error(f"{cause}; if not, {rate}{column.flag('ignore')}")


def _role_by_cells(column: Column, columns: Columns) -> str:
    role, cells = column.role, column.cells
    values = list(dict.fromkeys(cells))[:_SAMPLED_VALUES]
    is_open = role in ("", "other", "effort", "unit", "status")
    if flag := _flag_role(column, values, is_open):
        return flag
    if role == "type" or not cells:
        return role
    if (is_open or role in LINKS and len(columns.of(*LINKS)) > 1) and _are_types(column, columns):
        return "type"
    if is_open and _are_units(column, values, columns):
        return "unit"
    if role in ("", "rate") and any(has_currency(v) and re.search(r"\d", v) for v in values):
        return "price"
    if role in ("lag", "level") and not any(plain_value(v.strip("()")) is not None for v in values):
        return "other"
    if role == "unit":
        return "" if column.is_numeric else "other"
    if is_open and all(map(_LOAD.fullmatch, values)):
        return "loads"
    if is_open and _are_wbs_codes(cells):
        return "wbs"
    if not role and column.place == 0 and len(cells) > 2 and is_counting(cells):
        return "serial"
    return role


def _flag_role(column: Column, values: list[str], is_open: bool) -> str:
    """For a column that says which works count: "active", or "inactive" if yes means no."""
    are_answers = all(says(f"{words.YES}|{words.NO}", value) for value in values)
    for role, pattern in (("inactive", words.INACTIVE), ("active", words.ACTIVE)):
        if says(pattern, column.header) and (are_answers or is_open and not column.is_numeric):
            return role
    off = [value for value in values if says(words.INACTIVE, value)]
    are_states = all(says(words.ACTIVE, value) for value in values if value not in off)
    if off and is_open and (are_states or column.role == "status"):
        return "status"
    return "other" if column.role == "status" else ""


def _are_types(column: Column, columns: Columns) -> bool:
    """Codes such as AA and II may be initials or numerals, unless they keep to the links' rows."""
    kinds = [
        link_kind(part.strip())
        for cell in list(dict.fromkeys(column.cells))[:_SAMPLED_VALUES]
        for part in re.split("[,;]", cell[:200])
    ]
    is_known = sum(map(bool, kinds)) * 2 >= len(kinds)
    is_sure = all(kinds) and any(says("(pr )?[fs][fs]|.{6,}", cell) for cell in column.cells)
    linked = _linked_lines(columns, column)
    return is_sure or is_known and bool(linked) and ("FS" in kinds or set(column.sample) <= linked)


def _are_units(column: Column, values: list[str], columns: Columns) -> bool:
    """Alone, "m" may be metres, and "Day" a shift."""
    if any(value[0].isdigit() for value in values):
        return False
    units = {time_unit(value) for value in values}
    is_beside = any(other.place + 1 == column.place for other in columns.of("duration", "lag"))
    if None not in units:
        return is_beside or any(len(value) > 1 or value in "dw" for value in values)
    if not is_beside or any(
        says(f"{words.MEASURES}|{words.RATE_UNITS}", value) for value in values
    ):
        return False
    return column.role == "unit" and len(values) > 1 or len(units) > 2


def _are_wbs_codes(cells: list[str]) -> bool:
    """Such as 1, 1.1, 1.2, 2: in order, and with a first child, as no column of prices is."""
    codes = [wbs_code(cell) for cell in cells if " " not in cell]
    if len(codes) < max(2, len(cells)) or not all(codes) or not all(c[-1].isdigit() for c in codes):
        return False
    has_first_child = any(b[:-1] == a and b[-1] == "1" for a, b in pairwise(codes))
    return has_first_child or codes[0][1:2] == ("1",) and codes[1][0] == codes[0][0] != codes[-1][0]


def _linked_lines(columns: Columns, other_than: Column) -> set[int]:
    links = (column for column in columns.of(*LINKS) if column is not other_than)
    return {line for column in links for line, cell in column.sample.items() if cell != "0"}


def _suspected_role(column: Column, columns: Columns) -> str:
    values = {line: plain_value(cell) for line, cell in column.sample.items()}
    linked = _linked_lines(columns, column)
    if column.role == "lag":
        return "lag" if column.rank > 0 and any(values.values()) else ""
    if not linked or not column.sample:
        return ""
    if not column.role and column.header and None not in values.values():
        if _may_be_lags(column, columns, linked):
            return "lag"
        if _may_be_levels(column, columns):
            return "level"
    if set(column.sample) <= linked and not column.role and _may_be_types(column.cells):
        return "type"
    return "predecessors" if column.header and _may_be_links(column, columns) else ""


def _may_be_lags(column: Column, columns: Columns, linked: set[int]) -> bool:
    """Numbers that only works with links have, and that are signed, or times, or beside them."""
    lags = {line: cell for line, cell in column.sample.items() if plain_value(cell)}
    durations = columns.best("duration")[0].sample
    if not lags or not set(lags) <= linked:
        return False
    if any(cell[0] in "+-" or time_unit(cell.lstrip("0123456789., ")) for cell in lags.values()):
        return True
    unlinked = {line for line, cell in durations.items() if plain_value(cell)} - linked
    is_early_start = set(lags) == linked and unlinked <= set(column.sample)
    beside = columns.every[column.place - 1].role
    is_one_of_kinds = not columns.of("rate") and sum(c.is_numeric for c in columns.of("")) > 1
    return beside == "type" or (
        beside in LINKS and bool(unlinked) and not is_early_start and not is_one_of_kinds
    )


def _may_be_levels(column: Column, columns: Columns) -> bool:
    """Numbers that step down one at a time, under rows that sum up those below and use nothing."""
    levels = {line: int(cell) for line, cell in column.sample.items() if says(r"\d{1,2}", cell)}
    steps = list(levels.values())
    if len(steps) < max(3, len(column.sample)) or steps[0] != min(steps) or steps[0] > 1:
        return False
    durations = columns.best("duration")[0].sample
    under: dict[int, list[float]] = {}
    for line, parent in parents_by_level(levels).items():
        under.setdefault(parent, []).append(plain_value(durations.get(line, "")) or 0)
    rates = columns.of("rate", "resource")
    return (
        all(b - a <= 1 for a, b in pairwise(steps))
        and len(under) > (not rates)
        and not any(rate.sample.get(line, "0") != "0" for rate in rates for line in under)
        and all(
            max(parts) <= (plain_value(durations.get(line, "")) or max(parts)) <= sum(parts)
            for line, parts in under.items()
        )
    )


def _may_be_types(cells: list[str]) -> bool:
    """In any language, "start to start" says one word twice."""
    return all(len(cell) < 40 for cell in cells) and any(
        _TWICE.fullmatch(cell.casefold())
        and not cell.islower()
        or re.fullmatch(r"(\w{3,})-\1", cell)
        for cell in cells
    )


def _may_be_links(column: Column, columns: Columns) -> bool:
    """Other works' ids, in pairs that the links do not have. Any number could be an id."""
    place = columns.place("id", "label")
    ids = columns.every[place].sample if place is not None else {}
    known = set(ids.values())

    def pairs(links: Column) -> set[frozenset[str]]:
        return {
            frozenset((ids.get(line, ""), other))
            for line, cell in links.sample.items()
            for other in re.split(r"\s*[,;]\s*", cell)
        }

    found = pairs(column)
    return (
        len(column.sample) < len(ids)
        and not column.is_numeric
        and all(len(pair) == 2 and pair <= known for pair in found)
        and bool(found.difference(*map(pairs, columns.of(*LINKS))))
    )
