from minsk1.planning.deck import Card, DeckResult, Pass
from minsk1.planning.reference import level_deck, run_pass

FIVE_ALIKE = [Card(0, 4, number, 1, 1) for number in range(1, 6)]


def test_an_empty_deck_has_one_pass_and_no_gain():
    assert level_deck([None]) == DeckResult((Pass(0, (), {}),), 1.0)


def test_the_next_limit_is_one_below_the_peak_reached():
    result = level_deck([Card(0, 0, 1, 2, 7), Card(0, 2, 2, 1, 5)])
    assert result.passes == (Pass(12, (12, 7), {1: 0, 2: 0}), Pass(7, (7, 7, 5), {1: 0, 2: 2}))
    assert result.k == 7 / 12


def test_the_last_work_of_the_front_takes_a_finished_place():
    assert run_pass(FIVE_ALIKE, 1).starts == {1: 0, 5: 1, 4: 2, 3: 3, 2: 4}


def test_the_walk_goes_on_past_a_shifted_work():
    deck = [Card(0, 0, 1, 1, 2), Card(0, 1, 2, 1, 3), Card(0, 2, 3, 1, 1)]
    assert run_pass(deck, 3) == Pass(3, (3, 3), {1: 0, 3: 0, 2: 1})


def test_a_work_under_way_is_never_interrupted():
    assert run_pass([Card(0, 9, 1, 2, 2), Card(1, 0, 2, 1, 2)], 3) is None


def test_works_of_no_rate_or_duration_add_nothing():
    deck = [Card(0, 0, 1, 0, 9), Card(2, 0, 2, 1, 1), Card(2, 0, 3, 9, 0)]
    assert run_pass(deck, 1) == Pass(1, (0, 0, 1), {1: 0, 2: 2, 3: 2})


def test_only_the_first_and_last_pass_are_kept_unless_asked():
    passes = level_deck(FIVE_ALIKE, every_pass=False).passes
    assert [done.peak for done in passes] == [5, 4, 3, 2, 1]
    assert [done.profile for done in passes] == [(5,), None, None, None, (1, 1, 1, 1, 1)]


def test_a_long_run_keeps_every_peak_and_the_starts_of_evenly_spaced_passes(monkeypatch):
    monkeypatch.setattr("minsk1.planning.deck.MOST_SAMPLED_PASSES", 4)
    deck = [Card(0, 29, number, 1, 1) for number in range(1, 31)]
    whole, thin = level_deck(deck).passes, level_deck(deck, every_pass=False).passes
    assert [done.peak for done in thin] == [done.peak for done in whole]
    kept = {number: done.starts for number, done in enumerate(thin) if done.starts}
    assert kept == {number: whole[number].starts for number in (0, 8, 16, 24, 29)}
