"""`minsk1.why`: the reason for a work's start, or for the peak."""

from minsk1.api import load_plan, loadable_deck
from minsk1.console.opening import open_deck
from minsk1.console.roster import Entry, find_work
from minsk1.console.why import Answer, Reasons
from minsk1.errors import InputError, RunError
from minsk1.files.writing import PathLike
from minsk1.planning.deck import Progress
from minsk1.planning.model import Plan


def why(
    plan: Plan | PathLike,
    work: str | int | None = None,
    *,
    resource: str | None = None,
    progress: Progress | None = None,
) -> Answer:
    """Why a work, by id or name, starts when it does; with no work, why the peak goes no lower.

    The answer is read from the emulated run with no key down. A work that uses only one kind of
    resource needs no `resource`.
    """
    plan = plan if isinstance(plan, Plan) else load_plan(plan)
    if work is not None:
        try:
            work = find_work((Entry(each.id, each.name) for each in plan.works), str(work)).id
        except InputError as error:
            raise InputError(error.cause, plan.source) from error
        resource = _kind_used(plan, work) if resource is None else resource
    debugger = open_deck(loadable_deck(plan, resource), plan)
    if progress:
        debugger.progress = lambda orders: progress(f"{orders:,} orders")
    reasons = Reasons(debugger)
    if reasons.trouble:
        raise RunError(reasons.trouble)
    return reasons.peak() if work is None else reasons.ask(work)


def _kind_used(plan: Plan, id: str) -> str | None:
    """The resource that can move a work, unless there are several."""
    [work] = [work for work in plan.works if work.id == id]
    kinds = [kind for kind, rate in work.rates.items() if rate and work.duration]
    return None if kinds[1:] else next(iter([*kinds, *plan.resources]), None)
