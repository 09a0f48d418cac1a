"""The standard streams, made safe: a full or closed one ends in a message, never a traceback."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast


class OutputLost(BaseException):
    """Standard output takes no more. No Exception, so that no command catches it and goes on."""


class _Guarded:
    """A stream that is given up at its first failure. Only a vital one says so."""

    def __init__(self, stream: TextIO, *, vital: bool) -> None:
        self._stream, self._vital = stream, vital

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except OSError as error:
            self._give_up(error)
        return len(text)

    def writelines(self, lines: Iterator[str]) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        # What is still buffered must go somewhere, or Python's last flush complains of it.
        with suppress(OSError), open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())
        if self._vital:
            raise OutputLost(error.strerror) from error


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Meanwhile results that cannot be written raise OutputLost, and such notes are dropped."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # closed: it reads as empty, and every write fails
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDONLY), mode, closefd=False))
    for stream in (sys.stdout, sys.stderr):
        # No text may fail to print, and redirected results are UTF-8 whatever the locale.
        if isinstance(stream, io.TextIOWrapper):
            as_it_is = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if as_it_is else "utf-8", errors="backslashreplace")
    with (
        redirect_stdout(cast(TextIO, _Guarded(sys.stdout, vital=True))),
        redirect_stderr(cast(TextIO, _Guarded(sys.stderr, vital=False))) as notes,
    ):
        try:
            yield
        finally:
            notes.flush()
