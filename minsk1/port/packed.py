"""The text of a packed image, annotated so that its paper can be read without the plan."""

from minsk1.machine.image import format_image
from minsk1.planning.kinds import KindDeck
from minsk1.port.layout import choose_layout
from minsk1.port.loader import build_image
from minsk1.port.program import leveling_program


def format_packed(deck: KindDeck, title: str) -> str:
    """The program and the deck as an `.oct`, with each work's id above its word."""
    program, layout = leveling_program(), choose_layout(deck.cards)
    header = [
        "Efimov's 1974 resource leveling: a reconstruction, not the original program.",
        f"Plan: {title}; resource: {deck.resource}",
        "Field widths in bits: t_н {}, P {}, N {}, t {}, v {}".format(*layout),
        "Keys: 1 R_0 only, 2 every pass; 3 no starts, 4 shifted starts only.",
    ]
    notes = {section.first: section.title for section in program.sections}
    notes[program.symbols["LENGTH"]] = "The deck's length in cells, then the deck"
    for address, card in enumerate(deck.cards, program.symbols["DECK"]):
        if card:
            notes[address] = (
                "t_н {}, P {}, N {}, t {}, v {}: ".format(*card) + deck.ids[card.number]
            )
    return format_image(build_image(deck.cards, layout), header, notes)
