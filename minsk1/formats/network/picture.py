"""The whole picture: a heading, what is left out, the network, and its key."""

from math import ceil

from minsk1.formats.network.bands import JOINT, Page, paginate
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
MOST_SKETCHED = 50
_MOST_SLOTS = 2000  # six times what a published network of 120 works needs

_MARGIN, _SKETCH_MARGIN = 20, 4
_LINE = 15
_KEY_INDENT = 104

_Notation = Boxes | Circles


def draw_network(analysis: Analysis) -> Picture:
    notes, notation, layout = _largest_readable(analysis, sketch=False)
    title = _title(analysis)
    heading = [Text(_MARGIN, _MARGIN + 10, title, 14, bold=True, anchor="start")]
    heading += _paragraph(notes, _MARGIN, _MARGIN + 30)

    page, network = _place(notation, layout, _MARGIN, heading[-1].y + 22)

    specimen, lines = notation.key(_MARGIN, page.bottom + 32)
    if page.joints:
        lines.append("A line that ends at a letter goes on from the same letter below.")
    key = _paragraph(lines, _MARGIN + _KEY_INDENT, page.bottom + 42)
    right = max(page.right, *(t.x + text_width(t.text, t.size, t.bold) for t in heading + key))
    groups = [Group("heading", [*heading]), *network, Group("key", [*specimen, *key])]
    bottom = max(key[-1].y, page.bottom + 84)
    return Picture(ceil(right) + _MARGIN, ceil(bottom) + _MARGIN, f"Network of {title}", groups)


def sketch_network(analysis: Analysis) -> Picture | None:
    """Names and arrows alone, to be read from afar. None where that would not show the plan."""
    if analysis.plan.shape == "matrix" or len(analysis.works) > MOST_SKETCHED:
        return None
    notes, notation, layout = _largest_readable(analysis, sketch=True)
    page, network = _place(notation, layout, _SKETCH_MARGIN, _SKETCH_MARGIN)
    width, height = ceil(page.right) + _SKETCH_MARGIN, ceil(page.bottom) + _SKETCH_MARGIN
    return None if notes else Picture(width, height, f"Network of {_title(analysis)}", network)


def _title(analysis: Analysis) -> str:
    works = counted(len(analysis.works), "work")
    return f"{plan_title(analysis)}: {works}, critical time {analysis.critical_time:,}"


def _place(notation: _Notation, layout: Layout, x: float, y: float) -> tuple[Page, list[Group]]:
    untangle(layout.columns)
    set_heights(layout.columns)
    page = paginate(layout, x, y)
    joints: list[Mark] = []
    for slot, letter in page.joints.items():
        joints.append(Outline(rounded(slot.x, slot.y, JOINT.width, 13, 6.5), MUTED, 0.8, WHITE))
        joints.append(Text(slot.x, slot.y + 3, letter, 9))
    return page, [*notation.draw(layout, page), Group("joints", joints)]


def _largest_readable(analysis: Analysis, sketch: bool) -> tuple[list[str], _Notation, Layout]:
    shape, all_events = analysis.plan.shape, events(analysis)
    for most in (MOST_WORKS, *EXTRACTS)[len(analysis.works) > MOST_WORKS :]:
        selection = select(analysis, most)
        notation = (
            Circles(selection, all_events, sketch)
            if shape == "arcs"
            else Boxes(selection, shape != "matrix", sketch)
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
