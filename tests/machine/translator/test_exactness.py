"""Translated and plain runs agree on core, every register, the order count, paper and stop."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.machine import translator
from minsk1.machine.computer import Stop
from minsk1.machine.orders import OPERATIONS
from minsk1.machine.translator import library, translation
from minsk1.planning.deck import Card
from minsk1.port.loader import build_image
from tests.machine.support import random_core, words
from tests.machine.translator.agreement import (
    CELLS,
    REWRITERS,
    Pair,
    check_order,
    check_random_programs,
    check_rewriter,
    exercise,
    random_program,
    translate,
)


@pytest.mark.parametrize("operation", OPERATIONS.values(), ids=lambda each: each.mnemonic)
def test_every_order_at_its_edge_values(operation):
    translated_share = check_order(operation.code, Random(operation.code))
    assert translated_share > 0.03 or operation.mnemonic == "halt"


@pytest.mark.parametrize("name", REWRITERS)
def test_a_program_that_overwrites(name):
    check_rewriter(name)


def test_random_programs_under_a_restless_operator():
    assert check_random_programs(Random(1974), 80) >= set(Stop) - {Stop.PAPER_OUT, Stop.NO_DEVICE}


def test_dense_random_cores():
    random, stops = Random(1), set()
    for _ in range(15):
        translate(image := random_core(random))
        stops |= exercise(image, random)
    assert stops == set(Stop) - {Stop.PAPER_OUT}


@given(st.lists(words, min_size=len(CELLS), max_size=len(CELLS)), st.integers())
def test_any_words_under_a_translation_of_other_words(cells, seed):
    random = Random(seed)
    translate(image := random_program(random))
    assert exercise(image | dict(random.sample([*zip(CELLS, cells, strict=True)], 8)), random, 15)


def test_translating_anew_in_the_middle_of_a_run(monkeypatch):
    monkeypatch.setattr(library, "ORDERS_A_CELL", 0)
    monkeypatch.setattr(translation, "FIRST_LOOK", 150)
    random, shared = Random(2), translator.load()
    made = shared.made
    for _ in range(12):
        translate(random_program(random))
        exercise(random_program(random), random)
    assert shared.made > made + 12 + 6


def test_the_leveling_program_stopped_at_random():
    random = Random(3)
    draw = random.randint
    deck = sorted(Card(draw(0, 9), draw(0, 9), n, draw(1, 5), draw(1, 5)) for n in range(1, 25))
    translation = translate(image := build_image(deck))
    pair = Pair(image, keys=[2])
    while not (pair.plain.stop and pair.plain.stop.final):
        marks = {kind: [draw(1, 0o310)] for kind in ("breakpoints", "watches") if draw(0, 1)}
        pair.run(draw(1, 500), **marks)
    assert pair.plain.stop is Stop.HALT
    assert translation.decoded < pair.fast.orders / 2
