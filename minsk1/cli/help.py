"""`minsk1 help`: on a command, an order of the machine, or a command of the monitor."""

from typing import Annotated

import typer

from minsk1.cli import COMMANDS
from minsk1.console.monitor import table
from minsk1.errors import InputError
from minsk1.machine.assembly.symbols import suggestion


def command(
    topic: Annotated[
        str | None,
        typer.Argument(
            metavar="[ORDER|COMMAND]",
            help="An order such as jzero, a command such as level, or: orders, monitor.",
        ),
    ] = None,
) -> None:
    """Explain an order of the machine, or a command."""
    from minsk1.cli.main import main

    if topic is None or topic.lower() in COMMANDS:
        main([*([topic.lower()] if topic else []), "--help"])
    elif topic.lower() == "monitor":
        print("\n".join(table.help_lines("")))
    else:
        try:
            print("\n".join(table.help_lines(topic)))
        except InputError as error:
            if hint := suggestion(topic.lower(), COMMANDS):
                raise InputError(f"there is no command or order '{topic}'{hint}") from error
            raise
