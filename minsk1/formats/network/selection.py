"""Chooses what to draw of a plan, so that a picture stays readable and quick at any size."""

from heapq import nsmallest
from typing import NamedTuple

from minsk1.planning.analysis import start_to_start
from minsk1.planning.model import Analysis, Link, TimedWork

LINKS_A_WORK = 2.5
LEAST_LINKS = 150  # are allowed however few the works


class Tie(NamedTuple):
    """A link between two chosen works, given by their places in the selection."""

    tail: int
    head: int
    link: Link
    slack: int  # how far the predecessor can slip before this link moves its successor


class Selection(NamedTuple):
    works: list[TimedWork]  # the most pressing first
    ties: list[Tie]
    notes: list[str]  # on what is left out


def select(analysis: Analysis, most_works: int) -> Selection:
    total, notes = len(analysis.works), []
    works = nsmallest(
        most_works,
        analysis.works,
        key=lambda timed: (timed.total_reserve or 0, timed.early_start),
    )
    is_matrix = analysis.plan.shape == "matrix"
    if is_matrix:
        notes.append(
            "A matrix or a deck has no links, so it has no network and no critical path. "
            "Its works stand in order of early start."
        )
    if len(works) < total:
        which = "start first" if is_matrix else "have the least total reserve"
        critical = sum(timed.total_reserve == 0 for timed in analysis.works) - len(works)
        notes.append(
            f"Drawn: the {len(works)} works that {which}. Left out: {total - len(works):,}"
            + (f", among them the last {critical:,} critical" if critical > 0 else "")
            + ". All figures are those of the whole plan."
        )
    ties = _ties(works)
    most = max(LEAST_LINKS, int(LINKS_A_WORK * len(works)))
    if len(ties) > most:
        notes.append(
            f"Of the {len(ties):,} links between these works, "
            f"the {len(ties) - most:,} with the most slack are left out."
        )
        ties = nsmallest(most, ties, key=lambda tie: tie.slack)
    return Selection(works, ties, notes)


def _ties(works: list[TimedWork]) -> list[Tie]:
    places = {timed.work.id: place for place, timed in enumerate(works)}
    ties = []
    for head, after in enumerate(works):
        for link in dict.fromkeys(after.work.links):
            if (tail := places.get(link.predecessor)) is not None:
                before = works[tail]
                allowed = before.early_start + start_to_start(before.work, link, after.work)
                ties.append(Tie(tail, head, link, after.early_start - allowed))
    return ties
