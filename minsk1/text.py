"""Text as it is shown: users' own made harmless, and counts with their nouns."""

import os
import unicodedata
from collections.abc import Sequence
from itertools import accumulate

_DIRECTION_OVERRIDES = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def printable(text: str) -> str:
    """The text on one line, with control characters written out as escapes."""
    if text.isprintable():
        return text
    return "".join(ascii(letter)[1:-1] if _is_control(letter) else letter for letter in text)


def printable_lines(text: str) -> str:
    """The same, but with its line ends kept."""
    return "\n".join(map(printable, text.split("\n")))


def text_width(text: str) -> int:
    """The columns that the text takes in a terminal."""
    return len(text) if text.isascii() else sum(map(_letter_width, text))


def fitted(text: str, width: int) -> str:
    """The text padded to so many columns, or cut to them with an ellipsis."""
    if text_width(text) > width:
        ends = accumulate(map(_letter_width, text))
        text = text[: sum(end < width for end in ends)] + "…"
    return text + " " * (width - text_width(text))


def labelled(id: str, name: str) -> str:
    """A work's id and name. Brackets keep an id such as "saw" from reading as the first word."""
    if not name or name == id:
        return id
    return f"{id} ({name})" if len(id) > 1 and id.isalpha() else f"{id} {name}"


def counted(number: int, noun: str) -> str:
    """Such as "1 work", "2 passes" or "7,700 works"."""
    ending = "" if number == 1 else "es" if noun.endswith("s") else "s"
    return f"{number:,} {noun}{ending}"


def listed(
    words: Sequence[str], most: int | None = None, joint: str = "and", total: int | None = None
) -> str:
    """Such as "a, b and c"; past `most` of them, "a, b and 5 others". `total` counts them all."""
    total = len(words) if total is None else total
    if most is not None and total > most + 1:
        words = [*words[:most], f"{total - most:,} others"]
    return f" {joint} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def command_line(*words: object) -> str:
    """A command to suggest, quoted for this system's shell."""
    from shlex import join
    from subprocess import list2cmdline

    return (list2cmdline if os.name == "nt" else join)([str(word) for word in words])


def _letter_width(letter: str) -> int:
    if unicodedata.category(letter) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(letter) in "WF" else 1


def _is_control(letter: str) -> bool:
    return (
        unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp")
        or letter in _DIRECTION_OVERRIDES
        or letter in "\ufffe\uffff"
    )
