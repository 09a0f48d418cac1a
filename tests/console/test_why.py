import subprocess
import sys
import time
from math import inf

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from minsk1.console.debugger import Reason
from minsk1.console.leveling import read_leveling
from minsk1.console.leveling.front import Fate
from minsk1.console.monitor import Monitor
from minsk1.console.past import Interrupted
from minsk1.console.why import Reasons
from minsk1.errors import InputError
from minsk1.planning import reference
from minsk1.planning.deck import Card
from tests.console.debugging import everything, monitor_on
from tests.console.test_leveling import DECK, leveling_debugger

ROWS = st.lists(st.tuples(*[st.integers(0, 4)] * 4), max_size=9)
KEYS = st.sets(st.sampled_from([2, 3, 4]))


def deck_of(rows):
    return [Card(s, p, n, t, v) for n, (s, p, t, v) in enumerate(sorted(rows), 1)]


def refusals(deck, limit):
    """Each (N, time, load, ahead) at which a work does not fit, by the method as it is written."""
    waiting, front, refused, now = [card for card in deck if card], [], [], 0
    while waiting or front:
        front += [card._asdict() for card in waiting if card.start == now]
        waiting = [card for card in waiting if card.start > now]
        front.sort(key=lambda work: work["reserve"])
        ahead, load = [], 0
        for work in front:
            if not work["rate"] or not work["duration"]:
                work["duration"] = 0
            elif load + work["rate"] <= limit:
                ahead, load = [*ahead, str(work["number"])], load + work["rate"]
                work.update(reserve=0, duration=work["duration"] - 1)
            else:
                refused.append((work["number"], now, load, ahead))
                if not work["reserve"]:
                    return refused
                work["reserve"] -= 1
        while done := [place for place, work in enumerate(front) if not work["duration"]]:
            front[done[0]] = front[-1]
            front.pop()
        now += 1
    return refused


def figures(entry):
    return entry["time"], entry["load"], entry["ahead"]


@given(ROWS, KEYS)
@example([(0, 0, 1, 1), (0, 0, 3, 2), (0, 1, 2, 1), (0, 1, 1, 1), (1, 0, 1, 1)], set())
def test_answers_agree_with_the_reference(rows, keys):
    deck = deck_of(rows)
    reasons = Reasons(leveling_debugger(deck, keys, names={}))
    *earlier, last = reference.level_deck(deck).passes
    limit = earlier[-1].peak - 1 if earlier else None
    expected = refusals(deck, inf if limit is None else limit)
    for card in deck:
        data = reasons.work(card.number).data
        assert (data["early_start"], data["limit"]) == (card.start, limit)
        assert data["start"] == last.starts[card.number] == card.start + len(data["waits"])
        assert list(map(figures, data["waits"])) == [r[1:] for r in expected if r[0] == card.number]
    failure = reasons.peak().data["failure"]
    if last.peak:
        assert failure["limit"] == last.peak - 1
        assert (int(failure["work"]), *figures(failure)) == refusals(deck, last.peak - 1)[-1]
    else:
        assert failure is None


@given(ROWS, KEYS)
def test_goto_shows_each_step(rows, keys):
    deck = deck_of(rows)
    debugger = leveling_debugger(deck, keys, names={})
    reasons = Reasons(debugger)
    peak = reasons.peak()
    blamed = peak.data["failure"]
    answers = [(card.number, reasons.work(card.number), Fate.STARTS) for card in deck]
    for number, answer, end in answers + [(blamed and int(blamed["work"]), peak, Fate.BLOCKED)]:
        steps = [step for step in answer.steps if step.orders is not None]
        for step in steps:
            debugger.goto(step.orders)
            state = read_leveling(debugger)
            assert (state.time, state.in_hand.card.number) == (step.times[0], number)
            assert state.in_hand.fate is (end if step is steps[-1] else Fate.SHIFTED)


def test_like_waits_are_told_once_with_the_sum_and_the_precedence():
    answer = Reasons(leveling_debugger()).work(3)
    assert answer.headline == (
        "Work c starts at time 2, not 0, because until then there was no room for it under the"
        " limit of 5. It needs 2, and work b and work a came first."
    )
    waiting, start = answer.steps
    assert (waiting.times, waiting.ahead, start.times) == (range(2), (1, 2), range(2, 3))
    assert waiting.text == (
        "At times 0 to 1, work a (1) and work b (3) hold 4, and 4 + 2 = 6 is over the limit 5, so"
        " it waits. Work a and work b have less reserve (0 against 2)."
    )


