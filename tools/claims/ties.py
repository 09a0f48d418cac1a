"""How often does the order among works of equal reserve change the result?"""

from collections.abc import Callable, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from minsk1.planning.deck import Card

from .sets import Network
from .tables import share, table, with_total

# Each sorts a deck so that, of two works with equal reserves, the earlier goes first.
RULES: dict[str, Callable[[Sequence[Card]], list[Card]]] = {
    "Deck order": list,
    "Reverse deck order": lambda cards: list(reversed(cards)),
    "Larger rate first": lambda cards: sorted(cards, key=lambda card: -card.rate),
}


class Leveled(NamedTuple):
    peak: int
    starts: dict[int, int]


class Change(NamedTuple):
    """What another rule gives, against the listing's."""

    other_schedule: bool
    peak_rise: int
    k: float


def level_with_ties(ranked: Sequence[Card]) -> Leveled:
    """The method, but with every tie going to the work that is earlier in `ranked`."""
    # Reserves run down together, so the order of last allowed starts is the front's order.
    queue = sorted(ranked, key=lambda card: card.start + card.reserve)
    best = Leveled(sum(card.rate for card in queue) + 1, {})
    while best.peak and (better := _one_pass(queue, best.peak - 1)):
        best = better
    return best


def _one_pass(waiting: Sequence[Card], limit: int) -> Leveled | None:
    starts: dict[int, int] = {}
    running: list[Card] = []
    time = peak = 0
    while waiting:
        running = [card for card in running if starts[card.number] + card.duration > time]
        load = sum(card.rate for card in running)
        for card in waiting:
            if card.start <= time and load + card.rate <= limit:
                load += card.rate
                starts[card.number] = time
                running.append(card)
            elif card.start + card.reserve == time:
                return None
        waiting = [card for card in waiting if card.number not in starts]
        peak = max(peak, load)
        time += 1
    return Leveled(peak, starts)


def measure(network: Network) -> dict[str, Change]:
    first, last = network.leveled.passes[0], network.leveled.passes[-1]
    changes = {}
    for name, rank in RULES.items():
        peak, starts = level_with_ties(rank(network.cards))
        k = peak / first.peak if peak else 1.0
        changes[name] = Change(starts != last.starts, peak - last.peak, k)
    return changes


def report(sets: Mapping[str, Sequence[Mapping[str, Change]]]) -> str:
    header = ("Networks", "Another schedule", "Lower peak", "Higher peak", "K")
    groups = with_total(sets)
    by_set = ([name, *_figures([row["Deck order"] for row in rows])] for name, rows in groups)
    by_rule = ([rule, *_figures([row[rule] for row in groups[-1][1]])] for rule in RULES)
    return "\n\n".join(
        [table(("Set, in deck order", *header), by_set), table(("Rule", *header), by_rule)]
    )


def _figures(changes: Sequence[Change]) -> list[object]:
    return [
        len(changes),
        share(sum(change.other_schedule for change in changes), len(changes)),
        sum(change.peak_rise < 0 for change in changes),
        sum(change.peak_rise > 0 for change in changes),
        fmean(change.k for change in changes),
    ]
