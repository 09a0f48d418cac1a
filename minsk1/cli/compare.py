"""`minsk1 compare`: the 1974 result beside the lowest peaks that are possible."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from minsk1.cli.plan_options import PlanArgument, reads_plan
from minsk1.cli.progress import progress_line
from minsk1.errors import InputError
from minsk1.files.writing import check_output
from minsk1.formats.plans.options import ReadOptions
from minsk1.optimum import DEFAULT_TIME_LIMIT
from minsk1.text import printable


@reads_plan
def command(
    plan: PlanArgument,
    options: ReadOptions,
    resource: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The kind to compare, where the plan has several."),
    ] = None,
    time_limit: Annotated[
        float,
        typer.Option(metavar="SECONDS", help="For the leveling and both searches."),
    ] = DEFAULT_TIME_LIMIT,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, with every start.")] = False,
    outputs: Annotated[
        list[Path] | None,
        typer.Option(
            "-o", "--output", metavar="FILE", help="Write the best schedule as .csv or .xlsx."
        ),
    ] = None,
) -> None:
    """Set the 1974 result beside the lowest possible peaks.

    One optimum keeps each work within the reserve that the method may use. The other keeps only
    the links and the critical time. Each is proven, or bounded if time runs out. Needs OR-Tools.
    """
    from minsk1.api import load_plan
    from minsk1.formats.results import TABLE_SUFFIXES, write_tables
    from minsk1.formats.results.tables import Tables
    from minsk1.optimum.comparison import check_time_limit, level_and_compare
    from minsk1.optimum.views import best_figures, comparison_json, comparison_lines
    from minsk1.planning.analysis import analyse
    from minsk1.planning.kinds import only_resource

    check_time_limit(time_limit)
    for path in outputs or ():
        check_output(path, [plan])
        if path.suffix.lower() not in TABLE_SUFFIXES:
            raise InputError("the best schedule is a table: end the name in .csv or .xlsx", path)
    loaded = load_plan(plan, options)
    kind = only_resource(loaded, resource)
    with progress_line() as progress:
        found = level_and_compare(analyse(loaded), kind, time_limit, progress)
    # Files come first: a reader that leaves early, as `head` does, must not cost them.
    best = found.best_within_deadline
    profiles = {kind: (found.initial.profile, best.profile)}
    for path in outputs or ():
        write_tables(
            Tables(found.analysis, {"": best.starts}, profiles, [best_figures(found)]), path
        )
        print(f"Wrote the best schedule to {printable(str(path))}", file=sys.stderr)
    print(json.dumps(comparison_json(found)) if as_json else "\n".join(comparison_lines(found)))
