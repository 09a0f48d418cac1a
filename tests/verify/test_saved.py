import json

import pytest

from minsk1.errors import InputError
from minsk1.port.layout import STANDARD, Layout
from minsk1.verify.case import Case
from minsk1.verify.generators import full_size_cases, numbered
from minsk1.verify.harness import compare_deck
from minsk1.verify.saved import read_case, save_case, shrink_case
from tests.verify.broken import never_shifts

WIDE = Case("wide", numbered([None, (0, 0, 1, 5000), (0, 1, 1, 0)]), Layout(3, 2, 3, 2, 26))
GOOD = {"format": "minsk1-deck/1", "widths": [8, 7, 10, 6, 5], "cells": []}


def test_a_full_deck_shrinks_to_the_two_works_that_show_the_fault():
    case, program = full_size_cases()[1], never_shifts()
    smallest, mismatch = shrink_case(case, compare_deck(case.deck, program=program), program)
    assert sorted(card._replace(number=0) for card in smallest.deck) == [
        (0, 0, 0, 1, 1),
        (0, 1, 0, 1, 1),
    ]
    assert (smallest.layout, mismatch.difference.pass_number) == (STANDARD, 1)


def test_other_widths_and_gaps_survive_saving(tmp_path):
    path = save_case(WIDE, tmp_path)
    assert path.name == "mismatch-1.deck.json"
    assert read_case(path) == Case(str(path), WIDE.deck, WIDE.layout)


def test_no_file_is_ever_replaced(tmp_path):
    (tmp_path / "mismatch-1.deck").write_text("mine")
    (tmp_path / "mismatch-2.deck").mkdir()
    assert save_case(Case("", numbered([(0, 0, 1, 1)])), tmp_path).name == "mismatch-3.deck"
    assert (tmp_path / "mismatch-1.deck").read_text() == "mine"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{\n,", "line 2: is not JSON"),
        ("[" * 100_000, "nests too deeply"),
        ("1" * 5000, "too long a number"),
        ("[]", "is not a saved deck"),
        (json.dumps(GOOD | {"widths": [8, 7, 10, 6, 6]}), "total 36"),
        (json.dumps(GOOD | {"widths": None}), "total 36"),
        (json.dumps(GOOD | {"cells": [[0, 0, 1, 1.5, 1]]}), "five whole numbers"),
        (json.dumps(GOOD | {"cells": [[0, 0, 0, 1, 1]]}), "distinct N"),
        (json.dumps(GOOD | {"cells": [[0, 0, 1, 1, 32]]}), "does not fit"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_saved_deck_is_refused(tmp_path, text, cause):
    path = tmp_path / "bad.deck.json"
    path.write_text(text)
    with pytest.raises(InputError, match=cause):
        read_case(path)
