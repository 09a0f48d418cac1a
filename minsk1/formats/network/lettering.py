"""Fits text to a width with no font at hand."""

from minsk1.text import printable

# In ems, rounded up from DejaVu Sans, which is the widest of the fonts in use.
_WIDTHS = {
    **dict.fromkeys(" ijlIJ.,:;'|/", 0.34),
    **dict.fromkeys("frt()[]-!", 0.42),
    **dict.fromkeys("#&+<=>^~ыфмъдц", 0.86),
    **dict.fromkeys("mwMW@%ÆæŒœжшщюљњЖШЩЮЫФМЉЊ", 1.1),
    **dict.fromkeys("\u2e3a\u2e3b\ua9c5\ufdfd\U00012219\U0001242b", 8),  # the widest of Unicode
}
_END_OF_ALPHABETS = "\u0700"  # Latin, Greek, Cyrillic, Hebrew and Arabic come before it
_LONGEST = 200  # letters: more than any label holds


def text_width(text: str, size: float = 11, bold: bool = False) -> float:
    return sum(map(_letter_width, text)) * size * (1.14 if bold else 1)


def wrapped(text: str, width: float, lines: int, bold: bool = False) -> list[str]:
    """A user's text made harmless, broken at spaces, and cut short if it still does not fit."""
    rest = _plain(text)
    done: list[str] = []
    while rest and len(done) < lines:
        if text_width(rest, bold=bold) <= width:
            return [*done, rest]
        is_last = len(done) == lines - 1
        end, room = 0, width - is_last * text_width("…", bold=bold)
        while (room := room - text_width(rest[end], bold=bold)) >= 0:
            end += 1
        if not is_last and " " in rest[: end + 1]:
            end = rest.rindex(" ", 0, end + 1)
        done.append(rest[:end].rstrip() + "…" * is_last)
        rest = rest[end:].lstrip()
    return done


def fits(text: str, width: float, lines: int, bold: bool = False) -> bool:
    """Whether wrapping keeps every word whole."""
    return " ".join(wrapped(text, width, lines, bold)) == _plain(text)


def _plain(text: str) -> str:
    return " ".join(printable(text[:_LONGEST]).split())


def _letter_width(letter: str) -> float:
    usual = 1.1 if letter >= _END_OF_ALPHABETS else 0.8 if letter.isupper() else 0.65
    return _WIDTHS.get(letter, usual)
