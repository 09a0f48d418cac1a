"""Refuses a plan that cannot be analysed, naming the work and its line."""

from collections.abc import Collection, Sequence
from difflib import get_close_matches
from heapq import nlargest
from os.path import commonprefix

from minsk1 import limits
from minsk1.errors import InputError
from minsk1.planning.model import Plan, Work

COARSER_TIME = "count time in larger units, as --time-scale 1/8 turns hours into days"


def quoted(text: str, width: int = 60) -> str:
    """A user's text for a message: in quotes, on one line, and cut if long."""
    text = text.replace("\n", " ")
    return f'"{text}"' if len(text) <= width else f'"{text[: width - 1]}…"'


def listed(items: Sequence[str], separator: str = ", ", most: int = 12) -> str:
    """The items for a message, with the middle of a long list left out."""
    if len(items) > most:
        items = [*items[: most - 3], f"… {len(items) - most + 1:,} more …", *items[-2:]]
    return separator.join(items)


def did_you_mean(name: str, known: Collection[str]) -> str:
    """The end of a message that offers the likeliest known name, or nothing."""
    by_lower_case = {other.casefold(): other for other in known}
    wanted = name.casefold()[: limits.MAX_ID_LENGTH]

    def shared_ends(other: str) -> int:
        return len(commonprefix([wanted, other])) + len(commonprefix([wanted[::-1], other[::-1]]))

    # Close matching is slow, so a large plan offers only its likeliest names.
    close = get_close_matches(wanted, nlargest(500, by_lower_case, key=shared_ends), n=1)
    # One number is as near as another, so offering one would mislead.
    if not close or (name.isdigit() and close[0].lstrip("0") != name.lstrip("0")):
        return ""
    return f"; did you mean {quoted(by_lower_case[close[0]])}?"


def check_count(count: int, most: int, things: str, file: str, line: int | None = None) -> None:
    """Refuse more of anything than its limit allows."""
    if count > most:
        raise InputError(f"has more than the limit of {most:,} {things}", file, line)


def check_plan(plan: Plan) -> None:
    """Check sizes, values, ids and links. Cycles are found by the time analysis."""
    check_count(len(plan.works), limits.MAX_WORKS, "works", plan.source)
    check_count(len(plan.resources), limits.MAX_RESOURCES, "kinds of resource", plan.source)
    check_count(sum(len(w.links) for w in plan.works), limits.MAX_LINKS, "links", plan.source)
    by_id: dict[str, Work] = {}
    for work in plan.works:
        if fault := _fault_of(work, plan) or _duplicate(work, by_id.get(work.id)):
            raise InputError(f"work {quoted(work.id)} {fault}", plan.source, work.line)
        by_id[work.id] = work
    for work in plan.works:
        for link in work.links:
            if link.predecessor not in by_id:
                cause = f"work {quoted(work.id)} has an unknown predecessor "
                cause += quoted(link.predecessor) + did_you_mean(link.predecessor, by_id)
                raise InputError(cause, plan.source, work.line)


def check_horizon(plan: Plan, critical_time: int) -> None:
    """Refuse a plan whose profiles would not fit in memory."""
    if critical_time > limits.MAX_HORIZON:
        cause = f"the critical time {critical_time:,} is past the limit of {limits.MAX_HORIZON:,}"
        raise InputError(f"{cause}; {COARSER_TIME}", plan.source)
    values = len(plan.resources) * (critical_time + len(plan.works))
    if values > limits.MAX_RESULT_VALUES:
        cause = f"kinds × (works + critical time) is {values:,}, past the limit of "
        raise InputError(f"{cause}{limits.MAX_RESULT_VALUES:,}", plan.source)


def _fault_of(work: Work, plan: Plan) -> str | None:
    if len(work.id) > limits.MAX_ID_LENGTH:
        return f"has an id longer than the limit of {limits.MAX_ID_LENGTH} characters"
    if plan.shape == "arcs" and work.arc is None:
        return "has no events, though the plan is given by arcs"
    if plan.shape == "matrix" and work.window is None:
        return "has no start and reserve, though the plan is a matrix"
    start, reserve = work.window or (0, 0)
    for what, time in (("duration", work.duration), ("start", start), ("reserve", reserve)):
        if time < 0:
            return f"has a negative {what}, {time}"
        if time > limits.MAX_HORIZON:
            return f"has a {what} past the limit of {limits.MAX_HORIZON:,}; {COARSER_TIME}"
    for resource, rate in work.rates.items():
        if resource not in plan.resources:
            return f"uses {quoted(resource)}, which is not among the plan's resources"
        if rate < 0:
            return f"has a negative rate, {rate}"
        if rate > limits.MAX_RATE:
            return f"has a rate past the limit of {limits.MAX_RATE:,}"
    return None


def _duplicate(work: Work, first: Work | None) -> str | None:
    if first is None:
        return None
    lines = f", on line {first.line} and line {work.line}" if first.line and work.line else ""
    if work.arc is not None and work.arc == first.arc:
        return f"is a duplicate{lines}; parallel arcs need an id column to tell them apart"
    return f"is a duplicate{lines}; each work needs an id of its own"
