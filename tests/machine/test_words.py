import pytest
from hypothesis import given

from minsk1.machine.words import (
    MAGNITUDE,
    SIGN,
    format_fields,
    format_word,
    from_int,
    parse_word,
    to_int,
)
from minsk1.timing import format_period
from tests.machine.support import words


@given(words)
def test_a_word_survives_both_spellings(word):
    assert parse_word(format_word(word)) == parse_word(format_fields(word)) == word


def test_words_are_sign_and_magnitude():
    assert format_word(from_int(-8)) == "-000000000010"
    assert to_int(from_int(-MAGNITUDE)) == -MAGNITUDE
    assert to_int(SIGN) == 0
    with pytest.raises(ValueError, match="36 bits"):
        from_int(MAGNITUDE + 1)


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (0, "0 s"),
        (0.0004, "0.0004 s"),
        (2.34, "2.3 s"),
        (9.99, "10 s"),
        (59.6, "1 min 0 s"),
        (185, "3 min 5 s"),
        (3599.9, "1 h 0 min"),
        (4320, "1 h 12 min"),
        (4_000_000, "1,111 h 7 min"),
    ],
)
def test_period_times(seconds, text):
    assert format_period(seconds) == text
