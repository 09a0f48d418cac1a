"""Runs the commands in the docs' `console` blocks again, and writes their output in.

python tools/refresh_transcripts.py
"""

import io
import re
import shlex
import tempfile
from contextlib import chdir, redirect_stdout
from pathlib import Path

from minsk1.cli.main import main
from minsk1.console.monitor.prompt import PROMPT

ROOT = Path(__file__).resolve().parent.parent
PAGES = tuple(ROOT / "docs" / f"{name}.md" for name in ("tutorial", "monitor", "why"))
SHELL = "$ minsk1 "
_BLOCK = re.compile(r"(?<=```console\n).*?(?=```)", re.DOTALL)


def output_of(arguments: list[str]) -> str:
    with chdir(ROOT), redirect_stdout(io.StringIO()) as output:
        try:
            main(arguments)
        except SystemExit as stopped:
            if stopped.code:
                raise RuntimeError(f"minsk1 {shlex.join(arguments)} failed") from stopped
    return output.getvalue()


class Reader:
    """Types a page's commands in order. One `minsk1 debug` stays open until the next."""

    def __init__(self, script: Path) -> None:
        self._script = script
        self._debug: list[str] = []
        self._typed: list[str] = []

    def follow(self, block: re.Match[str]) -> str:
        commands = [line for line in block[0].splitlines() if line.startswith((SHELL, PROMPT))]
        return "".join(f"{line}\n{self._answer(line)}" for line in commands)

    def _answer(self, line: str) -> str:
        if line.startswith(PROMPT):
            self._typed.append(line.removeprefix(PROMPT))
            self._script.write_text("\n".join(self._typed), encoding="utf-8")
            so_far = output_of([*self._debug, "--script", str(self._script), "--echo"])
            return so_far.rpartition(f"{line}\n")[2]
        arguments = shlex.split(line.removeprefix(SHELL))
        if arguments[0] != "debug":
            return output_of(arguments)
        self._debug, self._typed = arguments, []
        return ""


def refreshed(page: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        return _BLOCK.sub(Reader(Path(folder) / "commands.txt").follow, page)


if __name__ == "__main__":
    for path in PAGES:
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
