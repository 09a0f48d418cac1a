"""Decides what each column of a table holds, and so which shape of plan it is."""

import re
from dataclasses import dataclass

from minsk1.errors import InputError
from minsk1.formats.plans.heading import MAX_COLUMNS
from minsk1.formats.plans.numerals import NOTHING, looks_numeric
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Table
from minsk1.formats.plans.vocabulary import Meaning, is_other_number, meaning, words
from minsk1.planning.model import DEFAULT_RESOURCE, Shape
from minsk1.planning.validation import check_count, did_you_mean, listed, quoted

ROLES = (
    *("id", "name", "from", "to", "arc", "duration", "predecessors", "successors"),
    *("start", "reserve", "rate", "resource", "level", "ignore"),
)
# Both events in one cell, as textbooks write them: 1-2, 1–2, (1,2), 1→2.
ARC = re.compile(r"\(?\s*(\w{1,40})\s*(?:->|[-–—−→,;])\s*(\w{1,40})\s*\)?")

_SHAPES = "from,to,duration,rate or id,duration,rate,predecessors or start,reserve,id,duration,rate"


@dataclass(frozen=True, slots=True)
class Columns:
    """Where each role is. Columns count from 0."""

    shape: Shape
    by_role: dict[str, int]
    rates: dict[str, int]  # by kind of resource
    ignored: frozenset[int]  # at the user's word

    def of(self, role: str) -> int | None:
        return self.by_role.get(role)


def choose_columns(table: Table, source: Source) -> Columns:
    """The columns that --column names, and the rest by their headers."""
    check_count(len(table.header.cells), MAX_COLUMNS, "columns", source.file, table.header.line)
    return _Chooser(table, source).columns()


