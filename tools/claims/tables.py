"""Markdown tables, and their places on the findings page."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from minsk1.errors import InputError

Row = TypeVar("Row")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Names in the first column, figures in the others. Floats are mean values of K."""
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(map(_cell, row))} |" for row in (header, rule, *rows))


def share(part: int, whole: int) -> str:
    return f"{part:,} ({part / whole:.1%})" if whole else "0"


def with_total(sets: Mapping[str, Sequence[Row]]) -> list[tuple[str, Sequence[Row]]]:
    """Each set's rows, then all of them together."""
    return [*sets.items(), ("All", [row for rows in sets.values() for row in rows])]


def put_in_page(page: str, part: str, text: str) -> str:
    """The page with this text between `<!-- part -->` and `<!-- end -->`."""
    place = re.search(f"<!-- {part} -->\n(.*?)<!-- end -->", page, re.DOTALL)
    if not place:
        raise InputError(f"the page has no <!-- {part} --> ... <!-- end --> to fill")
    return f"{page[: place.start(1)]}\n{text}\n\n{page[place.end(1) :]}"


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3f}"
    return f"{value:,}" if isinstance(value, int) else str(value)
