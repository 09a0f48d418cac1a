"""How long would such plans have kept the machine busy?"""

from collections.abc import Mapping, Sequence
from statistics import median_low

from minsk1.api import loadable_deck
from minsk1.files.bundled import bundled
from minsk1.port.engine import run_deck
from minsk1.timing import ORDERS_A_SECOND, format_period

from .sets import Network
from .tables import table

FULL_DECK = "large-770.deck"


def measure(network: Network) -> int:
    """The orders of a run with no key down, which prints R_n, K and every start."""
    return run_deck(network.deck, compiled=True).orders


def report(sets: Mapping[str, Sequence[int]]) -> str:
    full = run_deck(loadable_deck(bundled(FULL_DECK)).cards, compiled=True)
    groups = {**sets, f"`programs/{FULL_DECK}`": [full.orders]}
    header = ("Set", "Plans", "Median orders", "Median time", "Longest", "Whole set")
    return table(header, ([name, *_figures(orders)] for name, orders in groups.items()))


def _figures(orders: Sequence[int]) -> list[object]:
    middle = median_low(orders)
    times = (format_period(n / ORDERS_A_SECOND) for n in (middle, max(orders), sum(orders)))
    return [len(orders), middle, *times]
