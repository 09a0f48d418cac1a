"""Decides which columns hold rates, and what each kind of resource is called."""

import re

from minsk1.formats.plans.header import Header
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.vocabulary import is_other_number, meaning
from minsk1.limits import MAX_RESOURCES
from minsk1.planning.model import DEFAULT_RESOURCE
from minsk1.planning.validation import check_count


def rate_columns(header: Header, resource: int | None, source: Source) -> dict[str, int]:
    """The column of each kind. `resource` is the column that names kinds, if there is one."""
    found = header.named_for("rate") or _unnamed(header, resource, source)
    check_count(len(found), MAX_RESOURCES, "kinds of resource", source.file)
    if not found and resource is None:
        source.note("no column of rates is found; --column rate=COLUMN names one")
    if len(found) > 1 and resource is not None:
        cause = f"there are both {header.title(resource)} and several columns of rates; give "
        flags = f"{header.flag('ignore', resource)} or {header.flag('rate', found[0])}"
        raise header.error(cause + flags)
    kinds = {_kind(header.text(column), column, alone=len(found) == 1): column for column in found}
    if len(kinds) < len(found):
        raise header.rivals("rate", found)
    return kinds


def _unnamed(header: Header, resource: int | None, source: Source) -> list[int]:
    """The columns whose headers say so, and unknown columns of numbers where that is sound."""
    found = _by_headers(header)
    spare = [n for n in header.unknown() if header.text(n) and not is_other_number(header.text(n))]
    spare = [column for column in spare if header.is_numeric(column)]
    if not spare:
        return found
    # Beside "welders", another column of numbers is another trade; beside "rate", it is not.
    if resource is None and all(
        header.said[n].kind == header.text(n) and header.text(n).isalpha() for n in found
    ):
        text = f"read as rates, a kind of resource a column: {header.titles(spare)}"
        source.note(f"{text}; {header.flag('ignore', spare[-1])} leaves one out")
        return sorted(found + spare)
    flags = " ".join(header.flag("rate", column) for column in [*found, *spare][:4])
    source.note(f"not read: {header.titles(spare)}; if these are rates, give {flags}")
    return found


def _by_headers(header: Header) -> list[int]:
    ranks = {column: said.rank for column, said in header.said.items() if said.role == "rate"}
    found = [column for column in ranks if ranks[column] < 2] or list(ranks)
    # Beside a column of numbers, a "Crew" of names is only a remark.
    found = [n for n in found if not ranks[n] or _could_be_rates(header.sample(n))] or found
    plain = [n for n in found if not ranks[n] and not _qualifier(header.text(n))]
    if plain:
        found = [n for n in found if n in plain or header.sample(n)]
    if plain and len(found) > 1:
        raise header.rivals("rate", found, "; repeat the flag to make each a kind of resource")
    return found


def _could_be_rates(cells: list[str]) -> bool:
    return not cells or any(cell[0].isdigit() for cell in cells)


def _kind(text: str, column: int, *, alone: bool) -> str:
    said = meaning(text)
    if said is None or said.role != "rate":
        return " ".join(text.split()) or (DEFAULT_RESOURCE if alone else f"R{column + 1}")
    if said.kind or alone:
        return said.kind or DEFAULT_RESOURCE
    return (not said.rank and _qualifier(text)) or text


def _qualifier(text: str) -> str:
    """The "welders" of "Rate (welders)"."""
    found = re.search(r"[(\[,]\s*([^)\]]+)", text)
    return found[1] if found else ""
