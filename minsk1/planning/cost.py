"""What a leveling will cost, passes × time × front, and how a plan can be made cheaper."""

from collections import Counter
from dataclasses import replace
from itertools import accumulate
from math import gcd
from typing import NamedTuple

from minsk1.planning.deck import Deck, latest_finish
from minsk1.planning.model import Plan


class Cost(NamedTuple):
    """Upper bounds, known before the run."""

    passes: int
    time: int  # that a pass walks through
    front: int  # works in it, on average
    rate_step: int  # a round number to which raising the rates would save passes, or 1

    @property
    def steps(self) -> int:
        return self.passes * self.time * self.front


def deck_cost(deck: Deck) -> Cost:
    """Each pass lowers the peak by the rates' common divisor at least, and never below the mean."""
    cards = [card for card in deck if card and card.rate and card.duration]
    if not cards:
        return Cost(1, 0, 0, 1)
    changes: Counter[int] = Counter()
    for card in cards:
        changes[card.start] += card.rate
        changes[card.start + card.duration] -= card.rate
    peak = max(accumulate(changes[time] for time in sorted(changes)))
    time, rates = latest_finish(cards), [card.rate for card in cards]
    floor = max(sum(card.duration * card.rate for card in cards) // time, *rates)
    front = -(-sum(card.reserve + card.duration for card in cards) // time)
    divisor, step = gcd(*rates), 10 ** (len(str(max(rates) // 2)) - 1)
    return Cost((peak - floor) // divisor + 1, time, front, step if step > divisor else 1)


def common_time_unit(plan: Plan) -> int:
    """The largest number that divides every time of the plan."""
    return gcd(
        *(work.duration for work in plan.works),
        *(time for work in plan.works for time in work.window or ()),
        *(link.lag for work in plan.works for link in work.links),
    )


def with_rounded_rates(plan: Plan, step: int) -> Plan:
    """Every rate raised to a multiple of `step`, so that each pass gains at least that much."""
    works = tuple(
        replace(work, rates={kind: rate + -rate % step for kind, rate in work.rates.items()})
        for work in plan.works
    )
    reading = plan.reading
    if reading and works != plan.works:
        told = f"rates are rounded up to multiples of {step:,}, so the true loads are lower"
        reading = replace(reading, differences=(*reading.differences, told))
    return replace(plan, works=works, reading=reading)
