"""Says why a leveling is taking long, and which flag would shorten it."""

from minsk1.planning.analysis import analyse
from minsk1.planning.cost import common_time_unit, deck_cost
from minsk1.planning.kinds import choose_resources, deck_for
from minsk1.planning.model import Plan
from minsk1.text import counted

LONG_STEPS = 50_000_000  # some ten seconds, on either engine
LONG_TIME = 1000


def long_run_note(plan: Plan, resource: str | None) -> str:
    """Empty where the run is sure to end soon."""
    analysis = analyse(plan)
    costs = [deck_cost(deck_for(analysis, kind).cards) for kind in choose_resources(plan, resource)]
    if sum(cost.steps for cost in costs) < LONG_STEPS:
        return ""
    worst = max(costs, key=lambda cost: cost.steps)
    remedies = []
    if (unit := common_time_unit(plan)) > 1 and plan.cells is None:
        remedies.append(f"--time-scale 1/{unit} counts time in units of {unit:,}")
    if worst.rate_step > 1:
        remedies.append(f"--rate-step {worst.rate_step} rounds the rates up, for fewer passes")
    if len(costs) > 1:
        remedies.append("--resource NAME levels one kind")
    if unit == 1 and worst.time > LONG_TIME:
        remedies.append("round the plan's times to a coarser unit, and give it as --time-scale 1/N")
    return (
        f"this may be a long run. Its cost is passes x time x front: here up to "
        f"{counted(worst.passes, 'pass')} x {worst.time:,} time units x "
        f"{counted(worst.front, 'work')}. To shorten it: "
        f"{'; '.join(remedies) or 'level a part of the plan'}."
    )
