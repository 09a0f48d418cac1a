"""Standard output as a page of text: wrapped to its width, in colour only on a terminal."""

import locale
import os
import sys
from collections.abc import Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text


class Terminal:
    """Prints plain strings, so nothing in a name is ever taken for markup."""

    def __init__(self) -> None:
        self._console = Console(highlight=False)
        self.width = self._console.width
        self.interactive = sys.stdout.isatty()
        # Python writes UTF-8 even under LC_ALL=C, so the locale has to be asked as well.
        encodings = [self._console.encoding]
        if os.name == "posix":
            encodings.append(locale.getencoding())
        self.ascii_only = not all(name.lower().startswith("utf") for name in encodings)

    def blank(self) -> None:
        print()

    def say(self, text: str, style: str = "", indent: int = 0) -> None:
        """A paragraph, wrapped between words."""
        for line in Text(text, style).wrap(self._console, max(1, self.width - indent)):
            line.rstrip()
            self.line((" " * indent, ""), (line.plain, style))

    def line(self, *parts: tuple[str, str]) -> None:
        """One unwrapped line of (text, style) pieces."""
        # Rich ends the process by itself on a closed pipe, so it only renders here.
        with self._console.capture() as rendered:
            self._console.print(Text.assemble(*parts), soft_wrap=True)
        sys.stdout.write(rendered.get())

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str | int]]) -> None:
        """Aligned columns. Rich's own tables take seconds over thousands of rows."""
        cells = [[str(cell) for cell in row] for row in [header, *rows]]
        widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
        numeric = [isinstance(cell, int) for cell in rows[0]]

        def aligned(row: Sequence[str]) -> str:
            line = ""
            for cell, width, to_right in zip(row, widths, numeric, strict=True):
                padding = " " * (width - cell_len(cell))
                line += "  " + (padding + cell if to_right else cell + padding)
            return line.rstrip()

        self.line((aligned(cells[0]), "dim"))
        print("\n".join(map(aligned, cells[1:])))
