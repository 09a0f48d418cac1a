"""Carries out one typed line."""

import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from minsk1.console import arguments, snapshot
from minsk1.console.debugger import Debugger
from minsk1.console.monitor import looking, moving, recalling, setting, table
from minsk1.console.past import Interrupted
from minsk1.errors import InputError
from minsk1.limits import MAX_COMMAND_LENGTH
from minsk1.text import printable

_COMMENT = re.compile(r'("[^"]*")|(?:^|\s)[#;].*')  # not within quotes

_ON_DEBUGGER: dict[str, Callable[[Debugger, str], list[str]]] = {
    "step": moving.step,
    "back": moving.back,
    "next": moving.step_over,
    "reverse-next": moving.back_over,
    "continue": moving.resume,
    "reverse-continue": moving.reverse,
    "until": moving.until,
    "reverse-until": moving.reverse_until,
    "goto": moving.goto,
    "reset": moving.reset,
    "break": setting.set_breakpoint,
    "watch": setting.watch,
    "delete": setting.delete,
    "deposit": setting.deposit,
    "keys": setting.keys,
    "registers": looking.registers,
    "examine": looking.examine,
    "list": looking.listing,
    "labels": looking.labels,
    "paper": looking.paper,
    "front": looking.front,
    "info": looking.info,
    "history": recalling.history,
    "who": recalling.who,
    "profile": recalling.profile,
    "why": recalling.why,
}


class Monitor:
    """`save` never writes over the `inputs`. Without `files`, no command touches a file."""

    def __init__(self, debugger: Debugger, inputs: Iterable[Path] = (), files: bool = True) -> None:
        self.debugger = debugger
        self.inputs = list(inputs)
        self.hidden = () if files else ("save", "restore")
        self.finished = False

    def execute(self, line: str) -> list[str]:
        """The lines that a command shows. A bad one raises InputError and changes nothing."""
        line = _COMMENT.sub(r"\1", line.strip())
        if len(line) > MAX_COMMAND_LENGTH:
            raise InputError(f"a command may have at most {MAX_COMMAND_LENGTH} characters")
        if not line:
            return []
        word, _, text = line.replace("\t", " ").partition(" ")
        command = table.find(word, self.hidden)
        try:
            lines = self._carry_out(command.name, text.strip())
        except arguments.UsageError as error:
            raise InputError(f"{error.cause}; usage: {command.usage}") from error
        except Interrupted:
            lines = ["Broken off; nothing has changed."]
        return [printable(line.rstrip()) for line in lines]

    def _carry_out(self, name: str, text: str) -> list[str]:
        if name in _ON_DEBUGGER:
            return _ON_DEBUGGER[name](self.debugger, text)
        if name == "help":
            return table.help_lines(text, self.hidden)
        if name == "save":
            snapshot.save(self.debugger, _file(text), self.inputs)
            return [f"Saved to {text}."]
        if name == "restore":
            past = self.debugger.past()
            self.debugger.become(snapshot.load(_file(text), lambda _: past.heed_interrupt()))
            return [f"Restored from {text}.", *moving.position(self.debugger)]
        arguments.nothing(text)
        self.finished = True
        return []


def _file(text: str) -> Path:
    name = arguments.unquoted(text)
    if name in ("", "-") or "\0" in name:
        raise arguments.UsageError("a file name is needed")
    return Path(os.path.expanduser(name))
