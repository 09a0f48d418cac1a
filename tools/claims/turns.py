"""How often do the kinds conflict, and what does leveling them in turn give?"""

from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from minsk1.api import level

from .sets import Network
from .tables import share, table, with_total


class Turns(NamedTuple):
    conflict: bool  # when each kind is leveled on its own
    ks: list[float]  # in turn, in the file's order


def measure(network: Network) -> Turns | None:
    plan = network.analysis.plan
    if len(plan.resources) < 2:
        return None
    apart, in_turn = (level(plan, engine="reference", in_turn=each) for each in (False, True))
    return Turns(apart.schedule is None, [kind.k for kind in in_turn.resources])


def report(sets: Mapping[str, Sequence[Turns]]) -> str:
    header = ("Set", "Networks", "Conflict", "K, first kind", "K, later kinds", "Some K over 1")
    return table(header, ([name, *_figures(rows)] for name, rows in with_total(sets) if rows))


def _figures(rows: Sequence[Turns]) -> list[object]:
    return [
        len(rows),
        share(sum(row.conflict for row in rows), len(rows)),
        fmean(row.ks[0] for row in rows),
        fmean(k for row in rows for k in row.ks[1:]),
        share(sum(max(row.ks) > 1 for row in rows), len(rows)),
    ]
