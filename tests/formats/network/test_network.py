import random
import re
import subprocess
import sys
from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from minsk1.api import load_plan
from minsk1.files.bundled import bundled
from minsk1.formats.network import network_svg
from minsk1.formats.network.layout import Edge, in_columns
from minsk1.formats.network.lettering import wrapped
from minsk1.formats.network.marks import Outline, Text
from minsk1.formats.network.ordering import crossings, untangle
from minsk1.formats.network.picture import draw_network
from minsk1.formats.network.slots import Size
from minsk1.planning.analysis import analyse
from minsk1.planning.model import Link, Plan, Work

SVG = "{http://www.w3.org/2000/svg}"
NAMES = ["", "Dig", "Lay the footings", "W" * 300, "Монтаж железобетонных щитов и фундаментов"]


def example(name):
    return analyse(load_plan(bundled(name)))


def linked(count, seed=0, span=9, links=2, kinds=("FS",) * 8 + ("SS", "FF")):
    draw = random.Random(seed)
    works = []
    for n in range(count):
        before = [draw.randrange(max(0, n - span), n) for _ in range(links * bool(n))]
        ties = tuple(Link(f"w{b}", draw.choice(kinds)) for b in before)
        works.append(Work(f"w{n}", draw.randrange(12), {}, draw.choice(NAMES), ties))
    return analyse(Plan(tuple(works)))


