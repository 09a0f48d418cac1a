"""The assembler: one pass gives each statement its cells, and a second fills them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from minsk1.errors import InputError
from minsk1.files.reading import source_name
from minsk1.files.writing import PathLike
from minsk1.limits import MAX_SOURCE_LINES, MAX_STATEMENT_LENGTH
from minsk1.machine.assembly.expressions import NAME
from minsk1.machine.assembly.statements import quoted, size_of, words_of
from minsk1.machine.assembly.symbols import Symbols
from minsk1.machine.image import Image, numbered_lines, read_program_text
from minsk1.machine.words import ADDRESS, CORE_SIZE, START, format_fields
from minsk1.text import printable

_CODE = re.compile(r'(?:[^;"]+|"[^"]*"?)*+')  # a line up to its comment
_LABEL = re.compile(rf"({NAME})\s*:\s*")
_EQUATION = re.compile(rf"({NAME})\s*=(.*)", re.DOTALL)
_STATEMENT = re.compile(r'(.[^\s"\[]*)\s*(.*)', re.DOTALL)


class SourceLine(NamedTuple):
    """A line of source, and the words that it put in core from `address` on."""

    number: int
    address: int | None
    words: tuple[int, ...]
    text: str


class Section(NamedTuple):
    title: str
    first: int
    last: int


class Assembly(NamedTuple):
    """An assembled program. `symbols` has every name, and `labels` those that mark a cell."""

    image: Image
    symbols: dict[str, int]
    labels: dict[str, int]
    lines: tuple[SourceLine, ...]
    sections: tuple[Section, ...]

    def section_at(self, address: int) -> Section | None:
        return next((part for part in self.sections if part.first <= address <= part.last), None)


class _Placed(NamedTuple):
    address: int
    keyword: str
    operands: str


class _Layout:
    """The first pass: where each statement goes."""

    def __init__(self, symbols: Symbols) -> None:
        self.symbols = symbols
        self.placed: dict[int, _Placed] = {}
        self.sections: list[tuple[str, list[int]]] = []
        self._address = START
        self._filled_by: dict[int, int] = {}

    def add_line(self, number: int, line: str) -> None:
        code = _CODE.findall(line)[0].strip()
        if len(code) > MAX_STATEMENT_LENGTH:
            raise ValueError(f"the statement is longer than {MAX_STATEMENT_LENGTH} characters")
        while label := _LABEL.match(code):
            self.symbols.add_label(label[1], self._address, number)
            code = code[label.end() :]
        if equation := _EQUATION.match(code):
            self.symbols.add_equation(equation[1], equation[2], self._address, number)
        elif statement := _STATEMENT.match(code):
            self._add_statement(number, statement[1].lower(), statement[2])

    def _add_statement(self, number: int, keyword: str, operands: str) -> None:
        evaluate = partial(self.symbols.evaluate, here=self._address)
        if keyword == ".org":
            self._address = evaluate(operands)
            if not 0 <= self._address <= ADDRESS:
                raise ValueError(f".org takes an address from 0 to {ADDRESS:o}")
        elif keyword == ".section":
            self.sections.append((quoted(operands), []))
        elif size := size_of(keyword, operands, evaluate):
            self.placed[number] = _Placed(self._address, keyword, operands)
            self._fill(number, range(self._address, self._address + size))

    def _fill(self, number: int, cells: range) -> None:
        if cells.stop > CORE_SIZE:
            raise ValueError(f"this runs past the end of core, {ADDRESS:o}")
        for cell in cells:
            if self._filled_by.setdefault(cell, number) != number:
                raise ValueError(
                    f"cell {cell:04o} is already filled by line {self._filled_by[cell]}"
                )
        if self.sections:
            self.sections[-1][1].extend(cells)
        self._address = cells.stop


@contextmanager
def _blame(file: object, number: int) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except ValueError as error:
        raise InputError(str(error), file, number) from None


def assemble(text: str, file: object = "") -> Assembly:
    """Assemble source text; an InputError names the first faulty line."""
    source = numbered_lines(text)
    if len(source) > MAX_SOURCE_LINES:
        raise InputError(f"has more than {MAX_SOURCE_LINES:,} lines, the limit for a source", file)
    symbols = Symbols(file)
    layout = _Layout(symbols)
    for number, line in source:
        with _blame(file, number):
            layout.add_line(number, line)
    symbols.complete()

    image: Image = {}
    lines = []
    for number, line in source:
        if number not in layout.placed:
            lines.append(SourceLine(number, None, (), line))
            continue
        address, keyword, operands = layout.placed[number]
        with _blame(file, number):
            words = words_of(keyword, operands, partial(symbols.evaluate, here=address))
        image.update(enumerate(words, address))
        lines.append(SourceLine(number, address, tuple(words), line))
    sections = tuple(Section(t, min(cells), max(cells)) for t, cells in layout.sections if cells)
    return Assembly(image, symbols.values, symbols.labels, tuple(lines), sections)


def assemble_file(path: PathLike, encoding: str | None = None) -> Assembly:
    return assemble(read_program_text(path, encoding), source_name(path))


def format_listing(assembly: Assembly) -> str:
    """Address, octal word and source, side by side. Reserved zeros take one line."""
    rows = []
    for _, address, words, text in assembly.lines:
        shown = words if any(words) else words[:1]
        cells = [f"{at:04o}  {format_fields(word)}" for at, word in enumerate(shown, address or 0)]
        first, *rest = cells or [""]
        rows += [f"{first:22}  {printable(text.expandtabs())}".rstrip(), *rest]
    return "".join(row + "\n" for row in rows)
