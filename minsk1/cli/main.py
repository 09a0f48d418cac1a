"""The entry point: picks the command, and turns failures into messages and exit statuses."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from minsk1.cli import COMMANDS
from minsk1.errors import InputError, RunError
from minsk1.text import printable


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"minsk1 {version('minsk1')}")
        raise typer.Exit


def _overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Efimov's 1974 resource leveling, on an emulated Minsk. Start with: minsk1 demo"""


def _build_app(arguments: list[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_overview)
    # Importing only the command that was named keeps short runs quick.
    for name in [word for word in arguments[:1] if word in COMMANDS] or COMMANDS:
        app.command(name)(import_module(f"minsk1.cli.{name}").command)
    return app


def _prepare_streams() -> None:
    """No text may fail to print, and redirected results are UTF-8 whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            as_it_is = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if as_it_is else "utf-8", errors="backslashreplace")


def main(arguments: list[str] | None = None) -> None:
    """Run one command; always ends in SystemExit."""
    arguments = sys.argv[1:] if arguments is None else arguments
    _prepare_streams()
    atexit.register(gc.freeze)  # spares a last sweep over Numba's many objects
    try:
        try:
            _build_app(arguments)(arguments, prog_name="minsk1")
        finally:
            sys.stdout.flush()
    except (InputError, RunError) as error:
        lines = map(printable, str(error).split("\n"))
        print("minsk1: " + "\n".join(lines), file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader left, as `head` does; keep Python's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
