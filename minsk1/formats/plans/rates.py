"""Reads what each work uses: by a column of rates, a column a kind, or a column of names."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from minsk1.formats.plans.columns import Columns
from minsk1.formats.plans.numerals import NOTHING, Amount, Number, check_whole, parse_amount
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import Row
from minsk1.formats.plans.vocabulary import is_rate_unit
from minsk1.limits import MAX_RESOURCES
from minsk1.planning.model import DEFAULT_RESOURCE
from minsk1.planning.validation import check_count, quoted

# As Microsoft Project lists them: Fitter[200%],Crane
_ASSIGNMENT = re.compile(r"\s*([^,;\[\]]+)(?:\[([^\[\]]*)\]\s*)?(?:[,;]|$)")


def read_rates(
    rows: Sequence[Row], columns: Columns, source: Source
) -> tuple[tuple[str, ...], list[dict[str, int]]]:
    """The kinds of resource, and each row's rates other than 0."""
    names = columns.of("resource")
    is_named = any(row.cell(names).lower() not in NOTHING for row in rows)
    kinds = {} if is_named else {kind: kind for kind in columns.rates}
    used: list[list[tuple[str, Amount]]] = []
    for row in rows:
        uses = list(_named_uses(row, columns, source) if is_named else _uses(row, columns, source))
        if is_named:
            uses = [(_spelled_once(kind, kinds, row.line, source), rate) for kind, rate in uses]
        used.append(uses)
    scale = source.options.rate_scale
    check_whole(((rate, rate.value * scale) for uses in used for _, rate in uses), "rate", source)
    return tuple(kinds.values()) or (DEFAULT_RESOURCE,), [_summed(uses, scale) for uses in used]


def _summed(uses: list[tuple[str, Amount]], scale: Number) -> dict[str, int]:
    rates: dict[str, int] = {}
    for kind, rate in uses:
        rates[kind] = rates.get(kind, 0) + int(rate.value * scale)
    return rates


def _spelled_once(kind: str, kinds: dict[str, str], line: int, source: Source) -> str:
    first = kinds.setdefault(" ".join(kind.casefold().rstrip(".").split()), kind)
    check_count(len(kinds), MAX_RESOURCES, "kinds of resource", source.file, line)
    if first != kind:
        source.note(f"{quoted(kind)} is read as {quoted(first)}", line, topic=f"kind {first}")
    return first


def _uses(row: Row, columns: Columns, source: Source) -> Iterator[tuple[str, Amount]]:
    for kind, column in columns.rates.items():
        text = row.cell(column)
        if text.lower() in NOTHING:
            if text[:1].isalpha():
                source.note(f"the rate {quoted(text)} is read as 0", row.line, topic="no rate")
        else:
            hint = f"; if the column names kinds, give --column resource={column + 1}"
            rate = _rate(text, row.line, source, hint if text[0].isalpha() else "")
            if rate.value:
                yield kind, rate


def _named_uses(row: Row, columns: Columns, source: Source) -> Iterator[tuple[str, Amount]]:
    cell = row.cell(columns.of("resource"))
    is_blank = cell.lower() in NOTHING
    if columns.rates:
        for _, rate in _uses(row, columns, source):
            if is_blank:
                ignore = f"--column ignore={columns.by_role['resource'] + 1}"
                cause = "the work has a rate but no resource; name its kind, or give"
                raise source.error(f"{cause} {ignore} to level all works as one kind", row.line)
            if re.search(r"[,;\[]", cell):
                text = f"{quoted(cell)} is read as one kind; for several, use a column a kind"
                source.note(text, row.line, topic="listed kinds")
            yield cell, rate
        return
    position = 0
    while not is_blank and position < len(cell):
        found = _ASSIGNMENT.match(cell, position)
        if not found or not found[1].strip():
            cause = f"the resources {quoted(cell)} are not a list such as Fitter[200%],Crane"
            raise source.error(cause, row.line)
        if found[2] is None:
            source.note("there is no column of rates, so a resource with no [amount] counts as 1")
        rate = _rate("1" if found[2] is None else found[2].strip(), row.line, source)
        if rate.value:
            yield found[1].strip(), rate
        position = found.end()


def _rate(text: str, line: int, source: Source, hint: str = "") -> Amount:
    rate = parse_amount(text, "rate", line, source)
    if rate and rate.unit == "%":
        return rate._replace(value=Fraction(rate.value, 100))
    if rate is None or (rate.unit and not is_rate_unit(rate.unit)):
        raise source.error(f"the rate {quoted(text)} is not a number{hint}", line)
    return rate
