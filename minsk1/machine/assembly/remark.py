"""What is said about a program: an error, a warning or the cause of a stop."""

from collections.abc import Iterable
from typing import NamedTuple

from minsk1.errors import InputError
from minsk1.text import counted, printable

MOST_SHOWN = 30  # errors, or warnings, of one source


class Remark(NamedTuple):
    """`line` is the source's, and None for an image or for the source as a whole."""

    line: int | None
    text: str

    def placed(self, file: object = "") -> str:
        """Such as "sum.asm, line 4: totl is not defined"."""
        return str(InputError(self.text, file, self.line))


def format_warnings(remarks: Iterable[Remark], file: str) -> str:
    """A line for each, in the order of the source."""
    warnings = sorted(remarks, key=lambda remark: remark.line or 0)
    shown = [Remark(line, f"warning: {text}") for line, text in warnings[:MOST_SHOWN]]
    if unshown := len(warnings) - len(shown):
        shown.append(Remark(None, counted(unshown, "more warning")))
    return "".join(printable(remark.placed(file)) + "\n" for remark in shown)
