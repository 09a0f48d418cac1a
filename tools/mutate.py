"""Changes each cell of the leveling program in several ways, and has the harness catch each change.

    python tools/mutate.py

A mutant that survives must be explained in mutate.toml, under the name printed here.
The exit status is 1 if one is not, or if that file explains a mutant that does not survive.
"""

import argparse
import re
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from minsk1.cli.progress import progress_line
from minsk1.machine.assembly.assembler import SourceLine
from minsk1.machine.assembly.disassembler import disassemble_word
from minsk1.machine.image import Image
from minsk1.machine.orders import BY_MNEMONIC, MINUS, IndexUse, Order, Use, decode
from minsk1.machine.words import ADDRESS, MAGNITUDE, SIGN
from minsk1.planning.deck import Card
from minsk1.port.layout import STANDARD
from minsk1.port.program import leveling_program
from minsk1.verify.case import Case
from minsk1.verify.generators import edge_cases, full_size_cases, random_case
from minsk1.verify.harness import compare_deck
from minsk1.verify.workers import count_cores, map_in_order

EXPLANATIONS = Path(__file__).with_suffix(".toml")
RANDOM_DECKS = 60

# The operation that a slip of the pen, or of the mind, would most likely put in each one's place.
OPPOSITES = {
    "add": "sub", "sub": "add", "subabs": "sub", "mul": "div", "div": "mul", "and": "or",
    "or": "and", "xor": "and", "shl": "shla", "shla": "shl", "mov": "movneg", "movneg": "mov",
    "movabs": "mov", "mullow": "mul", "jump": "call", "call": "jump", "loop": "jump",
    "jsign": "jzero", "jzero": "jsign", "jkey": "jump",
}  # fmt: skip


class Mutant(NamedTuple):
    address: int
    kind: str  # code, x, y, index or constant
    change: str
    word: int

    @property
    def name(self) -> str:
        return f"{self.address:04o} {self.change}"


def is_data(line: SourceLine) -> bool:
    """Whether the line is a directive such as .word, and not an order."""
    return bool(re.match(r"\s*(\w+:)?\s*\.", line.text))


def mutants() -> list[Mutant]:
    """Every distinct change to every cell. Fields that an order ignores are left alone."""
    found: dict[tuple[int, int], Mutant] = {}
    for line in leveling_program().lines:
        for address, word in enumerate(line.words, line.address or 0):
            for kind, change, changed in (
                _of_data(word) if is_data(line) else _of_order(decode(word))
            ):
                if changed != word:
                    found.setdefault((address, changed), Mutant(address, kind, change, changed))
    return list(found.values())


def _of_data(word: int) -> Iterator[tuple[str, str, int]]:
    sign, size = word & SIGN, word & MAGNITUDE
    sizes = {"+1": size + 1, "-1": size - 1, "*2": size * 2, "/2": size // 2, "zero": 0}
    for change, new_size in sizes.items():
        yield "constant", change, sign | new_size & MAGNITUDE
    yield "constant", "sign", word ^ SIGN


def _of_order(order: Order) -> Iterator[tuple[str, str, int]]:
    operation = order.operation
    assert operation, "the program has only legal orders"
    yield "code", "nop", 0
    family, dot, variant = operation.mnemonic.partition(".")
    if opposite := BY_MNEMONIC.get(OPPOSITES.get(family, "") + dot + variant):
        yield "code", opposite.mnemonic, order._replace(code=opposite.code).word
    if order.code < MINUS:
        yield "code", "store", order._replace(code=order.code ^ 1).word
        yield "code", "operand", order._replace(code=order.code ^ 2).word
    for field, use in (("x", operation.x_use), ("y", operation.y_use)):
        for step in (1, -1) if use is not Use.NONE else ():
            moved = order._replace(**{field: (getattr(order, field) + step) & ADDRESS})
            yield field, f"{field}{step:+}", moved.word
    if operation.index_use is not IndexUse.NONE:
        # Cells 1 and 2 are the deck's and the front's pointers; as key masks, keys 1 and 2.
        for index in (0, 1 if order.index == 2 else 2):
            yield "index", f"index={index}", order._replace(index=index).word


@cache
def _battery() -> list[Case]:
    randoms = [random_case(0, index) for index in range(RANDOM_DECKS)]
    return [*edge_cases(), *randoms, *full_size_cases()]


def is_caught(mutant: Mutant) -> bool:
    return fails_battery(leveling_program().image | {mutant.address: mutant.word})


def fails_battery(program: Image) -> bool:
    """Whether the program fails on any deck, or reads a word left just past a deck's end."""
    deck_address = leveling_program().symbols["DECK"]
    leftover = {deck_address + 1: STANDARD.pack(Card(0, 0, 2, 1, 1))}
    if compare_deck([Card(0, 0, 1, 1, 1)], program=program | leftover, compiled=True):
        return True
    return any(
        compare_deck(case.deck, layout=case.layout, program=program, compiled=True)
        for case in _battery()
    )


def explained() -> set[str]:
    groups = tomllib.loads(EXPLANATIONS.read_text(encoding="utf-8"))["survivors"]
    entries = (entry.split() for group in groups for entry in group["mutants"])
    return {f"{address} {change}" for address, *changes in entries for change in changes}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--jobs", type=int, default=count_cores(), help="worker processes")
    jobs = parser.parse_args().jobs
    if fails_battery(leveling_program().image):
        sys.exit("the program itself fails, so a caught mutant would prove nothing")
    every, survivors = mutants(), []
    with progress_line() as progress:
        for mutant, caught in zip(every, map_in_order(is_caught, every, jobs), strict=True):
            survivors += [] if caught else [mutant]
            progress(f"cell {mutant.address:04o}, {len(survivors)} survivors")
    made, left = Counter(m.kind for m in every), Counter(m.kind for m in survivors)
    for kind, count in made.items():
        print(f"{kind:>8}: {count - left[kind]} of {count} caught")
    print(f"{len(every) - len(survivors)} of {len(every)} caught, on {len(_battery())} decks")

    known, program = explained(), leveling_program()
    labels = {address: label for label, address in program.labels.items()}
    unexplained = [mutant for mutant in survivors if mutant.name not in known]
    for mutant in unexplained:
        what = disassemble_word(program.image[mutant.address], program.labels)
        what = labels.get(mutant.address, "") if mutant.kind == "constant" else what
        print(f"survives unexplained: {mutant.name:<14} {what}")
    stale = sorted(known - {mutant.name for mutant in survivors})
    for name in stale:
        print(f"explained, but does not survive: {name}")
    return 1 if unexplained or stale else 0


if __name__ == "__main__":
    sys.exit(main())
