"""What is said about a program: an error, a warning or the cause of a stop."""

from typing import NamedTuple

from minsk1.errors import InputError


class Remark(NamedTuple):
    """`line` is the source's, and None for an image or for the source as a whole."""

    line: int | None
    text: str

    def placed(self, file: object = "") -> str:
        """Such as "sum.asm, line 4: totl is not defined"."""
        return str(InputError(self.text, file, self.line))