class _Chooser:
    def __init__(self, table: Table, source: Source) -> None:
        self.table = table
        self.source = source
        self.headers = table.header.cells
        self.given = dict(map(self._parse_choice, source.options.columns))
        self.said = {
            column: said
            for column, header in enumerate(self.headers)
            if column not in self.given and (said := meaning(header))
        }
        self.by_role: dict[str, int] = {}

    def columns(self) -> Columns:
        if not any(self.headers) and not self.given:
            cause = f"no header is found; add one ({_SHAPES}), or number the columns,"
            raise self._error(f"{cause} as in --column from=1 --column to=2 --column duration=3")
        if self._take("duration") is None:
            raise self._missing("duration")
        shape = self._shape()
        self._take_id_and_name(shape)
        self._take("resource")
        rates = self._rates()
        ignored = frozenset(column for column, role in self.given.items() if role == "ignore")
        return Columns(shape, self.by_role, rates, ignored)

    def _parse_choice(self, choice: str) -> tuple[int, str]:
        role, equals, name = (part.strip() for part in choice.partition("="))
        if not equals or role.lower() not in ROLES:
            cause = f"--column takes ROLE=COLUMN, not {quoted(choice)}"
            raise InputError(f"{cause}; the roles are {', '.join(ROLES)}")
        for form in (str, words, lambda header: words(re.split(r"[(\[,]", header)[0])):
            found = [n for n, header in enumerate(self.headers) if form(header) == form(name) != ""]
            if len(found) == 1:
                return found[0], role.lower()
            if found:
                cause = f"{quoted(name)} heads {len(found)} columns; give a number"
                raise self._error(f"{cause}, as in --column {role}={found[0] + 1}")
        width = max(len(row.cells) for row in [self.table.header, *self.table.rows])
        if re.fullmatch(r"[0-9]{1,4}", name) and 1 <= int(name) <= width:
            return int(name) - 1, role.lower()
        hint = did_you_mean(name, self.headers) or f"; the columns are {self._all_titles()}"
        raise self._error(f"there is no column {quoted(name)}{hint}")

    def _candidates(self, role: str) -> list[int]:
        """The columns named for a role, or else those whose headers say it most surely."""
        if given := [column for column, other in self.given.items() if other == role]:
            return given
        ranks = {column: said.rank for column, said in self.said.items() if said.role == role}
        return [column for column, rank in ranks.items() if rank == min(ranks.values())]

    def _take(self, role: str, said_as: str | None = None) -> int | None:
        found = [n for n in self._candidates(said_as or role) if n not in self.by_role.values()]
        if len(found) > 1 and role != "name":
            raise self._rivals(role, found)
        if found:
            self.by_role[role] = found[0]
        return self.by_role.get(role)

    def _shape(self) -> Shape:
        has = {role for role in ROLES if self._candidates(role)}
        marks: dict[Shape, set[str]] = {
            "arcs": has & {"arc"} or ({"from", "to"} if {"from", "to"} <= has else set()),
            "predecessors": has & {"predecessors", "successors"},
            "matrix": {"start", "reserve"} if {"start", "reserve"} <= has else set(),
        }
        shapes = [shape for shape, roles in marks.items() if roles]
        shapes = [shape for shape in shapes if marks[shape] & set(self.given.values())] or shapes
        if shapes[:2] == ["arcs", "predecessors"]:
            links = self._candidates(min(marks["predecessors"]))[0]
            cause = f"the table has both events and {self._title(links)}; choose one, with"
            flags = (
                f"{self._flag('ignore', links)} or {self._flag(min(marks['predecessors']), links)}"
            )
            raise self._error(f"{cause} {flags}")
        if not shapes:
            return self._shape_without_links(has)
        for role in sorted(marks[shapes[0]]):
            self._take(role)
        if shapes[0] == "predecessors":
            self._take("level")
        elif shapes[0] == "matrix" and self.said.get(self.by_role["reserve"], Meaning("")).rank:
            title = self._title(self.by_role["reserve"])
            self.source.note(f"{title} is read as the reserve P, which must be the free float")
        return shapes[0]

    def _shape_without_links(self, has: set[str]) -> Shape:
        for column in self._candidates("id") + self._candidates("label"):
            cells = self._filled(column)
            if sum(bool(ARC.fullmatch(cell)) for cell in cells) * 2 > len(cells):
                self.source.note(f"{self._title(column)} is read as each work's two events")
                self.by_role["arc"] = column
                return "arcs"
        for one, other in (("from", "to"), ("to", "from"), ("reserve", "start")):
            if one in has:
                raise self._missing(other)
        if "start" in has or any(map(self._filled, self._unknown())):
            cause = f"nothing among {self._all_titles()} places the works in time; the header "
            cause += f"should be {_SHAPES}; or name columns, as in --column predecessors=COLUMN,"
            raise self._error(f"{cause} --column from=COLUMN, --column reserve=COLUMN")
        self.source.note("there is no column of predecessors, so all works start at 0")
        return "predecessors"

    def _take_id_and_name(self, shape: Shape) -> None:
        if self._take("id") is None and shape != "arcs":
            self._take("id", "serial")
        self._take("name")
        if "name" not in self.by_role:
            self._take("name", "label")
        elif "id" not in self.by_role and shape != "arcs":
            self._take("label")

    def _rates(self) -> dict[str, int]:
        given = [column for column, role in self.given.items() if role == "rate"]
        found = given or self._rate_columns()
        spare = [n for n in self._unknown() if self._is_numeric(n) and n not in found]
        spare = [n for n in spare if self.headers[n] and not is_other_number(self.headers[n])]
        resource = self.by_role.get("resource")
        if not found and resource not in (None, *self.given) and self._is_numeric(resource):
            self.source.note(f"{self._title(resource)} holds numbers, and is read as the rate")
            return {DEFAULT_RESOURCE: self.by_role.pop("resource")}
        if spare and not given and (found or resource is not None):
            flags = " ".join(self._flag("rate", column) for column in [*found, *spare][:4])
            self.source.note(f"{self._titles(spare)} not read; for a kind a column, give {flags}")
        elif spare and not given:
            found = spare
            text = f"{self._titles(spare)} read as rates, a kind of resource a column"
            self.source.note(f"{text}; {self._flag('ignore', spare[-1])} leaves one out")
        if not found and resource is None:
            self.source.note("no column of rates is found; --column rate=COLUMN names one")
        if len(found) > 1 and resource is not None:
            cause = f"there are both {self._title(resource)} and several columns of rates; give "
            raise self._error(
                cause + f"{self._flag('ignore', resource)} or {self._flag('rate', found[0])}"
            )
        kinds = {self._kind(column, alone=len(found) == 1): column for column in found}
        if len(kinds) < len(found):
            raise self._rivals("rate", found)
        return kinds

    def _rate_columns(self) -> list[int]:
        said = {column: said for column, said in self.said.items() if said.role == "rate"}
        found = [n for n in said if said[n].rank < 2] or list(said)
        # Beside a column of numbers, a "Crew" of names is only a remark.
        found = [n for n in found if not said[n].rank or self._has_numbers(n)] or found
        plain = [n for n in found if not said[n].rank and not self._qualifier(n)]
        if plain and len(found) > 1:
            raise self._rivals("rate", found, "; repeat the flag to make each a kind of resource")
        return found

    def _kind(self, column: int, *, alone: bool) -> str:
        header = self.table.header.cell(column)
        said = meaning(header)
        if said is None or said.role != "rate":
            return header or (DEFAULT_RESOURCE if alone else f"R{column + 1}")
        if said.kind or alone:
            return said.kind or DEFAULT_RESOURCE
        return (not said.rank and self._qualifier(column)) or header

    def _qualifier(self, column: int) -> str:
        found = re.search(r"[(\[,]\s*([^)\]]+)", self.headers[column])
        return found[1] if found else ""

    def _unknown(self) -> list[int]:
        taken = self.given.keys() | self.said.keys()
        return [column for column in range(len(self.headers)) if column not in taken]

    def _filled(self, column: int | None) -> list[str]:
        cells = (row.cell(column) for row in self.table.rows[:1000])
        return [cell for cell in cells if cell.lower() not in NOTHING]

    def _is_numeric(self, column: int | None) -> bool:
        """Mostly numbers, so that one slip is reported and does not hide the column."""
        cells = self._filled(column)
        return bool(cells) and sum(map(looks_numeric, cells)) * 2 >= len(cells)

    def _has_numbers(self, column: int) -> bool:
        cells = self._filled(column)
        return not cells or any(cell[0].isdigit() for cell in cells)

    def _title(self, column: int | None) -> str:
        header = self.table.header.cell(column)
        return quoted(header) if header else f"column {(column or 0) + 1}"

    def _titles(self, columns: list[int]) -> str:
        return listed([*map(self._title, columns)]) + (" is" if len(columns) == 1 else " are")

    def _all_titles(self) -> str:
        return listed([self._title(column) for column in range(len(self.headers))])

    def _flag(self, role: str, column: int) -> str:
        header = self.table.header.cell(column)
        is_plain = header.isidentifier() and self.headers.count(header) == 1
        return f"--column {role}={header if is_plain else column + 1}"

    def _rivals(self, role: str, columns: list[int], more: str = "") -> InputError:
        role = "id" if role == "label" else role
        choices = [f"{self._flag(role, column)} for {self._title(column)}" for column in columns]
        return self._error(
            f"several columns could be the {role}; give {listed(choices, ' or ')}{more}"
        )

    def _missing(self, role: str) -> InputError:
        cause = f'no "{role}" column is found among {self._all_titles()}'
        return self._error(f"{cause}; name it with --column {role}=COLUMN, by header or number")

    def _error(self, cause: str) -> InputError:
        return self.source.error(cause, self.table.header.line)
