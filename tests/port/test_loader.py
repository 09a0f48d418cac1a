import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.errors import InputError
from minsk1.planning.deck import Card
from minsk1.port.layout import STANDARD, Layout, choose_layout
from minsk1.port.loader import build_image, layout_in_core
from minsk1.port.program import leveling_program


def test_the_fields_lie_from_the_top_of_the_word():
    assert STANDARD.pack(Card(1, 1, 1, 1, 1)) == 1 << 28 | 1 << 21 | 1 << 11 | 1 << 5 | 1


@given(st.builds(Card, *(st.integers(0, (1 << width) - 1) for width in STANDARD)))
def test_a_card_survives_its_word(card):
    assert STANDARD.unpack(STANDARD.pack(card)) == card


def test_the_standard_widths_are_kept_while_they_fit():
    assert choose_layout([Card(128, 127, 1023, 63, 31)]) == STANDARD


def test_the_start_field_must_hold_the_latest_start():
    layout = choose_layout([Card(255, 1, 1, 1, 1)])
    assert (layout.start, sum(layout)) == (9, 36)


def test_other_widths_change_only_the_constants_of_the_word():
    program, layout = leveling_program(), Layout(4, 3, 2, 7, 20)
    image = build_image([Card(0, 0, 1, 100, 1000)], layout)
    changed = {address for address, word in program.image.items() if image[address] != word}
    assert changed == {program.symbols[label] for label in layout.constants()}
    assert layout_in_core(image.__getitem__) == layout


@pytest.mark.parametrize(
    ("deck", "cause"),
    [
        ([Card(0, 0, n, 1, 1) for n in range(1, 772)], "771 works.*770.*reference"),
        ([None] * 2049, "2049 cells.*2048"),
        ([Card(5000, 900, 1, 4000, 70)], "43 bits.*duration t up to 4000 takes 12.*reference"),
        ([Card(0, 0, 1, 1, 10**9)], "rates v.*nine digits"),
        ([Card(0, 0, 10**9, 1, 1)], "number N.*nine digits"),
        ([Card(10**9, 0, 1, 1, 1)], "time.*nine digits"),
        ([Card(1, 0, 1, 1, 1), Card(0, 0, 2, 1, 1)], "in order of start"),
        ([Card(0, 0, 1, 1, 1), Card(0, 0, 1, 1, 1)], "number N of its own"),
        ([Card(0, -1, 1, 1, 1)], "does not fit"),
    ],
)
def test_a_deck_that_the_program_cannot_take_is_refused(deck, cause):
    with pytest.raises(InputError, match=cause):
        build_image(deck)
