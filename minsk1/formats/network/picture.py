"""The whole picture: a heading, what is left out, the network, and its key."""

from math import ceil

from minsk1.formats.network.bands import JOINT, paginate
from minsk1.formats.network.boxes import Boxes
from minsk1.formats.network.circles import Circles
from minsk1.formats.network.heights import set_heights
from minsk1.formats.network.layout import Layout, in_columns
from minsk1.formats.network.lettering import text_width
from minsk1.formats.network.marks import MUTED, WHITE, Group, Mark, Outline, Picture, Text, rounded
from minsk1.formats.network.ordering import untangle
from minsk1.formats.network.selection import select
from minsk1.formats.results.shapes import plan_title
from minsk1.planning.analysis import events
from minsk1.planning.model import Analysis
from minsk1.text import counted

MOST_WORKS = 150  # a plan up to this size is drawn whole
EXTRACTS = (60, 30)  # the works drawn of a larger one, or of one with too many long lines
_MOST_SLOTS = 2000  # six times what a published network of 120 works needs

_MARGIN = 20
_LINE = 15
_KEY_INDENT = 104


def draw_network(analysis: Analysis) -> Picture:
    notes, notation, layout = _largest_readable(analysis)
    works = counted(len(analysis.works), "work")
    title = f"{plan_title(analysis)}: {works}, critical time {analysis.critical_time:,}"
    heading = [Text(_MARGIN, _MARGIN + 10, title, 14, bold=True, anchor="start")]
    heading += _paragraph(notes, _MARGIN, _MARGIN + 30)

    untangle(layout.columns)
    set_heights(layout.columns)
    page = paginate(layout, _MARGIN, heading[-1].y + 22)
    joints: list[Mark] = []
    for slot, letter in page.joints.items():
        joints.append(Outline(rounded(slot.x, slot.y, JOINT.width, 13, 6.5), MUTED, 0.8, WHITE))
        joints.append(Text(slot.x, slot.y + 3, letter, 9))

    specimen, lines = notation.key(_MARGIN, page.bottom + 32)
    if joints:
        lines.append("A line that ends at a letter goes on from the same letter below.")
    key = _paragraph(lines, _MARGIN + _KEY_INDENT, page.bottom + 42)
    right = max(page.right, *(t.x + text_width(t.text, t.size, t.bold) for t in heading + key))
    groups = [
        Group("heading", [*heading]),
        *notation.draw(layout, page),
        Group("joints", joints),
        Group("key", [*specimen, *key]),
    ]
    bottom = max(key[-1].y, page.bottom + 84)
    return Picture(ceil(right) + _MARGIN, ceil(bottom) + _MARGIN, f"Network of {title}", groups)


def _largest_readable(analysis: Analysis) -> tuple[list[str], Boxes | Circles, Layout]:
    shape, all_events = analysis.plan.shape, events(analysis)
    for most in (MOST_WORKS, *EXTRACTS)[len(analysis.works) > MOST_WORKS :]:
        selection = select(analysis, most)
        notation = (
            Circles(selection, all_events)
            if shape == "arcs"
            else Boxes(selection, has_links=shape != "matrix")
        )
        layout = in_columns(notation.sizes, notation.edges)
        if sum(map(len, layout.columns)) <= _MOST_SLOTS:
            break
    return selection.notes, notation, layout


def _paragraph(lines: list[str], x: float, y: float) -> list[Text]:
    return [
        Text(x, y + _LINE * place, line, colour=MUTED, anchor="start")
        for place, line in enumerate(lines)
    ]
