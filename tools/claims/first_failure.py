"""When does stopping at the first failed limit miss a lower limit that would succeed?"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, product
from statistics import fmean
from typing import NamedTuple

from minsk1.planning.deck import Card
from minsk1.planning.reference import level_deck, run_pass

from .sets import Network
from .tables import share, table, with_total

SMALLEST_WORK = 2  # t = 1 and v = 1


class Search(NamedTuple):
    """The least size at which a deck misses a limit."""

    size: int
    tried: int  # all decks of that size or less
    decks: list[list[Card]]


class Miss(NamedTuple):
    units: int  # by which the peak could have been lower
    k: float
    k_going_on: float


def lowest_reachable(cards: Sequence[Card], peak: int) -> int:
    """The lowest peak that a pass gives under any limit, where the method stopped at `peak`."""
    for limit in range(max((card.rate for card in cards), default=0), peak - 1):
        if found := run_pass(cards, limit):
            return found.peak
    return peak


def decks_of_size(size: int, earliest: int = 0, number: int = 1) -> Iterator[list[Card]]:
    """Every deck whose t_н, P, t and v add up to `size`, with equal starts in every order."""
    if size == 0:
        yield []
    spare = size - SMALLEST_WORK
    for start in range(earliest, spare + 1):
        for reserve, longer, heavier in product(range(spare - start + 1), repeat=3):
            left = spare - start - reserve - longer - heavier
            if left >= 0:
                card = Card(start, reserve, number, 1 + longer, 1 + heavier)
                yield from ([card, *rest] for rest in decks_of_size(left, start, number + 1))


def smallest_misses() -> Search:
    """Try every deck, size by size, until some miss a lower limit."""
    tried = 0
    sizes = count(SMALLEST_WORK)
    while True:
        size = next(sizes)
        decks = list(decks_of_size(size))
        tried += len(decks)
        if misses := [deck for deck in decks if _misses(deck)]:
            return Search(size, tried, misses)


def _peaks(cards: Sequence[Card]) -> tuple[int, int]:
    """Where the method stops, and how low another limit would take it."""
    peak = level_deck(cards, every_pass=False).passes[-1].peak
    return peak, lowest_reachable(cards, peak)


def _misses(cards: Sequence[Card]) -> bool:
    peak, lowest = _peaks(cards)
    return lowest < peak


def measure(network: Network) -> Miss:
    first, last = network.leveled.passes[0].peak, network.leveled.passes[-1].peak
    lowest = lowest_reachable(network.cards, last)
    return Miss(last - lowest, network.leveled.k, lowest / first if first else 1.0)


def report(sets: Mapping[str, Sequence[Miss]]) -> str:
    search = smallest_misses()
    distinct = {tuple(sorted(map(_fields, deck))): deck for deck in reversed(search.decks)}
    header = ("Set", "Networks", "Miss a lower limit", "Largest miss", "K", "K, every limit tried")
    return "\n\n".join(
        [
            f"There are {search.tried:,} decks of size {search.size} or less. "
            f"{len(search.decks)} of them miss a lower limit, all of size {search.size}.\n"
            "Some differ only in the order of their works, which leaves these:",
            table(
                ("Works, each as t_н P t v", "Stops at peak", "Could reach"),
                ([", ".join(map(_fields, deck)), *_peaks(deck)] for deck in distinct.values()),
            ),
            "On the published networks:",
            table(header, ([name, *_figures(rows)] for name, rows in with_total(sets))),
        ]
    )


def _fields(card: Card) -> str:
    return f"`{card.start} {card.reserve} {card.duration} {card.rate}`"


def _figures(rows: Sequence[Miss]) -> list[object]:
    return [
        len(rows),
        share(sum(row.units > 0 for row in rows), len(rows)),
        max(row.units for row in rows),
        fmean(row.k for row in rows),
        fmean(row.k_going_on for row in rows),
    ]
