from types import SimpleNamespace

import pytest

from minsk1 import text
from minsk1.text import fitted, labelled, listed
from minsk1.timing import keys_down


@pytest.mark.parametrize(
    ("system", "line"), [("posix", "level 'my plan.csv'"), ("nt", 'level "my plan.csv"')]
)
def test_a_suggested_command_is_quoted_for_the_system(monkeypatch, system, line):
    monkeypatch.setattr(text, "os", SimpleNamespace(name=system))
    assert text.command_line("level", "my plan.csv") == line


def test_keys_are_named_in_words():
    said = [keys_down(keys) for keys in ((), [2], {4, 2}, (1, 3, 4))]
    assert said == ["no key down", "key 2 down", "keys 2 and 4 down", "keys 1, 3 and 4 down"]


def test_wide_and_combining_letters_are_fitted_by_columns():
    assert [fitted(text, 4) for text in ("ab", "橋橋橋", "и\u0306од")] == [
        "ab  ",
        "橋… ",
        "и\u0306од ",
    ]


def test_a_long_list_is_cut_but_never_to_one_other():
    assert [listed("abcde"[:size], 2) for size in (0, 1, 3, 4)] == [
        *("", "a", "a, b and c", "a, b and 2 others")
    ]


def test_an_id_that_is_a_word_is_set_apart_from_the_name():
    assert labelled("saw", "Saw planks") == "saw (Saw planks)"
    assert [labelled("2-5", "Dig"), labelled("A", "Dig")] == ["2-5 Dig", "A Dig"]
    assert labelled("dig", "") == labelled("dig", "dig") == "dig"
