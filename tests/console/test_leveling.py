import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from minsk1.console.debugger import Debugger, Reason
from minsk1.console.leveling import describe, read_leveling
from minsk1.console.leveling.core import Stage
from minsk1.console.leveling.front import Fate
from minsk1.console.leveling.passes import passes_so_far
from minsk1.console.leveling.story import heading, story
from minsk1.planning.deck import Card
from minsk1.planning.reference import level_deck
from minsk1.port.layout import Layout
from minsk1.port.loader import build_image
from minsk1.port.program import leveling_program

# R₀ is 6 6 1 1. Under a limit of 5, c waits twice; under 3, b has no room and no reserve.
DECK = [Card(0, 0, 1, 4, 1), None, Card(0, 2, 3, 2, 2), Card(0, 0, 2, 2, 3)]
NAMES = {1: "a", 2: "b", 3: "c"}


def leveling_debugger(deck=DECK, keys=(), names=NAMES, layout=None):
    return Debugger(leveling_program(), build_image(deck, layout), keys, "plan", names)


def run_to(debugger, label, times=1):
    for _ in range(times):
        assert debugger.run_to([debugger.assembly.labels[label]]).reason is Reason.ARRIVED
    return read_leveling(debugger)


def test_profiles_left_for_later_are_noted_when_asked_for():
    deck = [Card(0, 4, number, 1, 1) for number in range(1, 6)]
    debugger = leveling_debugger(deck, names={})
    debugger.resume()
    assert not passes_so_far(debugger, every_profile=False)[1].profile
    noted = [list(filter(None, log.profile)) for log in passes_so_far(debugger)]
    assert noted[:5] == [[5], [4, 1], [3, 2], [2, 2, 1], [1, 1, 1, 1, 1]]


def every_state(debugger):
    yield read_leveling(debugger)
    while debugger.step().reason is Reason.DONE:
        yield read_leveling(debugger)


@pytest.mark.parametrize("layout", [None, Layout(5, 5, 6, 10, 10)])
def test_a_shift_is_explained_by_sum_limit_and_reserve(layout):
    state = run_to(leveling_debugger(layout=layout), "shift", times=2)
    assert heading(state) == "Pass 1 · limit 5 · silent try · time 1"
    assert story(state) == (
        "Work c is shifted from time 1 to 2: sum 4 + v 2 = 6 is over the limit 5,"
        " and it can wait: its reserve P goes from 1 to 0."
    )
    assert [(work.name, work.fate, work.arithmetic(5)) for work in state.front] == [
        ("a", Fate.RUNS, "0+1=1"),
        ("b", Fate.RUNS, "1+3=4"),
        ("c", Fate.SHIFTED, "4+2>5"),
    ]
    assert (state.profile, state.first_profile, state.peaks) == ((4,), (6, 6, 1, 1), (6,))
    assert "2б" in state.step


def test_the_reason_holds_through_every_order_of_the_shift():
    debugger = leveling_debugger()
    run_to(debugger, "over")
    stories = set()
    while (state := read_leveling(debugger)).stage is not Stage.RECORD:
        stories.add(story(state))
        debugger.step()
    assert len(stories) == 1
    assert "from 2 to 1" in stories.pop()


def test_a_failed_pass_says_why_and_the_repeat_takes_the_earlier_number():
    debugger = leveling_debugger()
    state = run_to(debugger, "failed")
    assert heading(state) == "Pass 2 · limit 3 · silent try · failed at time 0"
    assert "Work b does not fit: sum 1 + v 3 = 4 is over the limit 3" in story(state)
    repeat = "Pass 1 again · limit 4 (its own peak) · printing repeat · time 0"
    assert heading(run_to(debugger, "pass")) == repeat
    debugger.resume()
    assert "from 6 to 4. K, the new peak over the old, is 4/6 = 0.667" in story(
        read_leveling(debugger)
    )


def test_the_top_of_a_time_unit_shows_who_finished_and_who_waits():
    debugger = leveling_debugger()
    run_to(debugger, "shift", times=2)
    fates = [work.fate for work in run_to(debugger, "tick").front]
    assert fates == [Fate.UNDER_WAY, Fate.FINISHED, Fate.DELAYED]


