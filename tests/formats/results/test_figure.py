from xml.etree import ElementTree

import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from minsk1.api import level
from minsk1.formats.results.figure import MOST_KINDS, render_figure
from minsk1.formats.results.gantt_panel import draw_gantt
from minsk1.formats.results.profile_panel import MOST_STEPS, draw_profiles
from minsk1.formats.results.shapes import gantt_bars
from tests.formats.results.plans import awkward, conflicting, matrix, staircase


def texts(result):
    drawing = ElementTree.fromstring(render_figure(result, "svg"))
    return ["".join(text.itertext()) for text in drawing.findall(".//{*}text")]


def test_the_curves_are_the_profiles_and_the_mean():
    axes = Figure().subplots()
    draw_profiles(axes, staircase().resources[0])
    assert [list(curve.get_data().values) for curve in axes.patches] == [[7, 1, 1], [3, 3, 3]]
    assert list(axes.lines[0].get_ydata()) == [3, 3]


def test_a_long_curve_is_thinned_without_losing_its_peak():
    plan = matrix(("a", 0, 0, 20_000, 1), ("spike", 777, 0, 1, 8))
    axes = Figure().subplots()
    draw_profiles(axes, level(plan, engine="reference").resources[0])
    values = axes.patches[0].get_data().values
    assert (len(values), max(values)) == (MOST_STEPS, 9)


def test_the_bars_stand_at_their_times_in_the_colours_of_the_legend():
    result, axes = staircase(), Figure().subplots()
    draw_gantt(axes, gantt_bars(result.analysis, {"R1"}), result.schedule)
    roles = {
        to_hex(key.get_color() if key.get_label() == "shift" else key.get_facecolor()): key
        for key in axes.get_legend().legend_handles
    }
    spans = {
        roles[to_hex(layer.get_facecolor()[0])].get_label(): [
            tuple(box.get_extents().intervalx) for box in layer.get_paths()
        ]
        for layer in axes.collections
    }
    assert spans == {
        "critical path": [(0, 3)],
        "not shifted": [(0, 1)],
        "shifted": [(2, 3), (1, 2)],
        "shift": [(0, 2), (0, 1)],
        "reserve left": [(1, 3), (2, 3)],
    }


@pytest.mark.filterwarnings("error")
def test_names_stay_text():
    shown = texts(awkward())
    assert {"<w0> Рытьё котлована", "<w4> $\\bad{$ [bold]", "<w5> </script><img src=x>"} < {*shown}
    assert any(text.startswith("=$x^$ <b>: peak 9") for text in shown)


def test_conflicting_kinds_get_a_chart_each():
    shown = "\n".join(texts(conflicting()))
    assert "No merged schedule" in shown
    assert "Schedule for crew alone" in shown
    assert "Schedule for crane alone" in shown


def test_a_crowd_of_works_and_kinds_gives_a_small_file_that_says_what_it_leaves_out():
    kinds = tuple(f"K{number}" for number in range(MOST_KINDS + 1))
    rows = [(str(number), number % 50, 0, 2, *[1] * len(kinds)) for number in range(2100)]
    drawing = render_figure(level(matrix(*rows, resources=kinds), engine="reference"), "svg")
    assert len(drawing) < 300_000
    assert f"The first {MOST_KINDS} of {len(kinds)} kinds".encode() in drawing


def test_the_same_result_gives_the_same_file():
    assert render_figure(staircase(), "svg") == render_figure(staircase(), "svg")