def arcs(count, seed=0):
    draw = random.Random(seed)
    events = [str(n) if n % 7 else f"A long event {n}" for n in range(count // 2 + 6)]
    works = []
    for n in range(count):
        arc = events[n // 2], events[n // 2 + draw.randint(1, 5)]
        works.append(Work(f"w{n}", draw.randrange(12), {}, draw.choice(NAMES), arc=arc))
    return analyse(Plan(tuple(works), shape="arcs"))


def groups(analysis):
    root = ElementTree.fromstring(network_svg(analysis))
    return {g.get("data-work"): g for g in root if g.get("data-work")}


def words(element):
    return [text.text for text in element.iter(f"{SVG}text")]


def all_words(analysis):
    return " ".join(words(ElementTree.fromstring(network_svg(analysis))))


def bounds(text):
    """As the widest of the fonts really sets it."""
    font = FontProperties(size=text.size, weight="bold" if text.bold else "normal")
    width = text_to_path.get_text_width_height_descent(text.text, font, ismath=False)[0]
    left = text.x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return left, text.y - 0.75 * text.size, left + width, text.y + 0.2 * text.size


def points_along(outline):
    at = None
    for command, points in outline.steps:
        for t in (n / 16 for n in range(17 * (command != "M"))):
            between = [at, *points]
            while len(between) > 1:
                between = [
                    (a + (c - a) * t, b + (d - b) * t) for (a, b), (c, d) in pairwise(between)
                ]
            yield between[0]
        at = points[-1]


def frame(outline):
    xs, ys = zip(*(point for _, points in outline.steps for point in points), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


@pytest.mark.parametrize("make", [linked, arcs])
@pytest.mark.parametrize(("count", "seed"), [(1, 0), (10, 1), (10, 2), (60, 3), (60, 4)])
def test_no_text_meets_other_text_or_a_line_or_the_edge(make, count, seed):
    picture = draw_network(make(count, seed))
    # A joint's letter lies on its line, over a white ground.
    marks = [mark for group in picture.groups if group.kind != "joints" for mark in group.marks]
    boxes = [bounds(mark) for mark in marks if isinstance(mark, Text) and mark.text]
    assert all(0 < a < c < picture.width and 0 < b < d < picture.height for a, b, c, d in boxes)
    for (a, b, c, d), (e, f, g, h) in combinations(boxes, 2):
        assert c <= e or g <= a or d <= f or h <= b
    arrows = "work" if make is arcs else "link"
    for group in picture.groups:
        if group.kind.startswith(arrows):
            for x, y in points_along(group.marks[0]):
                assert not any(a < x < c and b < y < d for a, b, c, d in boxes)


@pytest.mark.parametrize("span", [2, 30])
def test_every_link_runs_from_its_predecessor_to_its_work(span):
    analysis = linked(60, span=span)
    picture = draw_network(analysis)
    leaves, enters = {}, {}
    for group in picture.groups:
        if group.work:
            left, top, right, bottom = frame(group.marks[0])
            middle = (top + bottom) / 2
            leaves[right, middle] = enters[left, middle] = group.work
    drawn = {
        (leaves[group.marks[0].steps[0][1][0]], enters[group.marks[1].steps[0][1][0]])
        for group in picture.groups
        if group.kind.startswith("link")
    }
    assert drawn == {(k.predecessor, w.id) for w in analysis.plan.works for k in w.links}


def test_shared_lanes_lead_nowhere_that_a_link_does_not():
    draw = random.Random(0)
    pairs = {tuple(sorted(draw.sample(range(30), 2))) for _ in range(90)}
    nodes = in_columns([Size(9, 9, 9)] * 30, [Edge(*pair, False) for pair in pairs]).nodes

    def reached(slot):
        return {n for s in slot.after for n in ({nodes.index(s)} if s in nodes else reached(s))}

    assert {(tail, head) for tail in range(30) for head in reached(nodes[tail])} == pairs


def test_a_shuffled_tree_is_untangled():
    names = random.Random(0).sample(range(15), 15)
    edges = [Edge(names[(n - 1) // 2], names[n], False) for n in range(1, 11)]
    columns = in_columns([Size(9, 9, 9)] * 15, edges).columns
    untangle(columns)
    assert crossings(columns) == 0
    columns[2].reverse()
    assert crossings(columns) > 0


def test_an_arrow_has_its_name_duration_and_reserves_and_an_event_its_times():
    plan = [("1", "2", 2), ("1", "3", 9), ("2", "3", 0)]
    works = tuple(Work(f"{i}-{j}", t, {}, f"To {j}", arc=(i, j)) for i, j, t in plan)
    analysis = analyse(Plan(works, shape="arcs"))
    drawn = groups(analysis)
    assert words(drawn["1-2"]) == ["To 2", "2", "(7/0)"]
    shapes = {id: group.find("*[@class='shape']") for id, group in drawn.items()}
    assert [id for id, shape in shapes.items() if shape.get("stroke-dasharray")] == ["2-3"]
    assert float(shapes["1-3"].get("stroke-width")) > 2 * float(shapes["1-2"].get("stroke-width"))
    assert " 2 2 9 7 " in all_words(analysis)


def test_a_box_has_its_times_and_reserves():
    drawn = groups(example("school.csv"))
    assert words(drawn["well"]) == ["2", "3", "5", "well", "Dig the", "well", "total 32", "P 10"]
    assert (drawn["roof"].get("class"), words(drawn["roof"])[-1]) == ("work critical", "critical")
    assert drawn["well"].find(f"{SVG}title").text == (
        "well (Dig the well): duration 3, early start 2, late start 34, total reserve 32, P 10"
    )


def test_a_link_with_slack_between_critical_works_is_not_critical():
    links = {"a": (), "b": (Link("a", "SS", 2),), "c": (Link("a"), Link("b"))}
    analysis = analyse(Plan(tuple(Work(id, 3, {}, links=some) for id, some in links.items())))
    kinds = [g.kind for g in draw_network(analysis).groups if g.kind.startswith("link")]
    assert kinds == ["link", "link critical", "link critical"]
    assert all_words(analysis).count("SS +2") == 2  # on the link, and in the key


@pytest.mark.parametrize("shape", ["arcs", "predecessors"])
def test_names_stay_text_and_a_strict_page_can_hold_the_picture(shape):
    id, name = '"><a id="x">', "<script>\x1b[2J\u202e\ufffe&amp;"
    arc = (name, id) if shape == "arcs" else None
    analysis = analyse(Plan((Work(id, 1, {}, name, arc=arc),), shape=shape, source=name))
    elements = list(ElementTree.fromstring(network_svg(analysis)).iter())
    assert {e.tag.removeprefix(SVG) for e in elements} == {"svg", "g", "title", "path", "text"}
    assert not any({"id", "style"} & e.attrib.keys() for e in elements)
    assert r"<script>\x1b[2J\u202e" in groups(analysis)[id].find(f"{SVG}title").text
    assert groups(analysis)[id].find("*[@class='hit']").get("pointer-events")


def test_long_names_are_wrapped_and_cut():
    assert wrapped("Lay  the footings", 66, 3) == ["Lay the", "footings"]
    assert wrapped("W" * 10**6, 66, 2) == ["WWWWW", "WWWW…"]


def test_a_long_chain_is_cut_into_bands():
    picture = draw_network(linked(60, span=1, links=1, kinds=["FS"]))
    (joints,) = (group.marks for group in picture.groups if group.kind == "joints")
    letters = "".join(mark.text for mark in joints if not isinstance(mark, Outline))
    assert re.fullmatch(r"aabb((\w)\2)*", letters)
    assert picture.width < 2.5 * picture.height


def test_a_large_plan_gives_its_least_reserves_and_says_so():
    analysis = linked(200, span=100)
    drawn = groups(analysis)
    reserves = {t.work.id: t.total_reserve for t in analysis.works}
    assert max(reserves[id] for id in drawn) <= min(
        r for i, r in reserves.items() if i not in drawn
    )
    assert "the 60 works that have the least total reserve. Left out: 140." in all_words(analysis)
    chain = linked(200, span=1, kinds=["FS"])
    assert "Left out: 140, among them the last 140 critical." in all_words(chain)


def test_too_many_links_are_thinned_and_it_says_so():
    works = (Work(str(n), 1, {}, links=tuple(Link(str(b)) for b in range(n))) for n in range(20))
    analysis = analyse(Plan(tuple(works)))
    assert "190 links between these works, the 40 with the most slack" in all_words(analysis)
    assert network_svg(analysis).count("link critical") == 19


def test_too_many_long_lines_give_an_extract():
    ends = [(n, n + 1) for n in range(75)] + [(n % 9, 75 - n // 9) for n in range(75)]
    works = tuple(Work(f"{i}-{j}", 1, {}, arc=(str(i), str(j))) for i, j in ends)
    assert "Left out: 90" in all_words(analyse(Plan(works, shape="arcs")))


def test_a_deck_gets_no_invented_links():
    analysis = example("large-770.deck")
    assert "has no links" in all_words(analysis) and "Left out: 710." in all_words(analysis)
    assert not re.search('class="(link|work critical)', network_svg(analysis))


@pytest.mark.parametrize("shape", ["arcs", "predecessors", "matrix"])
def test_an_empty_plan(shape):
    assert "0 works" in all_words(analyse(Plan((), shape=shape)))


def test_the_standard_library_alone_draws_the_same_picture():
    script = (
        "import sys; from minsk1.formats.network import network_svg;"
        "from minsk1.api import analyse, load_plan;"
        "print(network_svg(analyse(load_plan(sys.argv[1]))))"
    )
    plan = bundled("school.csv")
    command = [sys.executable, "-S", "-c", script, plan]
    out = subprocess.check_output(command, cwd=plan.parents[1], text=True)
    assert out.strip() == network_svg(example("school.csv"))


def test_published_networks_up_to_120_works_are_drawn_whole(shared):
    for name in "pat101.rcp", "j6038_1.sm", "j12038_1.sm":
        analysis = analyse(load_plan(shared / "corpus" / name))
        links = sum(len(work.links) for work in analysis.plan.works)
        assert len(groups(analysis)) == len(analysis.works)
        assert network_svg(analysis).count('class="link') == links


@pytest.mark.parametrize("name", ["bridge", "school"])
def test_the_manuals_pictures_are_current(name):
    """To renew: minsk1 analyse programs/NAME.csv -o docs/images/NAME-network.svg"""
    picture = ElementTree.parse(Path(__file__).parents[3] / f"docs/images/{name}-network.svg")
    assert " ".join(words(picture)) == all_words(example(f"{name}.csv"))
