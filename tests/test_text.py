from types import SimpleNamespace

import pytest

from minsk1 import text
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
