"""Reads each work's two events, from two columns or from one cell."""

import re
from collections.abc import Sequence

from minsk1.formats.plans.columns import Column, Columns
from minsk1.formats.plans.ids import date_hint, likeness, whole_number
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import NumberCell, Row, required
from minsk1.planning.validation import quoted

Arc = tuple[str, str]

# As textbooks write them: 1-2, 1–2, (1,2), 1→2; and with a name, A (1-2), A: 1-2 or 1-2 Dig.
_DASH = r"\s*(?:[-=]{1,2}>|[-‐‑–—−－→⟶⇒➔>~～,，;])\s*"
_EVENT = r"\w{1,40}['′]?"
_FORMS = [
    re.compile(rf"[(\[（]?\s*(?P<i>{_EVENT}){_DASH}(?P<j>{_EVENT})\s*[)\]）]?(?P<name>)"),
    re.compile(
        rf"(?P<name>.{{1,250}}?)\s*[(\[（]\s*(?P<i>\w{{1,9}}){_DASH}(?P<j>\w{{1,9}})\s*[)\]）]"
    ),
    re.compile(rf"(?P<name>\D.{{0,250}}?)[\s:=]+(?P<i>\d{{1,9}}){_DASH}(?P<j>\d{{1,9}})"),
    re.compile(rf"\(?(?P<i>\d{{1,9}}){_DASH}(?P<j>\d{{1,9}})\)?[.:]?\s+\(?(?P<name>\D.*?)\)?"),
]
# Any two numbers, as in 1.2, "1 to 2" and a1-2. Only the network that they make shows them as arcs.
_LOOSE = re.compile(r"(?P<name>\D*?)\W*(?P<i>\d{1,9})\D{1,6}(?P<j>\d{1,9})\W*")


def split_arc(cell: str) -> tuple[Arc, str] | None:
    """The two events in a cell, and the name beside them if there is one."""
    if isinstance(cell, NumberCell) or date_hint(cell) or len(cell) > 300:
        return None
    found = next(filter(None, (form.fullmatch(cell) for form in _FORMS)), None)
    if not found or re.fullmatch(r"\D+\d+", found["i"]) and found["j"].isdigit():
        found = _LOOSE.fullmatch(cell) or found
    return ((found["i"], found["j"]), found["name"]) if found else None


def holds_arcs(column: Column, works: int) -> bool:
    """As 1-2 and A-B are arcs, and the id T-1, the name "set-up" and the range 3-5 are not."""
    found = {cell: split[0] for cell in column.cells if (split := split_arc(cell))}
    arcs = [(i, j) for i, j in found.values() if i != j]
    plain = [
        cell
        for cell, (i, j) in found.items()
        if i != j
        and re.fullmatch(r"[\d'′]+|[^\W\d]{2}", i + j)
        and re.search(rf"\b{i}{_DASH}{j}", cell)
    ]
    if column.role in ("id", "label") and len(plain) * 2 > len(column.sample):
        return True
    tails, heads = {i for i, _ in arcs}, {j for _, j in arcs}
    if len(plain) * 4 >= works * 3:
        is_ordered = all((len(i), i) < (len(j), j) for i, j in arcs)
        return bool(tails & heads) and (is_ordered or len(tails - heads) == 1)
    # Less plain pairs must make a whole network, from one first event.
    return 2 < len(arcs) >= works and len(tails - heads) == 1 and bool(tails & heads)


def read_arcs(rows: Sequence[Row], columns: Columns, source: Source) -> list[tuple[Arc, str]]:
    """Each row's events, and any name that shares their cell."""
    both, first, second = (columns.place(role) for role in ("arc", "from", "to"))
    spellings: dict[str, str] = {}

    def event(text: str, line: int) -> str:
        text = whole_number(text) or " ".join(text.split())
        if not any(map(str.isalnum, text)):
            raise source.error(f"{quoted(text)} is not the name of an event", line)
        if (seen := spellings.setdefault(likeness(text), text)) != text:
            note = f"{quoted(seen)} and {quoted(text)} look alike, but are read as different events"
            source.note(note, line, topic="event case")
        return text

    arcs = []
    for row in rows:
        if both is None:
            i = required(row, first, "start event", source)
            j, name = required(row, second, "end event", source), ""
        elif found := split_arc(cell := required(row, both, "pair of events", source)):
            (i, j), name = found
        else:
            cause = f"{quoted(cell)} is not a pair of events such as 1-2{date_hint(cell)}"
            raise source.error(cause, row.line)
        arcs.append(((event(i, row.line), event(j, row.line)), name))
    return arcs
