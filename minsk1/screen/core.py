"""Core, one cell a row, read in one of four ways."""

from rich.text import Text

from minsk1.console.explain import FIELD_LETTERS
from minsk1.machine.assembly.disassembler import address_names, disassemble_word
from minsk1.machine.orders import Use, decode
from minsk1.machine.words import CORE_SIZE, START, format_word, to_int
from minsk1.screen import palette
from minsk1.screen.frame import Frame
from minsk1.screen.pane import Pane
from minsk1.text import printable

VIEWS = ("octal", "number", "order", "work")
_ROOM_FOR_OCTAL = 70


def _first_data(frame: Frame) -> int:
    """The deck; or the first cell that an order of the program reads or writes."""
    if frame.leveling:
        return frame.assembly.symbols["DECK"]
    cells = [
        address
        for order in map(decode, frame.assembly.image.values())
        if order.operation
        for address, use in ((order.x, order.operation.x_use), (order.y, order.operation.y_use))
        if address >= START and use in (Use.READ, Use.WRITE, Use.UPDATE)
    ]
    return min(cells, default=frame.pc)


class Core(Pane):
    def __init__(self, frame: Frame) -> None:
        super().__init__(frame, "core")
        self.view = "work" if frame.leveling else "octal"
        self._wanted: int | None = _first_data(frame)
        self._labels: dict[int, str] = {}

    def go_to(self, address: int) -> None:
        self._wanted = address
        self.update_rows()

    def next_view(self) -> None:
        self.view = VIEWS[(VIEWS.index(self.view) + 1) % len(VIEWS)]
        self.update_rows()

    def update_rows(self) -> None:
        self._labels = address_names(self.frame.cell_names)
        self.set_title(f"Core as {self.view} (v) · go to (m)")
        self.set_rows(CORE_SIZE)
        if self._wanted is not None and self.size.height:  # a hidden pane cannot scroll yet
            self.go_to_row(self._wanted)
            self._wanted = None

    def row(self, index: int) -> Text:
        frame, word = self.frame, self.frame.core[index]
        text = Text.assemble(
            ("◆" if index in frame.watches else " ", palette.RED),
            f"{index:04o}{'*' if index == frame.written else ' '}",
            style=palette.CURRENT * (index == frame.written),
        )
        roomy = self.size.width >= _ROOM_FOR_OCTAL
        if roomy or self.view != "work":
            text.append(f"{self._labels.get(index, ''):9} ", palette.BLUE)
        if roomy and self.view != "octal":
            text.append(f"{format_word(word)}  ", palette.FAINT)
        return text.append(self._reading(word), "" if word else palette.FAINT)

    def _reading(self, word: int) -> str:
        if self.view == "octal":
            return format_word(word)
        if self.view == "number":
            return str(to_int(word))
        if self.view == "order":
            return disassemble_word(word, self.frame.assembly.labels)
        if not word:
            return "gap"
        card = self.frame.layout.unpack(word)
        fields = zip(FIELD_LETTERS, card, strict=True)
        name = printable(self.frame.work_names.get(card.number, ""))
        name = "" if name == str(card.number) else name
        return "".join(f"{letter}={value:<2} " for letter, value in fields) + name
