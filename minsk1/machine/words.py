"""A word is an int: bit 36 is the sign (знак), and the low 36 bits are the magnitude."""

import re

SIGN = 1 << 36
MAGNITUDE = SIGN - 1
WORD = SIGN | MAGNITUDE
CORE_SIZE = 4096
ADDRESS = CORE_SIZE - 1
START = 0o50

_WORD_TEXT = re.compile(r"([+-])([0-7]{12})")
# Word processors and scanned listings turn the minus into one of these.
DASHES = str.maketrans("\u2212\u2013\u2014", "---")


def format_word(word: int) -> str:
    """A sign and 12 octal digits."""
    return f"{'-' if word & SIGN else '+'}{word & MAGNITUDE:012o}"


def format_fields(word: int) -> str:
    """The same digits, grouped as an order: `-10 00 4000 0030`."""
    text = format_word(word)
    return f"{text[:3]} {text[3:5]} {text[5:9]} {text[9:]}"


def parse_word(text: str) -> int:
    """Read a sign and 12 octal digits, with blanks anywhere; a ValueError names the fault."""
    compact = "".join(text.split()).translate(DASHES)
    match = _WORD_TEXT.fullmatch(compact)
    if not match:
        raise ValueError(f"a word is a sign and 12 octal digits, but {_word_fault(compact)}")
    return int(match[2], 8) | (SIGN if match[1] == "-" else 0)


def _word_fault(compact: str) -> str:
    if not compact.startswith(("+", "-")):
        return "this does not start with + or -"
    if stray := re.search(r"[^0-7]", compact[1:]):
        return f"{stray[0]!r} is not an octal digit"
    return f"this has {len(compact) - 1}"


def to_int(word: int) -> int:
    """The word as a signed whole number; -0 gives 0."""
    return SIGN - word if word & SIGN else word


def from_int(number: int) -> int:
    """The word of a signed whole number."""
    if abs(number) > MAGNITUDE:
        raise ValueError("the number does not fit a word's 36 bits")
    return SIGN - number if number < 0 else number
