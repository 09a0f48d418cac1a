"""Decides what each column of a table holds, and so which shape of plan it is."""

import re
from dataclasses import dataclass

from minsk1.formats.plans.header import ROLES, Header
from minsk1.formats.plans.heading import MAX_COLUMNS
from minsk1.formats.plans.rate_columns import rate_columns
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Table
from minsk1.formats.plans.vocabulary import LINK_KINDS, words
from minsk1.planning.model import DEFAULT_RESOURCE, Shape
from minsk1.planning.validation import check_count

# Both events in one cell, as textbooks write them: 1-2, 1–2, (1,2), 1→2.
ARC = re.compile(r"\(?\s*(\w{1,40})\s*(?:->|[-–—−→,;])\s*(\w{1,40})\s*\)?")

_SHAPES = "from,to,duration,rate or id,duration,rate,predecessors or start,reserve,id,duration,rate"


@dataclass(frozen=True, slots=True)
class Columns:
    """Where each role is. Columns count from 0."""

    shape: Shape
    by_role: dict[str, int]
    rates: dict[str, int]  # by kind of resource
    more_predecessors: list[int]  # as in "Predecessor 1", "Predecessor 2"
    ignored: frozenset[int]  # at the user's word

    def of(self, role: str) -> int | None:
        return self.by_role.get(role)


def choose_columns(table: Table, source: Source) -> Columns:
    """The columns that --column names, and the rest by their headers."""
    check_count(len(table.header.cells), MAX_COLUMNS, "columns", source.file, table.header.line)
    return _Chooser(Header(table, source), source).columns()


