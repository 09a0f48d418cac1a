"""The commented listing, kept true to core."""

from collections.abc import Iterator
from typing import NamedTuple

from rich.text import Text
from textual import events
from textual.binding import Binding

from minsk1.console.explain import show_word
from minsk1.machine.assembly.assembler import Assembly, SourceLine
from minsk1.machine.assembly.disassembler import disassemble_word
from minsk1.machine.orders import Use, decode
from minsk1.machine.words import CORE_SIZE, format_fields
from minsk1.screen import palette
from minsk1.screen.frame import Frame
from minsk1.screen.pane import Pane
from minsk1.text import printable

_ROOM_FOR_WORDS = 100  # in a narrower pane the comments matter more than the octal words
_WIDEST_LABEL, _WIDEST_STATEMENT, _NARROW_STATEMENT = 9, 28, 20


class Row(NamedTuple):
    address: int | None
    word: int | None = None  # what the source put there
    label: str = ""
    statement: str = ""
    comment: str = ""


def source_rows(assembly: Assembly) -> list[Row]:
    return [row for line in assembly.lines for row in _rows_of(line)]


def _rows_of(line: SourceLine) -> Iterator[Row]:
    text = printable(line.text.expandtabs())
    if line.address is None or not line.words:
        yield Row(None, statement=text)
        return
    code, comment = _cut(text, ";")
    label, statement = _cut(code, ":")
    label, statement = (f"{label.strip()}:", statement) if label != code else ("", code)
    yield Row(
        line.address,
        line.words[0],
        label,
        " ".join(statement.split(None, 1)).strip(),
        comment.strip(),
    )
    for offset, word in enumerate(line.words[1:], 1):
        yield Row(line.address + offset, word, statement="...")


def _cut(text: str, mark: str) -> tuple[str, str]:
    """The text before and after the first mark that is not in quotes."""
    for place, letter in enumerate(text):
        if letter == mark and text.count('"', 0, place) % 2 == 0:
            return text[:place], text[place + 1 :]
    return text, ""


class Listing(Pane):
    """The cursor follows the next order, and the arrows move it away to set a breakpoint."""

    BINDINGS = [
        Binding("up", "move(-1)", priority=True),
        Binding("down", "move(1)", priority=True),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("home", f"move({-2 * CORE_SIZE})"),
        Binding("end", f"move({2 * CORE_SIZE})"),
    ]

    def __init__(self, frame: Frame) -> None:
        super().__init__(frame, "listing")
        self.cursor = frame.pc
        self._load(frame.assembly)

    def _load(self, assembly: Assembly) -> None:
        self._source = source_rows(assembly)
        self._source_cells = {row.address: row for row in self._source}
        cells = [row for row in self._source if row.address is not None]
        self._label_width = min(max((len(row.label) for row in cells), default=0), _WIDEST_LABEL)
        widest = max((len(row.statement) for row in cells), default=0)
        self._statement_width = min(widest, _WIDEST_STATEMENT)
        self._has_comments = any(row.comment for row in cells)
        self._longest = max((len(row.statement + row.comment) for row in self._source), default=0)
        self._choose_rows()

    def _choose_rows(self) -> None:
        """The source; or all of core, cell by cell, while the machine is outside the source."""
        self._in_source = self.frame.pc in self._source_cells
        self._rows = self._source
        if not self._in_source:
            self._rows = [self._source_cells.get(cell, Row(cell)) for cell in range(CORE_SIZE)]
        self._row_of = {
            row.address: index for index, row in enumerate(self._rows) if row.address is not None
        }

    def show(self, frame: Frame) -> None:
        before, self.frame = self.frame, frame
        if frame.assembly is not before.assembly:
            self._load(frame.assembly)
        elif self._in_source != (frame.pc in self._source_cells):
            self._choose_rows()
        if (frame.orders, frame.pc) != (
            before.orders,
            before.pc,
        ) or self.cursor not in self._row_of:
            self.cursor = frame.pc
        self.update_rows()

    def update_rows(self) -> None:
        section = self.frame.assembly.section_at(self.cursor)
        self.set_title(printable(f"Listing · {section.title}") if section else "Listing")
        self.set_rows(len(self._rows), self._longest + 60)
        self.reveal(self._row_of[self.cursor], margin=3)

    def action_move(self, cells: int) -> None:
        addresses = list(self._row_of)
        place = addresses.index(self.cursor) + cells
        self.cursor = addresses[min(max(place, 0), len(addresses) - 1)]
        if 0 <= place < len(addresses):
            self.update_rows()
        else:  # on into the comments that open or close the source
            self.go_to_row(self.scroll_offset.y + cells)
            self.refresh()

    def action_page(self, direction: int) -> None:
        self.action_move(direction * max(self.size.height - 2, 1))

    def on_click(self, event: events.Click) -> None:
        if offset := event.get_content_offset(self):
            index = self.scroll_offset.y + offset.y
            if index < len(self._rows) and (address := self._rows[index].address) is not None:
                self.cursor = address
                self.refresh()

    def row(self, index: int) -> Text:
        row, frame = self._rows[index], self.frame
        if row.address is None:
            is_heading = row.statement.lstrip().startswith(".section")
            return Text(f"{'':8}{row.statement}", palette.HEADING if is_heading else palette.FAINT)
        word, is_next = frame.core[row.address], row.address == frame.pc
        text = Text.assemble(
            ("●" if row.address in frame.breakpoints else " ", palette.RED),
            "▶ " if is_next else "  ",
            f"{row.address:04o} ",
            style=palette.CURRENT if is_next else palette.CURSOR * (row.address == self.cursor),
        )
        roomy = self.size.width >= _ROOM_FOR_WORDS or not self._has_comments
        width = self._statement_width if roomy else min(self._statement_width, _NARROW_STATEMENT)
        if roomy:
            text.append(f"{format_fields(word)}  ", "" if is_next else palette.FAINT)
        text.append(row.label.ljust(self._label_width) + " ", palette.BLUE)
        if word == row.word or row.word is None:
            statement = row.statement or disassemble_word(word, frame.assembly.labels)
            text.append(statement.ljust(width))
        else:
            text.append(f"{self._reading(row, word)} *".ljust(width), palette.AMBER)
        if row.comment:
            text.append(f" ; {row.comment}", "not bold" if is_next else palette.GREEN)
        return text

    def _reading(self, row: Row, word: int) -> str:
        """A cell that no longer holds its source's word. A call leaves a jump among the data."""
        operation = decode(word).operation
        is_link = operation is not None and operation.x_use is Use.JUMP
        if row.statement.startswith(".") and not is_link and row.address != self.frame.pc:
            return f"= {show_word(word)}"
        return disassemble_word(word, self.frame.cell_names)
