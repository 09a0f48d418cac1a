"""The ways in which spreadsheets and keyboards change an id."""

import re
from decimal import Decimal

_NUMBER = re.compile(r"[0-9]+([.,]0+)?|[0-9]([.,][0-9]{1,15})?[eE]\+0?[0-9]")
_DATE = re.compile(r"\d{1,2}[-. ][^\W\d]{3}|[^\W\d]{3}[-.]\d{2}|\d{1,4}([-./])\d{1,2}\1\d{2,4}")
_LATIN_TWINS = str.maketrans("АВЕКМНОРСТХ–", "ABEKMHOPCTX-")


def whole_number(text: str) -> str | None:
    """The digits of "7", "007", "7.0" or "7E+00"; None for other text."""
    if text.isascii() and text.isdigit():
        return text.lstrip("0") or "0"
    if len(text) > 40 or not _NUMBER.fullmatch(text):
        return None
    value = Decimal(text.replace(",", "."))
    return str(int(value)) if value == int(value) else None


def likeness(text: str) -> str:
    """Equal for ids that differ only in case, a number's form (#7, 7.), or Cyrillic twins."""
    text = text.strip("#№. ")
    return whole_number(text) or " ".join(text.upper().translate(_LATIN_TWINS).split())


def date_hint(text: str) -> str:
    """The end of a message about a cell that a spreadsheet may have turned into a date."""
    if not _DATE.fullmatch(text):
        return ""
    return "; it looks like a date that a spreadsheet made: format the column as text and retype it"
