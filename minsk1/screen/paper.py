"""The two panes that grow at the bottom: the printer's paper and the monitor's transcript."""

from collections import deque
from collections.abc import Iterable, Sequence

from rich.text import Text

from minsk1.machine.printer import WIDTH
from minsk1.screen import palette
from minsk1.screen.frame import Frame
from minsk1.screen.pane import Pane
from minsk1.text import counted, printable

MAX_TRANSCRIPT_LINES = 10_000
_EXAMPLES = (
    "  help jzero           what an order does",
    "  history              the last orders, and what each wrote",
)
_LEVELING_EXAMPLES = (
    "  why                  why the peak goes no lower; or name a work",
    "  deposit DECK+4 P=0   what if that work had no reserve?",
    *_EXAMPLES,
)


class Paper(Pane):
    def __init__(self, frame: Frame) -> None:
        super().__init__(frame, "paper")
        self._followed = (0, 0)

    def update_rows(self) -> None:
        lines = len(self.frame.paper)
        rows = lines + bool(self.frame.unfed)
        self.set_title(f"Paper · {counted(lines, 'line')}")
        self.set_rows(max(rows, 1), WIDTH)
        if self._followed != (rows, self.size.height):
            self._followed = (rows, self.size.height)
            self.go_to_row(rows - self.size.height)

    def row(self, index: int) -> Text:
        if index < len(self.frame.paper):
            return Text(self.frame.paper[index])
        unfed = self.frame.unfed
        return Text(
            f"{unfed} ← not yet printed" if unfed else " Nothing printed yet. Press r or c.",
            palette.FAINT,
        )


class Transcript(Pane):
    """Long lines are wrapped, so that a hint is never lost off the edge."""

    def __init__(self, frame: Frame) -> None:
        super().__init__(frame, "monitor")
        examples = _LEVELING_EXAMPLES if frame.leveling else _EXAMPLES
        greeting = ["Press : to type a command; help lists them. For example:", *examples]
        self._lines = deque((Text(line, palette.FAINT) for line in greeting), MAX_TRANSCRIPT_LINES)
        self._rows: list[Text] = []
        self._lines_to_read = 1
        self.set_title("Monitor")

    def show(self, frame: Frame) -> None:
        self.frame = frame

    def write(self, lines: Sequence[str], style: str = "", from_top: bool = False) -> None:
        """The pane shows the end of the lines; or, `from_top`, the command that they answer."""
        self._lines.extend(Text(printable(line), style) for line in lines)
        self._lines_to_read = len(lines) + 1 if from_top else 1
        self.update_rows()

    def update_rows(self) -> None:
        if width := self.scrollable_content_region.width:
            wrapped = [list(self._wrapped(line, width - 1)) for line in self._lines]
            self._rows = [row for rows in wrapped for row in rows]
            self.set_rows(len(self._rows))
            to_read = sum(map(len, wrapped[-self._lines_to_read :]))
            self.go_to_row(len(self._rows) - max(to_read, self.size.height))

    def _wrapped(self, line: Text, width: int) -> Iterable[Text]:
        return [line] if len(line) <= width else line.wrap(self.app.console, max(width, 1))

    def row(self, index: int) -> Text:
        return self._rows[index].copy()
