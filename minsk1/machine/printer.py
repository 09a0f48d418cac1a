"""The line printer (АЦПУ): a buffer of 128 places, and the paper."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, zip_longest
from typing import NamedTuple

from minsk1.machine.processor import PRINT_CONTROL, SPOOL_SHIFT
from minsk1.machine.words import MAGNITUDE, SIGN, WORD, format_word

WIDTH = 128
_SIGNS = "0123456789+-/,. Ⅹ^()×=;[]*`'≠<>:"
RUSSIAN = _SIGNS + "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЫЬЭЮЯ–"
LATIN = _SIGNS + "ABWGDEVZIJKLMNOPRSTUFHC   YX  Q–"

STRIKE, CLEAR, FEED = 0o4000, 0o2000, 0o1000

_SHEET_LINES = 256
Sheets = tuple[tuple[str, ...], ...]


@lru_cache(maxsize=4096)
def render(style: int, word: int) -> str:
    """The text of a word in one of the eight styles."""
    sign, magnitude = "-" if word & SIGN else "+", word & MAGNITUDE
    if style == 0:
        return f"{sign}{magnitude >> 8:07X}{'-' if word & 0o100 else '+'}{word & 0o37:02X}"
    if style == 1:
        return format_word(word)
    if style == 2:
        return f"{sign}{magnitude:09X}"
    if style == 3:
        return f"{magnitude:10X}"
    letters = RUSSIAN if style < 6 else LATIN
    text = "".join(letters[magnitude >> place & 0o77] for place in range(30, -1, -6))
    return text if style & 1 else text[0]


class PrinterState(NamedTuple):
    """The printer at one moment. The paper is cut into sheets, which checkpoints share."""

    buffer: str
    struck: str
    sheets: Sheets
    lines_fed: int
    print_orders: int


class Printer:
    """Carries out print orders. `paper` is the finished lines, with trailing blanks cut."""

    def __init__(self) -> None:
        self.paper: list[str] = []
        self.buffer = ""
        self.struck = ""  # the line under the hammers, not yet fed
        self.lines_fed = 0
        self.print_orders = 0
        self._full_sheets: Sheets = ()

    def obey(self, spool: Iterable[int]) -> None:
        """Carry out the print orders that the processor has spooled."""
        buffer, struck, paper = self.buffer, self.struck, self.paper
        lines_before, count = len(paper), 0
        for entry in spool:
            count += 1
            x = entry >> SPOOL_SHIFT
            if x & PRINT_CONTROL:
                if x & STRIKE:
                    struck = _overprint(struck, buffer) if struck else buffer
                if x & CLEAR:
                    buffer = ""
                if x & FEED:
                    paper.append(struck.rstrip())
                    struck = ""
            else:
                place, text = x & WIDTH - 1, render(x >> 9, entry & WORD)
                buffer = buffer[:place].ljust(place) + text + buffer[place + len(text) :]
                if len(buffer) > WIDTH:
                    buffer = buffer[WIDTH:] + buffer[len(buffer) - WIDTH : WIDTH]
        self.buffer, self.struck = buffer, struck
        self.lines_fed += len(paper) - lines_before
        self.print_orders += count

    def finish(self) -> None:
        """Feed out a line that was struck and never fed, so that nothing printed is lost."""
        if self.struck.strip():
            self.paper.append(self.struck.rstrip())
            self.lines_fed += 1
        self.struck = ""

    def tear_off(self) -> list[str]:
        """Take the finished lines away, so that a long printout need not stay in memory."""
        lines, self.paper, self._full_sheets = self.paper, [], ()
        return lines

    def state(self) -> PrinterState:
        cut = len(self._full_sheets) * _SHEET_LINES
        while len(self.paper) - cut >= _SHEET_LINES:
            self._full_sheets += (tuple(self.paper[cut : cut + _SHEET_LINES]),)
            cut += _SHEET_LINES
        sheets = (*self._full_sheets, tuple(self.paper[cut:]))
        return PrinterState(self.buffer, self.struck, sheets, self.lines_fed, self.print_orders)

    def restore(self, state: PrinterState) -> None:
        self.buffer, self.struck, sheets, self.lines_fed, self.print_orders = state
        self.paper = list(chain.from_iterable(sheets))
        full = sheets[:-1]
        self._full_sheets = full if all(len(sheet) == _SHEET_LINES for sheet in full) else ()


def _overprint(struck: str, buffer: str) -> str:
    pairs = zip_longest(struck, buffer, fillvalue=" ")
    return "".join(old if new == " " else new for old, new in pairs)
