"""The two kinds of failure that users see as a message, never as a traceback."""


class InputError(ValueError):
    """Bad input or usage (exit status 2), with the file and line where they are known."""

    def __init__(self, cause: str, file: object = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = str(file) if file else None
        self.line = line

    def __str__(self) -> str:
        place = [self.file, None if self.line is None else f"line {self.line}"]
        where = ", ".join(filter(None, place))
        return f"{where}: {self.cause}" if where else self.cause


class RunError(RuntimeError):
    """A machine fault or a failed verification (exit status 1)."""
