import pytest

from minsk1.console.monitor import Monitor
from minsk1.errors import InputError
from minsk1.port.layout import Layout
from tests.console.test_leveling import leveling_debugger


@pytest.mark.parametrize("layout", [None, Layout(5, 5, 6, 10, 10)])
@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("P=0", "t_н=0 P=0 N=3 t=2 v=2"),
        ("p = 12, v=9.", "t_н=0 P=12 N=3 t=2 v=9"),
        ("duration=10 tn=0", "t_н=0 P=2 N=3 t=10 v=2"),
    ],
)
def test_only_the_fields_named_change(layout, fields, shown):
    [line] = Monitor(leveling_debugger(layout=layout)).execute(f"deposit DECK+2 {fields}")
    assert line.endswith(f"{shown}  c")


def test_a_range_passes_over_gaps_and_a_mark_stays():
    monitor = Monitor(leveling_debugger())
    assert len(monitor.execute("deposit DECK-DECK+3 P=1")) == 3
    monitor.execute("until shift")
    assert " -0" in monitor.execute("deposit FRONT+3 v=1")[0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("DECK P=128", "127 is the most"),
        ("DECK tn=200 P=100", r"t_н \+ P = 300"),
        ("DECK P=-1", "from 0 up"),
        ("DECK P=", "from 0 up"),
        ("DECK Q=1", "no field 'Q'"),
        ("DECK P=1 v", "'v' does not set"),
        ("DECK+1 P=1", "is a gap"),
        ("DECK N=0", "needs an N"),
        ("limit P=1", "is not a work"),
    ],
)
def test_refusals_change_nothing(line, cause):
    monitor = Monitor(leveling_debugger())
    with pytest.raises(InputError, match=cause):
        monitor.execute(f"deposit {line}")
    assert not monitor.debugger.timeline.edits


@pytest.mark.parametrize(
    ("first", "line", "note"),
    [
        ("", "DECK t_н=1", "out of order"),
        ("", "DECK N=2", "same number"),
        ("", "DECK+4 N=9", "deck ends before"),
        ("step", "DECK P=1", "reset first"),
        ("continue", "DECK P=1", "run is over"),
    ],
)
def test_cautions(first, line, note):
    monitor = Monitor(leveling_debugger())
    monitor.execute(first)
    assert note in monitor.execute(f"deposit {line}")[1]
