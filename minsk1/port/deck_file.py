"""The `.deck` file: one octal word a line, in the standard widths."""

import re

from minsk1.errors import InputError
from minsk1.files.reading import check_size, decode, read_bytes, source_name
from minsk1.files.writing import PathLike
from minsk1.limits import MAX_DECK_FILE_BYTES
from minsk1.machine.words import format_word
from minsk1.planning.deck import Card, Deck
from minsk1.planning.model import DEFAULT_RESOURCE, Plan, Reading, Work
from minsk1.port.layout import STANDARD

_WORD = re.compile(r"\+?[0-7]{12}")


def read_deck(path: PathLike, encoding: str | None = None) -> Plan:
    """The deck in a file. See `parse_deck`."""
    return parse_deck(read_bytes(path, MAX_DECK_FILE_BYTES), source_name(path), encoding)


def parse_deck(data: bytes, name: str, encoding: str | None = None) -> Plan:
    """A deck as a plan already analysed. Works out of order are sorted; gaps stay in place."""
    check_size(len(data), MAX_DECK_FILE_BYTES, name)
    text = decode(data, encoding, name, strict=False)
    cells: list[Card | None] = []
    lines: dict[int, int] = {}
    for line_number, line in enumerate(text.split("\n"), 1):
        written = "".join(re.split("[;#]", line, maxsplit=1)[0].split())
        if not written:
            continue
        card = _parse_cell(written, name, line_number)
        if card and lines.setdefault(card.number, line_number) != line_number:
            cause = f"the number N = {card.number} is already used on line {lines[card.number]}"
            raise InputError(cause, name, line_number)
        cells.append(card)
    cards = [card for card in cells if card]
    in_order = iter(sorted(cards, key=lambda card: card.start))
    return Plan(
        works=tuple(_work(card, lines[card.number]) for card in cards),
        shape="matrix",
        source=name,
        cells=tuple(str(next(in_order).number) if cell else None for cell in cells),
        reading=Reading("deck"),
    )


def _parse_cell(written: str, name: str, line: int) -> Card | None:
    if not _WORD.fullmatch(written):
        cause = f"{written[:40]!r} is not a work's word: a plus sign and 12 octal digits"
        raise InputError(cause, name, line)
    word = int(written, 8)
    card = STANDARD.unpack(word)
    if word and card.number == 0:
        raise InputError(
            "the number N is 0; works count from 1, and a gap is all zeros", name, line
        )
    return card if word else None


def _work(card: Card, line: int) -> Work:
    rates = {DEFAULT_RESOURCE: card.rate}
    return Work(str(card.number), card.duration, rates, window=card[:2], line=line)


def format_deck(deck: Deck) -> str:
    """The text of a `.deck` file. The cards must fit the standard widths."""
    return "".join(f"{format_word(STANDARD.pack(card))}\n" for card in deck)
