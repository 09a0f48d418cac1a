import pytest

from minsk1.planning.deck import Card
from minsk1.planning.kinds import KindDeck
from minsk1.planning.model import Plan, Work
from minsk1.port.packed import format_packed, read_notes


@pytest.mark.parametrize(
    ("id", "name"),
    [
        ("2-5", "East approach"),
        ("a: b; c", ""),
        ("Опора", " ".join(["Устройство свайного основания"] * 6)),
        ("x" * 200, "я" * 100),
    ],
)
def test_ids_and_names_come_back(id, name):
    deck = KindDeck("tower cranes", [None, Card(0, 1, 7, 2, 3)], {7: id})
    text = format_packed(deck, "a long title " * 9, Plan((Work(id, 2, {}, name),)))
    assert read_notes(text) == ("tower cranes", {7: (id, name)})


def test_an_image_of_release_0_1_gives_its_ids():
    text = "; t_н 2, P 8, N 5, t 2, v 4: 2-5\r\n+00 41 0002 4104\r\n"
    assert read_notes(text).works == {5: ("2-5", "")}
