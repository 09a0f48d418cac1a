"""Text as it is shown: users' own made harmless, and counts with their nouns."""

import os
import unicodedata

_DIRECTION_OVERRIDES = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def printable(text: str) -> str:
    """The text on one line, with control characters written out as escapes."""
    if text.isprintable():
        return text
    return "".join(ascii(letter)[1:-1] if _is_control(letter) else letter for letter in text)


def counted(number: int, noun: str) -> str:
    """Such as "1 work", "2 passes" or "7,700 works"."""
    ending = "" if number == 1 else "es" if noun.endswith("s") else "s"
    return f"{number:,} {noun}{ending}"


def command_line(*words: object) -> str:
    """A command to suggest, quoted for this system's shell."""
    from shlex import join
    from subprocess import list2cmdline

    return (list2cmdline if os.name == "nt" else join)([str(word) for word in words])


def _is_control(letter: str) -> bool:
    return (
        unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp")
        or letter in _DIRECTION_OVERRIDES
        or letter in "\ufffe\uffff"
    )
