from hypothesis import given
from hypothesis import strategies as st

from minsk1.cli.profile_chart import ProfileChart


def lines(profile, width, ascii_only=True):
    chart = ProfileChart(len(profile), max(profile), width, ascii_only=ascii_only)
    return ["".join(row) for row in chart.rows(profile)]


def test_a_small_profile():
    assert lines([3, 0, 1], 80) == [
        " 3 |####",
        " 2 |####",
        " 1 |####    ####",
        "   ++-------+---",
        "    0       2",
    ]


def test_a_small_load_beside_a_great_one_still_shows():
    assert lines([8000, 1, 0], 80, ascii_only=False)[-3].endswith("████▁▁▁▁")


@given(st.integers(1, 5000), st.integers(1, 10**9), st.integers(20, 200), st.data())
def test_any_chart_fits_and_shows_its_peak(horizon, peak, width, data):
    profile = [0] * horizon
    profile[data.draw(st.integers(0, horizon - 1))] = peak
    drawn = lines(profile, width)
    assert max(map(len, drawn)) <= width
    assert len(drawn) <= 10
    assert drawn[0].split("|")[1].strip()
