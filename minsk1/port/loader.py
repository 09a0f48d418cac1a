"""Puts the program and a deck into core."""

from collections.abc import Callable
from itertools import pairwise

from minsk1.errors import InputError
from minsk1.machine.image import Image
from minsk1.planning.deck import MAX_DECK_CELLS, MAX_DECK_WORKS, Deck, latest_finish
from minsk1.port.layout import USE_THE_REFERENCE, WORD_BITS, Layout, choose_layout
from minsk1.port.program import leveling_program

LARGEST_PRINTED = 999_999_999  # the printer writes nine digits


def build_image(deck: Deck, layout: Layout | None = None, program: Image | None = None) -> Image:
    """A core ready to run. `program` stands in for the real one, as in a mutation run."""
    check_deck(deck)
    if layout is None:
        layout = choose_layout(deck)
    elif sum(layout) != WORD_BITS or not layout.holds(deck):
        raise InputError(f"the field widths {tuple(layout)} must total 36 and hold every work")
    real = leveling_program()
    image = dict(real.image if program is None else program)
    for label, word in layout.constants().items():
        address = real.symbols[label]
        if word != real.image[address]:
            image[address] = word
    image[real.symbols["LENGTH"]] = len(deck) * real.symbols["COUNT_UNIT"]
    image.update(enumerate(map(layout.pack, deck), real.symbols["DECK"]))
    return image


def check_deck(deck: Deck) -> None:
    """Refuse a deck that the program cannot take, whatever the field widths."""
    cards = [card for card in deck if card]
    if len(cards) > MAX_DECK_WORKS:
        raise InputError(
            f"the deck has {len(cards)} works and the machine's program takes "
            f"{MAX_DECK_WORKS}; {USE_THE_REFERENCE}"
        )
    if len(deck) > MAX_DECK_CELLS:
        raise InputError(
            f"the deck fills {len(deck)} cells and the machine has room for "
            f"{MAX_DECK_CELLS}; remove some gaps, or {USE_THE_REFERENCE}"
        )
    printed = {
        "the rates v add up to": sum(card.rate for card in cards),
        "a number N has": max((card.number for card in cards), default=0),
        "a time has": latest_finish(cards),
    }
    for what, largest in printed.items():
        if largest > LARGEST_PRINTED:
            raise InputError(f"{what} more than the printer's nine digits; {USE_THE_REFERENCE}")
    if any(earlier.start > later.start for earlier, later in pairwise(cards)):
        raise InputError("the deck must be in order of start")
    if len({card.number for card in cards if card.number > 0}) != len(cards):
        raise InputError("each work of a deck needs a number N of its own, from 1 up")


def layout_in_core(read: Callable[[int], int]) -> Layout:
    """The field widths that the program's masks in a core stand for."""
    symbols = leveling_program().symbols
    lower = [read(symbols[mask]).bit_count() for mask in ("P_MASK", "N_MASK", "T_MASK", "V_MASK")]
    return Layout(max(0, WORD_BITS - sum(lower)), *lower)