def test_a_tie_is_called_a_tie():
    reasons = Reasons(leveling_debugger([Card(0, 1, 1, 1, 2), Card(0, 1, 2, 1, 2)]))
    assert "Work a has the same reserve (1), and a tie" in reasons.work(2).steps[0].text
    assert "work a needs 2 all by itself" in reasons.peak().headline


def test_a_crowd_is_counted_and_told_once():
    crowd = [Card(0, 0, n, n, 1) for n in range(1, 10)]
    [waiting, _] = (
        Reasons(leveling_debugger([*crowd, Card(0, 3, 10, 1, 3)], names={})).work(10).steps
    )
    assert waiting.text.startswith("At times 0 to 2, 7 to 9 works hold 7 to 9, and even 7 + 3 = 10")


@pytest.mark.parametrize(
    ("deck", "keys", "number", "words"),
    [
        (DECK, (), 1, "it has no reserve"),
        ([*DECK, Card(3, 1, 4, 1, 1)], (), 4, "could have waited 1 time unit, but it fitted"),
        ([*DECK, Card(3, 1, 4, 1, 0)], (), 4, "does not take up the resource"),
        (DECK, (), 9, "does not take up the resource"),
        ([Card(0, 0, 1, 3, 2), Card(0, 1, 2, 1, 1)], (), 2, "first try at a lower peak failed"),
        (DECK, (1,), 3, "key 1"),
        (DECK, (1,), None, "The peak stays at 6: with key 1"),
        ([], (), None, "The peak is 0"),
    ],
)
def test_what_did_not_move_has_its_reason(deck, keys, number, words):
    reasons = Reasons(leveling_debugger(deck, keys))
    assert words in (reasons.work(number) if number else reasons.peak()).headline


def test_it_follows_deposits_and_leaves_the_machine_alone():
    monitor = Monitor(leveling_debugger())
    assert monitor.execute("why c")[0].startswith("Work c starts at time 2")
    monitor.execute("deposit DECK+2 P=0")
    monitor.execute("step 100")
    before = everything(monitor.debugger.machine)
    assert monitor.execute("why C")[0].startswith("Work c starts at time 0")
    assert everything(monitor.debugger.machine) == before


def test_a_deposit_before_the_printing_repeat_is_part_of_the_result():
    monitor = Monitor(leveling_debugger())
    monitor.execute("until failed")
    monitor.execute("deposit DECK+3 t=1")
    assert Reasons(monitor.debugger).work(3).data["start"] == 1


@pytest.mark.parametrize(
    ("deposit", "words"),
    [
        ("walk halt", "stops with halt at 0164 (walk)"),
        ("walk div 0, 0", "stops with overflow"),
        ("walk jump walk", "does not come to an end"),
        ("DECK tn=3", "does not come to an end"),
    ],
)
def test_a_wrecked_run_has_no_result(deposit, words):
    monitor = Monitor(leveling_debugger())
    monitor.execute(f"deposit {deposit}")
    assert words in monitor.execute("why")[0]
    assert words in monitor.execute("why c")[0]


def test_another_program_has_no_why():
    with pytest.raises(InputError, match="needs the leveling program"):
        monitor_on("first-sum.asm", "why")


def test_past_the_deadline_all_is_interrupted_and_a_reading_goes_on_from_there():
    debugger = leveling_debugger([Card(0, 9, n, 9, n) for n in range(1, 20)])
    debugger.step(100)
    debugger.deadline = time.monotonic()
    assert debugger.resume().reason is debugger.goto(10**6).reason is Reason.INTERRUPTED
    with pytest.raises(Interrupted):
        debugger.past().counts()
    with pytest.raises(Interrupted):
        Reasons(debugger)
    for _ in range(10_000):
        try:
            reasons = Reasons(debugger)
            break
        except Interrupted:
            continue
    assert reasons.peak().data["failure"]


def test_the_model_needs_no_terminal_library():
    program = """
import importlib, pkgutil, sys, minsk1.console as console
for module in pkgutil.walk_packages(console.__path__, "minsk1.console."):
    importlib.import_module(module.name)
watched = {"rich", "textual", "typer", "minsk1.formats", "minsk1.console.why"}
print(sorted(watched & set(sys.modules)))
"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output.strip() == "['minsk1.console.why']"


def test_quotes_keep_a_name_from_being_taken_for_a_comment():
    monitor = Monitor(leveling_debugger(names={1: "Pier", 3: "Pier #2"}))
    assert monitor.execute('why "Pier #2" # it waits')[0].startswith("Pier #2 starts at time 2")
