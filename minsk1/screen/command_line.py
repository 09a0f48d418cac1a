"""The line where monitor commands are typed."""

import asyncio

from textual.binding import Binding
from textual.suggester import SuggestFromList
from textual.widgets import Input

from minsk1.console.monitor.table import COMMANDS
from minsk1.limits import MAX_COMMAND_LENGTH


class CommandLine(Input):
    """The arrows recall earlier commands, and → completes a command's name."""

    BINDINGS = [Binding("up", "recall(-1)"), Binding("down", "recall(1)")]

    def __init__(self) -> None:
        super().__init__(
            suggester=SuggestFromList(COMMANDS),
            max_length=MAX_COMMAND_LENGTH,
            select_on_focus=False,
        )
        self._typed: list[str] = []
        self._place = 0

    async def take(self) -> str:
        """The typed line, which moves to the history."""
        caught_up = asyncio.Event()  # its last letters may still be waiting in the queue
        self.call_later(caught_up.set)
        await caught_up.wait()
        line, self.value = self.value.strip(), ""
        if line and self._typed[-1:] != [line]:
            self._typed.append(line)
        self._place = len(self._typed)
        return line

    def put(self, line: str) -> None:
        self.value = line
        self.cursor_position = len(line)

    def action_recall(self, direction: int) -> None:
        self._place = min(max(self._place + direction, 0), len(self._typed))
        self.put([*self._typed, ""][self._place])
