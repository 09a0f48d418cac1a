"""Puts a program's labels to its addresses, and knows the leveling program when it sees it."""

import re

from minsk1.machine.assembler import Assembly
from minsk1.machine.image import Image

MAX_OFFSET = 0o77
_LEVELING_CELLS = 0o233
_DIRECTIVE = re.compile(r"\s*(\w+\s*:\s*)*\.")


def label_of(assembly: Assembly, address: int) -> str:
    """Such as "walk" or "walk+3" (octal); nothing where no label is near."""
    before = [item for item in assembly.labels.items() if item[1] <= address]
    label, place = max(before, key=lambda item: item[1], default=("", address))
    if place == address:
        return label
    if address - place > MAX_OFFSET or address not in assembly.image:
        return ""
    return f"{label}+{address - place:o}"


def place(assembly: Assembly, address: int) -> str:
    """An address as messages give it: "0123 (walk+3)"."""
    label = label_of(assembly, address)
    return f"{address:04o} ({label})" if label else f"{address:04o}"


def with_leveling_source(assembly: Assembly, image: Image) -> tuple[Assembly, bool]:
    """The best source for an image, and whether the image is the leveling program."""
    if len(image) < _LEVELING_CELLS:
        return assembly, False  # without the cost of assembling it
    from minsk1.port.program import leveling_program

    leveling = leveling_program()
    if assembly.labels == leveling.labels:
        return assembly, True
    # The loader sets constants and variables, so only the orders can be compared.
    if all(image.get(address) == leveling.image[address] for address in order_cells(leveling)):
        return leveling, True
    return assembly, False


def order_cells(assembly: Assembly) -> frozenset[int]:
    """The cells that the source fills with orders rather than data."""
    return frozenset(
        line.address
        for line in assembly.lines
        if line.address is not None and line.words and not _DIRECTIVE.match(line.text)
    )
