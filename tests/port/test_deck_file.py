import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.errors import InputError
from minsk1.planning.analysis import analyse
from minsk1.planning.deck import Card
from minsk1.planning.kinds import deck_for
from minsk1.port.deck_file import format_deck, read_deck

DECK = [None, Card(0, 2, 7, 3, 4), Card(0, 0, 3, 0, 5), None, Card(4, 0, 1, 2, 0), None]


def cards_of(tmp_path, content):
    path = tmp_path / "works.deck"
    path.write_bytes(content)
    return deck_for(analyse(read_deck(path)), "R1").cards


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "koi8-r"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", " ; работа\n\n"])
def test_a_deck_loads_cell_for_cell(tmp_path, encoding, line_end):
    assert cards_of(tmp_path, format_deck(DECK).replace("\n", line_end).encode(encoding)) == DECK


def test_works_out_of_order_are_sorted_and_gaps_stay(tmp_path):
    late, first, second = Card(5, 0, 1, 1, 1), Card(0, 0, 9, 1, 1), Card(0, 0, 2, 1, 1)
    text = format_deck([late, None, first, second])
    assert cards_of(tmp_path, text.encode()) == [first, None, second, late]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("+00000000408", "12 octal digits"),
        ("-000000004041", "plus sign"),
        ("+000000000041", "N is 0"),
        ("+0000 0000 4042", "already used on line 1"),
    ],
)
def test_a_bad_word_is_named_by_its_line(tmp_path, line, cause):
    with pytest.raises(InputError, match=f"works.deck, line 2: .*{cause}"):
        cards_of(tmp_path, f"+000000004041\n{line}\n".encode())


WORDS = st.integers(0, 2**36 - 1).map(lambda word: b"+%012o" % word)


@given(st.lists(WORDS | st.binary(max_size=20), max_size=6))
def test_any_bytes_give_a_sorted_deck_or_a_clear_error(tmp_path, lines):
    with contextlib.suppress(InputError):
        starts = [card.start for card in cards_of(tmp_path, b"\n".join(lines)) if card]
        assert starts == sorted(starts)