class _Chooser:
    def __init__(self, header: Header, source: Source) -> None:
        self.header = header
        self.source = source
        self.by_role: dict[str, int] = {}

    def columns(self) -> Columns:
        if not any(self.header.cells) and not self.header.given:
            cause = f"no header is found; add one ({_SHAPES}), or number the columns, as in"
            raise self.header.error(f"{cause} --column from=1 --column to=2 --column duration=3")
        if self._take("duration") is None:
            raise self.header.missing("duration")
        shape = self._shape()
        self._take_id_and_name(shape)
        rates = self._rates()
        if shape != "matrix":
            self._check_unread_links()
        more = self.header.candidates("predecessors")[1:] if shape == "predecessors" else []
        return Columns(shape, self.by_role, rates, more, frozenset(self.header.named_for("ignore")))

    def _take(self, role: str, said_as: str | None = None) -> int | None:
        taken = self.by_role.values()
        found = [n for n in self.header.candidates(said_as or role) if n not in taken]
        is_series = role == "predecessors" and all(
            n in self.header.given or self.header.text(n)[-1].isdigit() for n in found[1:]
        )
        if len(found) > 1 and role != "name" and not is_series:
            raise self.header.rivals("id" if role == "label" else role, found)
        if found:
            self.by_role[role] = found[0]
        return self.by_role.get(role)

    def _shape(self) -> Shape:
        header = self.header
        has = {role for role in ROLES if header.candidates(role)}
        marks: dict[Shape, set[str]] = {
            "arcs": has & {"arc"} or ({"from", "to"} if {"from", "to"} <= has else set()),
            "predecessors": has & {"predecessors", "successors"},
            "matrix": {"start", "reserve"} if {"start", "reserve"} <= has else set(),
        }
        shapes = [shape for shape, roles in marks.items() if roles]
        shapes = [shape for shape in shapes if marks[shape] & set(header.given.values())] or shapes
        if not shapes:
            return self._shape_without_links(has)
        if shapes[:2] == ["arcs", "predecessors"]:
            role = min(marks["predecessors"])
            links = header.candidates(role)[0]
            flags = f"{header.flag('ignore', links)} or {header.flag(role, links)}"
            raise header.error(f"there are both events and {header.title(links)}; give {flags}")
        for role in sorted(marks[shapes[0]]):
            self._take(role)
        if shapes[0] == "predecessors":
            self._take("level")
        reserve = self.by_role.get("reserve")
        if reserve in header.said and header.said[reserve].rank:
            text = f"{header.title(reserve)} is read as the reserve P"
            self.source.note(f"{text}, which must be the free float")
        if shapes[0] == "matrix":
            self._note_other_starts()
        return shapes[0]

    def _note_other_starts(self) -> None:
        """A leveled schedule has new starts too, but its reserves count from the early ones."""
        header, start = self.header, self.by_role["start"]
        others = [n for n, text in enumerate(header.cells) if text.lower().startswith("start")]
        others += [n for n, said in header.said.items() if said.role == "start"]
        if others := sorted(set(others) - {start} - set(header.given)):
            self.source.note(
                f"starts are read from {header.title(start)}, not {header.titles(others)}"
            )

    def _shape_without_links(self, has: set[str]) -> Shape:
        header = self.header
        for column in header.candidates("id") + header.candidates("label"):
            cells = header.sample(column)
            if sum(map(_is_clearly_arc, cells)) * 2 > len(cells) and "start" not in has:
                self.source.note(f"{header.title(column)} is read as each work's two events")
                self.by_role["arc"] = column
                return "arcs"
        if "start" in has and "reserve" not in has and header.candidates("end"):
            return self._start_and_end_as_events()
        for one, other in (("from", "to"), ("to", "from"), ("reserve", "start")):
            if one in has:
                raise header.missing(other)
        if "start" in has or any(map(header.sample, header.unknown())):
            cause = f"nothing among {header.titles()} places the works in time; the header should"
            cause += f" be {_SHAPES}; or name columns, as in --column predecessors=COLUMN,"
            raise header.error(f"{cause} --column from=COLUMN or --column reserve=COLUMN")
        self.source.note("there is no column of predecessors, so all works start at 0")
        return "predecessors"

    def _start_and_end_as_events(self) -> Shape:
        """They may be times, unless some work would not fit between them."""
        header = self.header
        start, end = header.candidates("start")[0], header.candidates("end")[0]
        rows = zip(*map(header.sample, (start, end, self.by_role["duration"])), strict=False)
        numbers = (
            [int(cell) for cell in row]
            for row in rows
            if re.fullmatch(r"(\d{1,9};){3}", ";".join(row) + ";")
        )
        titles = f"{header.title(start)} and {header.title(end)}"
        if not any(j - i + 1 < t for i, j, t in numbers):
            flags = f"{header.flag('from', start)} {header.flag('to', end)}"
            cause = f"{titles} may be events or times; for events, give {flags}; times"
            raise header.error(
                f"{cause} are not enough without a column of predecessors or reserves"
            )
        self.source.note(f"{titles} are read as events, since durations do not fit between them")
        self.by_role |= {"from": start, "to": end}
        return "arcs"

    def _check_unread_links(self) -> None:
        """Columns that would change the links must not be passed over like any extra column."""
        header = self.header
        lags = [
            n for n in header.candidates("lag") if re.search("[1-9]", "".join(header.sample(n)))
        ]
        kinds = [n for n in header.unknown() if _are_link_kinds(header.sample(n))]
        for column in lags + kinds:
            cause = f"{header.title(column)} is not read: types and lags are written with the"
            cause += f" predecessor, as in 2SS+3; or give {header.flag('ignore', column)}"
            raise header.error(cause)
        for column in header.candidates("summary") if "level" not in self.by_role else ():
            if {"yes", "да"} & {cell.lower() for cell in header.sample(column)}:
                self.source.note('summary tasks are read as works; export "Outline Level" too')

    def _take_id_and_name(self, shape: Shape) -> None:
        id = self._take("id")
        if shape == "arcs" and id in self.header.said and words(self.header.text(id)) == "no":
            del self.by_role["id"]  # a bare № only counts the rows, and an arc has a better name
        if id is None and shape != "arcs" and not self.header.candidates("label"):
            self._take("id", "serial")
        if self._take("name") is None:
            self._take("name", "label")
        elif "id" not in self.by_role and shape != "arcs":
            self._take("label")

    def _rates(self) -> dict[str, int]:
        header = self.header
        resource = self._take("resource")
        if (
            resource in header.said
            and not header.candidates("rate")
            and header.is_numeric(resource)
        ):
            self.source.note(f"{header.title(resource)} holds numbers, and is read as the rate")
            return {DEFAULT_RESOURCE: self.by_role.pop("resource")}
        return rate_columns(header, resource, self.source)


def _are_link_kinds(cells: list[str]) -> bool:
    kinds = {LINK_KINDS.get(cell.upper()) for cell in cells}
    return None not in kinds and bool(kinds - {"FS"})


def _is_clearly_arc(cell: str) -> bool:
    """As 1-2 and A-B are, and the id T-1 and the name "set-up" are not."""
    found = ARC.fullmatch(cell)
    return found is not None and (
        cell.upper() == cell.lower()
        or len(found[1] + found[2]) == 2
        and (found[1] + found[2]).isalpha()
    )
