"""What is known of each column, from --column, its header and its cells."""

import re
from collections.abc import Iterable
from itertools import islice

from minsk1.errors import InputError
from minsk1.formats.plans.numerals import NOTHING, looks_numeric
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Table
from minsk1.formats.plans.vocabulary import meaning, words
from minsk1.planning.validation import did_you_mean, listed, quoted

ROLES = (
    *("id", "name", "from", "to", "arc", "duration", "predecessors", "successors"),
    *("start", "reserve", "rate", "resource", "level", "ignore"),
)
_SAMPLED_ROWS = 1000


class Header:
    """Columns count from 0 here, and from 1 in flags and messages."""

    def __init__(self, table: Table, source: Source) -> None:
        self._table = table
        self._source = source
        self.cells = table.header.cells
        self.given: dict[int, str] = {}
        for column, role in map(self._parse_choice, source.options.columns):
            if self.given.setdefault(column, role) != role:
                raise self.error(f"--column gives {self.title(column)} two roles")
        self.said = {
            column: said
            for column, text in enumerate(self.cells)
            if column not in self.given and (said := meaning(text))
        }

    def text(self, column: int) -> str:
        return self._table.header.cell(column)

    def named_for(self, role: str) -> list[int]:
        """The columns to which --column gives this role."""
        return [column for column, other in self.given.items() if other == role]

    def candidates(self, role: str) -> list[int]:
        """The columns named for a role, or else those whose headers say it most surely."""
        ranks = {column: said.rank for column, said in self.said.items() if said.role == role}
        best = min(ranks.values(), default=0)
        return self.named_for(role) or [column for column, rank in ranks.items() if rank == best]

    def unknown(self) -> list[int]:
        return [n for n in range(len(self.cells)) if n not in self.given and n not in self.said]

    def sample(self, column: int) -> list[str]:
        """The first cells of a column that hold something."""
        cells = (row.cell(column) for row in self._table.rows)
        return list(islice((cell for cell in cells if cell.lower() not in NOTHING), _SAMPLED_ROWS))

    def is_numeric(self, column: int) -> bool:
        """Mostly numbers, so that one slip is reported and does not hide the column."""
        cells = self.sample(column)
        return bool(cells) and sum(map(looks_numeric, cells)) * 2 >= len(cells)

    def title(self, column: int) -> str:
        return quoted(self.text(column)) if self.text(column) else f"column {column + 1}"

    def titles(self, columns: Iterable[int] = ()) -> str:
        """Of these columns, or of all."""
        return listed([self.title(column) for column in columns or range(len(self.cells))])

    def flag(self, role: str, column: int) -> str:
        """The flag that gives a column this role, in a form that needs no quotes in a shell."""
        text = self.text(column)
        is_plain = text.isidentifier() and len(text) < 40 and self.cells.count(text) == 1
        return f"--column {role}={text if is_plain else column + 1}"

    def rivals(self, role: str, columns: list[int], more: str = "") -> InputError:
        choices = listed([f"{self.flag(role, n)} for {self.title(n)}" for n in columns], " or ")
        return self.error(f"several columns could be the {role}; give {choices}{more}")

    def missing(self, role: str) -> InputError:
        cause = f'no "{role}" column is found among {self.titles()}'
        return self.error(f"{cause}; name it with --column {role}=COLUMN, by header or number")

    def error(self, cause: str) -> InputError:
        return self._source.error(cause, self._table.header.line)

    def _parse_choice(self, choice: str) -> tuple[int, str]:
        role, equals, name = (part.strip() for part in choice.partition("="))
        if not equals or role.lower() not in ROLES:
            cause = f"--column takes ROLE=COLUMN, not {quoted(choice)}"
            raise InputError(f"{cause}; the roles are {', '.join(ROLES)}")
        for form in (str, words, _without_brackets):
            found = [n for n, text in enumerate(self.cells) if form(text) == form(name) != ""]
            if len(found) == 1:
                return found[0], role.lower()
            if found:
                cause = f"{quoted(name)} heads {len(found)} columns; give a number"
                raise self.error(f"{cause}, as in --column {role}={found[0] + 1}")
        width = max(len(row.cells) for row in [self._table.header, *self._table.rows])
        if re.fullmatch(r"[0-9]{1,4}", name) and 1 <= int(name) <= width:
            return int(name) - 1, role.lower()
        hint = did_you_mean(name, self.cells) or f"; the columns are {self.titles()}"
        raise self.error(f"there is no column {quoted(name)}{hint}")


def _without_brackets(text: str) -> str:
    return words(re.split(r"[(\[,]", text)[0])
