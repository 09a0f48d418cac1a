"""Leveling programs that are wrong on purpose."""

from minsk1.machine.orders import BY_MNEMONIC, Order
from minsk1.port.program import leveling_program

PROGRAM = leveling_program()


def with_word(label, word):
    return PROGRAM.image | {PROGRAM.symbols[label]: word}


def never_shifts():
    """Gives up the pass where it should shift a work."""
    return with_word("shift", jump_to("failed"))


def never_sorts():
    """Serves the front in the order in which it stands."""
    return with_word("sort", jump_to("walk"))


def jump_to(label):
    return Order(BY_MNEMONIC["jump"].code, 0, PROGRAM.symbols[label], 0).word
