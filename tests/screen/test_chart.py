from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from minsk1.screen.chart import draw_chart
from tests.console.test_leveling import leveling_debugger, run_to


def test_the_refused_work_stands_over_the_limit():
    state = run_to(leveling_debugger(), "shift", times=2)
    assert draw_chart(state, 11, 7).plain.splitlines() == [
        " 5│__▒▒____",
        "  │  ▒▒    ",
        "  │████    ",
        "  │████    ",
        "  │████    ",
        "  │████    ",
        " t 0 1 2 3",
    ]


def test_bars_within_the_limit_never_cross_its_line():
    state = run_to(leveling_debugger(), "tick", times=7)

    @given(st.lists(st.integers(0, 900), min_size=1, max_size=300), st.integers(3, 20))
    def check(profile, height):
        limit = max(*profile, 1)
        chart = draw_chart(replace(state, profile=tuple(profile), limit=limit), 50, height)
        lines = chart.plain.splitlines()
        assert len(lines) == height
        [line] = [line for line in lines if line.lstrip().startswith(f"{limit}│")]
        assert set(line.partition("│")[2]) == {"_"}
        assert len(line) <= 50

    check()
