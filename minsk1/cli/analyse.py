"""`minsk1 analyse`: the time analysis."""

import json
from typing import Annotated

import typer

from minsk1.cli.plan_options import PlanArgument, reads_plan
from minsk1.formats.plans.options import ReadOptions


@reads_plan
def command(
    plan: PlanArgument,
    options: ReadOptions,
    as_json: Annotated[bool, typer.Option("--json", help="Print the analysis as JSON.")] = False,
) -> None:
    """Show a plan's early and late times, its reserves and its critical path."""
    from minsk1.api import load_plan
    from minsk1.formats.time_analysis import analysis_json
    from minsk1.planning.analysis import analyse

    analysis = analyse(load_plan(plan, options))
    if as_json:
        print(json.dumps(analysis_json(analysis)))
    else:
        from minsk1.cli.analysis_view import show_analysis
        from minsk1.cli.terminal import Terminal

        show_analysis(Terminal(), analysis)
