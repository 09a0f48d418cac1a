"""The front F(t), with what has happened to each of its works in this time unit."""

from collections.abc import Callable, Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from minsk1.console.leveling.core import ProgramCore, Stage
from minsk1.planning.deck import Card
from minsk1.text import printable

_IN_THE_WALK = (Stage.WEIGH, Stage.OVER, Stage.FITS, Stage.WALK_ON)
_AFTER_THE_WALK = (Stage.RECORD, Stage.HIGHER)


class Fate(StrEnum):
    # Before the walk has reached the work:
    DUE = "due"
    DELAYED = "delayed"
    UNDER_WAY = "under way"
    FINISHED = "finished"
    # From then on:
    WEIGHED = "fits?"
    STARTS = "starts"
    RUNS = "runs"
    SHIFTED = "shifted"
    BLOCKED = "no room"


class FrontWork(NamedTuple):
    card: Card  # as it was weighed, though the walk has since changed its word
    name: str
    fate: Fate
    sum_before: int | None  # None until the walk has reached it
    in_hand: bool

    def arithmetic(self, limit: int | None) -> str:
        """What the walk made of it, such as `4+3=7` or `7+3>9`."""
        if self.sum_before is None:
            return ""
        total = f"{self.sum_before}+{self.card.rate}"
        if self.fate in (Fate.SHIFTED, Fate.BLOCKED):
            return f"{total}>{limit}"
        return total if self.fate is Fate.WEIGHED else f"{total}={self.sum_before + self.card.rate}"


def read_front(
    core: ProgramCore,
    time: int,
    deck: Mapping[int, Card],
    names: Mapping[int, str],
    failed: bool,
    before_the_walk: Callable[[], list[Card]] = list,
) -> Iterator[FrontWork]:
    """`failed` says that the pass has broken off at the work in hand."""
    cards = core.front()
    stage = Stage.OVER if failed else core.stage
    hand = len(cards) + 1 if stage in _AFTER_THE_WALK else 0
    if stage in _IN_THE_WALK:
        hand = core.offset("place")
    total, sorted_cards = 0, before_the_walk() if hand else []
    for place, card in enumerate(cards, 1):
        name = _name(card, names)
        if place > hand:
            yield FrontWork(card, name, _waiting(card, time, deck), None, False)
            continue
        fate = _walked(card, time, stage if place == hand else Stage.WALK_ON)
        rewritten = place < hand or stage is Stage.WALK_ON or card.start > time
        if rewritten and place <= len(sorted_cards):
            card = sorted_cards[place - 1]
        yield FrontWork(card, name, fate, total, place == hand)
        total += card.rate * (fate is not Fate.SHIFTED)


def as_dealt(deck: Mapping[int, Card], names: Mapping[int, str]) -> Iterator[FrontWork]:
    """The deck's works, none of which has been taken up yet."""
    return (FrontWork(card, _name(card, names), Fate.DUE, None, False) for card in deck.values())


def _name(card: Card, names: Mapping[int, str]) -> str:
    return printable(names.get(card.number) or str(card.number))


def _waiting(card: Card, time: int, deck: Mapping[int, Card]) -> Fate:
    if card.start < time:
        return Fate.UNDER_WAY if card.duration else Fate.FINISHED
    return Fate.DELAYED if card.start > deck.get(card.number, card).start else Fate.DUE


def _walked(card: Card, time: int, stage: Stage) -> Fate:
    if stage is Stage.WEIGH:
        return Fate.WEIGHED
    if card.start > time:
        return Fate.SHIFTED
    if stage is Stage.OVER:
        return Fate.SHIFTED if card.reserve else Fate.BLOCKED
    return Fate.STARTS if card.start == time else Fate.RUNS
