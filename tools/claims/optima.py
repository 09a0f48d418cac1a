"""How far is the method from optimal?"""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from minsk1.api import level
from minsk1.optimum.comparison import compare

from .sets import Network
from .tables import share, table

EFFORT = 0.2  # of CP-SAT's deterministic time, a search
# Every tenth file of a PSPLIB set is the first network of each of its parameter classes.
STRIDES = {"j60": 10, "j90": 10, "j120": 10, "RG300": 10}


class Best(NamedTuple):
    peak: int
    bound: int


class Peaks(NamedTuple):
    initial: int
    method: int
    optima: tuple[Best, Best]  # within the reserves, and within the deadline

    def k(self, peak: int) -> float:
        return peak / self.initial if self.initial else 1.0


def measure(network: Network) -> Peaks | None:
    if network.place % STRIDES.get(network.set_name, 1):
        return None
    result = level(network.analysis.plan, engine="reference", resource=network.resource)
    found = compare(result, time_limit=math.inf, effort=EFFORT)
    first, second = found.best_within_free_reserves, found.best_within_deadline
    optima = Best(first.peak, first.bound), Best(second.peak, second.bound)
    return Peaks(found.initial.peak, found.efimov.peak, optima)


def report(sets: Mapping[str, Sequence[Peaks]]) -> str:
    header = ("Set", "Networks", "K, method", "K, optimum", "Proven", "Method optimal")
    blocks = []
    for scope, title in enumerate(("Within the same reserves", "Within the deadline")):
        lines = ([name, *_figures(rows, scope)] for name, rows in sets.items())
        blocks += [f"**{title}**", table((*header, "Largest excess"), lines)]
    return "\n\n".join(blocks)


def _figures(rows: Sequence[Peaks], scope: int) -> list[object]:
    pairs = [(row, row.optima[scope]) for row in rows]
    low = fmean(row.k(best.bound) for row, best in pairs)
    high = fmean(row.k(best.peak) for row, best in pairs)
    excess = max((row.method / best.peak - 1 for row, best in pairs if best.peak), default=0)
    return [
        len(rows),
        fmean(row.k(row.method) for row in rows),
        high if low == high else f"{low:.3f} to {high:.3f}",
        sum(best.peak == best.bound for _, best in pairs),
        share(sum(row.method == best.bound for row, best in pairs), len(rows)),
        f"{excess:.0%}",
    ]
