"""`minsk1 level`: the main job."""

import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from minsk1.cli.plan_options import PlanArgument, reads_plan
from minsk1.cli.progress import progress_line
from minsk1.errors import InputError
from minsk1.formats.plans.options import ReadOptions
from minsk1.formats.results import check_result_path, shows_every_pass, write_result
from minsk1.formats.summary import conflict_headline, result_json
from minsk1.planning.result import Result
from minsk1.port.keys import Printout, Starts
from minsk1.text import printable


class EngineName(StrEnum):
    MACHINE = "machine"
    REFERENCE = "reference"


@reads_plan
def command(
    plan: PlanArgument,
    options: ReadOptions,
    engine: Annotated[
        EngineName,
        typer.Option(help="The emulated machine, or the Python reference for larger plans."),
    ] = EngineName.MACHINE,
    resource: Annotated[
        str | None, typer.Option(metavar="NAME", help="Level this resource alone.")
    ] = None,
    printout: Annotated[
        Printout | None,
        typer.Option(
            "--print", help="Whose profiles to show. [default: before and after; --paper: final]"
        ),
    ] = None,
    starts: Annotated[
        Starts | None,
        typer.Option(help="Whose start times to show. [default: shifted; --paper: all]"),
    ] = None,
    paper: Annotated[
        bool, typer.Option("--paper", help="Show the printer's own output alone.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    outputs: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write a schedule (.csv, .xlsx), a figure (.svg, .png, .pdf) or a report (.html)."
            " Repeatable.",
        ),
    ] = None,
) -> None:
    """Level a plan: lower its peak load by shifting works within their reserves."""
    outputs = outputs or []
    if paper and as_json:
        raise InputError("--paper and --json both take standard output; choose one")
    if paper and engine is EngineName.REFERENCE:
        raise InputError("the reference engine has no printer; --paper needs --engine machine")
    for path in outputs:
        check_result_path(path, [plan])

    from minsk1 import api

    loaded = api.load_plan(plan, options)
    every_pass = printout is Printout.ALL
    if outputs or not paper:
        with progress_line() as progress:
            result = api.level(
                loaded,
                engine="machine" if engine is EngineName.MACHINE else "reference",
                resource=resource,
                every_pass=every_pass or any(map(shows_every_pass, outputs)),
                progress=progress,
            )
        # Files come first: a reader that leaves early, as `head` does, must not cost them.
        for path in outputs:
            write_result(result, path)
            _note(f"Wrote {path}")
        if result.conflicts and (as_json or paper):
            _note(f"{conflict_headline(result)} Level one kind with --resource NAME.")
    if paper:
        with progress_line() as progress:
            lines = api.print_paper(
                loaded,
                resource=resource,
                printout=printout or Printout.FINAL,
                starts=starts or Starts.ALL,
                progress=progress,
            )
        print("\n".join(lines))
    elif as_json:
        print(json.dumps(result_json(result, every_pass=every_pass)))
    else:
        _show(result, printout, starts)


def _show(result: Result, printout: Printout | None, starts: Starts | None) -> None:
    from minsk1.cli.result_view import show_result
    from minsk1.cli.terminal import Terminal

    show_result(Terminal(), result, printout, starts)


def _note(text: str) -> None:
    print(printable(text), file=sys.stderr)