def test_every_moment_agrees_with_the_programs_own_variables():
    debugger = leveling_debugger(keys=[2])
    stages = set()
    for state in every_state(debugger):
        stages.add(state.stage)
        assert story(state).endswith(".")
        if state.stage is Stage.SORT:
            assert len({work.card.number for work in state.front}) == len(state.front)
        if state.stage is Stage.FITS:
            in_core = debugger.machine.read(debugger.assembly.labels["sum"])
            assert state.in_hand.sum_before + state.in_hand.card.rate == in_core
        if state.stage is Stage.RECORD:
            served = [work for work in state.front if work.fate is not Fate.SHIFTED]
            assert sum(work.card.rate for work in served) == state.profile[state.time]
    assert stages == set(Stage)


@settings(max_examples=20)
@given(st.lists(st.tuples(*[st.integers(0, 3)] * 4), max_size=6))
def test_passes_read_from_core_are_the_references(rows):
    deck = [Card(s, p, n, t, v) for n, (s, p, t, v) in enumerate(sorted(rows), 1)]
    debugger = leveling_debugger(deck, names={})
    for number, expected in enumerate(level_deck(deck).passes):
        state = run_to(debugger, "done")
        assert (state.number, state.peaks[-1]) == (number, expected.peak)
        assert state.profile[: len(expected.profile)] == expected.profile


def test_going_back_shows_what_was_shown_then():
    debugger = leveling_debugger()
    seen = {}
    while debugger.step(37).reason is Reason.DONE:
        seen[debugger.machine.orders] = read_leveling(debugger)
    for moment, state in reversed(seen.items()):
        debugger.goto(moment)
        assert read_leveling(debugger) == state


def test_a_changed_past_is_read_again():
    debugger = leveling_debugger()
    assert run_to(debugger, "done").profile == (6, 6, 1, 1)
    debugger.reset()
    debugger.deposit(debugger.assembly.symbols["DECK"], 0)
    debugger.resume()
    assert read_leveling(debugger).first_profile == (5, 5)


def test_the_plain_report_keeps_names_harmless_and_lines_short():
    debugger = leveling_debugger(names={3: "\x1b[2J" + "long " * 40})
    run_to(debugger, "shift")
    lines = describe(debugger)
    assert any(line.startswith(">") and "4+2>5" in line for line in lines)
    assert all(len(line) < 80 and line.isprintable() for line in lines)


@pytest.mark.parametrize("cell", ["last", "place", "LENGTH", "limit", "sum", "time", "P_MASK"])
@pytest.mark.parametrize("word", [0, (1 << 37) - 1])
def test_a_ruined_cell_does_not_break_the_report(cell, word):
    debugger = leveling_debugger()
    run_to(debugger, "shift")
    debugger.deposit(debugger.assembly.symbols[cell], word)
    assert describe(debugger)[0].startswith("Pass 1")


def test_the_front_is_shown_as_it_was_weighed():
    debugger = leveling_debugger([Card(0, 5, 1, 2, 1), Card(0, 3, 2, 2, 1), Card(0, 4, 3, 1, 1)])
    before = [work.card for work in run_to(debugger, "walk").front]
    assert [card.reserve for card in before] == [3, 4, 5]
    while debugger.step() and (state := read_leveling(debugger)).stage is not Stage.CLOSE:
        assert [work.card for work in state.front] == before


@pytest.mark.parametrize("keys", [(), (2,)])
def test_the_run_opens_on_the_deck_and_ends_on_the_result(keys):
    debugger = leveling_debugger(keys=keys)
    state = read_leveling(debugger)
    assert [work.name for work in state.deck] == ["a", "c", "b"]
    assert "reconstruction" in story(state)
    debugger.resume()
    state = read_leveling(debugger)
    assert heading(state) == "Pass 1 · peak 4 · the result"
    assert (state.profile, state.front, state.failed) == ((4, 4, 3, 3), (), False)
