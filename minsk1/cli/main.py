"""The entry point: picks the command, and turns failures into messages and exit statuses."""

import atexit
import gc
import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, NoReturn

from minsk1.cli import COMMANDS
from minsk1.cli.streams import OutputLost, guarded_streams
from minsk1.errors import InputError, RunError
from minsk1.text import printable_lines

if TYPE_CHECKING:
    import typer

# Imports make many objects and no garbage. Sweeping after every 700 costs a tenth of a short run.
_OBJECTS_A_SWEEP = 100_000


def _build_app(arguments: list[str]) -> "typer.Typer":
    import typer

    def show_version(wanted: bool) -> None:
        if wanted:
            from importlib.metadata import version

            print(f"minsk1 {version('minsk1')}")
            raise typer.Exit

    def overview(
        version: Annotated[
            bool, typer.Option("--version", callback=show_version, help="Show the version.")
        ] = False,
    ) -> None:
        """Efimov's 1974 resource leveling, on an emulated Minsk. Start with: minsk1 demo"""

    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(overview)
    # Importing only the command that was named keeps short runs quick.
    for name in [word for word in arguments[:1] if word in COMMANDS] or COMMANDS:
        command = import_module(f"minsk1.cli.{name}").command
        app.command(name, short_help=(command.__doc__ or "").partition("\n")[0])(command)
    return app


def expand_wildcards(arguments: list[str]) -> list[str]:
    """What a POSIX shell does with * and ?, and those of Windows leave to the program."""
    from glob import glob

    def names(word: str) -> list[str]:
        wild = not word.startswith("-") and ("*" in word or "?" in word)
        return sorted(glob(word.replace("[", "[[]"))) if wild else []

    return [name for word in arguments for name in names(word) or [word]]


def main(arguments: list[str] | None = None) -> None:
    """Run one command; always ends in SystemExit."""
    if arguments is None:
        arguments = expand_wildcards(sys.argv[1:]) if os.name == "nt" else sys.argv[1:]
    # No command opens a window, and Matplotlib will not load under a notebook's backend.
    os.environ.pop("MPLBACKEND", None)
    gc.set_threshold(_OBJECTS_A_SWEEP)
    atexit.register(gc.freeze)  # spares a last sweep over every object
    with guarded_streams():
        try:
            try:
                _build_app(arguments)(arguments, prog_name="minsk1")
            finally:
                sys.stdout.flush()
        except KeyboardInterrupt:
            sys.exit(130)
        except OutputLost as lost:
            if isinstance(lost.__cause__, BrokenPipeError):
                sys.exit(1)  # the reader left, as `head` does
            _fail(f"standard output: cannot be written: {lost}")
        except RunError as error:
            _fail(str(error), status=1)
        except (InputError, OSError) as error:
            _fail(str(error))
        except ImportError as error:
            _fail(f"a library that this needs does not load: {error}")
        except MemoryError:
            pass  # told below, once the failed job has let go of its memory
        _fail("out of memory; ask for less output, or count the plan's time in coarser units")


def _fail(message: str, status: int = 2) -> NoReturn:
    print(f"minsk1: {printable_lines(message)}", file=sys.stderr)
    sys.exit(status)
