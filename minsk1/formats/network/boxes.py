"""Works as boxes and links as arrows (вершины-работы): a plan of predecessors, or a matrix."""

from typing import NamedTuple

from minsk1.formats.network.bands import Page
from minsk1.formats.network.captions import work_group
from minsk1.formats.network.layout import Edge, Layout
from minsk1.formats.network.lettering import fits, text_width, wrapped
from minsk1.formats.network.lines import arrow, sample_arrow
from minsk1.formats.network.marks import (
    BLUSH,
    INK,
    MUTED,
    RED,
    RULE,
    WHITE,
    Group,
    Mark,
    Outline,
    Text,
    polyline,
    rounded,
)
from minsk1.formats.network.selection import Selection
from minsk1.formats.network.slots import Size
from minsk1.planning.model import Link, TimedWork

_STRIP = 16  # the height of a row of figures
_LINE = 13
_NAME_WIDTHS = (66, 78, 90, 104, 120)
_NAME_LINES = 3


class _Card(NamedTuple):
    """What a box says."""

    times: list[str]
    id: list[str]
    name: list[str]
    reserves: list[str]
    critical: bool = False


class Boxes:
    def __init__(self, selection: Selection, has_links: bool, sketch: bool) -> None:
        self.works, self.ties, self.has_links = selection.works, selection.ties, has_links
        enough = (w for w in _NAME_WIDTHS if all(_has_room(timed, w) for timed in self.works))
        room = next(enough, _NAME_WIDTHS[-1])
        self.cards = [(_sketch if sketch else _card)(timed, room) for timed in self.works]
        self.width = max([room + 8, *(_figures_width(card) for card in self.cards)])
        self.sizes = [Size(self.width, _height(c) / 2, _height(c) / 2) for c in self.cards]
        self.edges = [
            Edge(tail, head, not slack and self.cards[head].critical, _label_size(link))
            for tail, head, link, slack in self.ties
        ]

    def draw(self, layout: Layout, page: Page) -> list[Group]:
        links = []
        for tie, edge, runs in zip(self.ties, self.edges, page.runs, strict=True):
            marks: list[Mark] = [*arrow(runs, edge.heavy)]
            if edge.label:
                label = runs[0][1]
                marks.append(Text(label.x, label.y - 5, _link_text(tie.link), 10))
            links.append(Group("link critical" if edge.heavy else "link", marks))
        boxes = [
            work_group(timed, _box(card, slot.x, slot.y, self.width))
            for timed, card, slot in zip(self.works, self.cards, layout.nodes, strict=True)
        ]
        return sorted(links, key=lambda link: link.kind) + boxes  # the critical ones on top

    def key(self, x: float, y: float) -> tuple[list[Mark], list[str]]:
        """A specimen, and the lines that explain it."""
        card = _Card(["ES", "t", "EF"], ["work"], [], ["total", "P"][not self.has_links :])
        marks = _box(card, x + 45, y + _height(card) / 2, 90)[:-1]
        lines = ["ES, EF: early start and finish. t: duration."]
        if self.has_links:
            marks += sample_arrow(x + 54, y + 66, critical=True)
            lines.append("total: total reserve, the slip that does not delay the whole plan.")
        lines.append("P: the slip that delays no other work. Leveling shifts a work within it.")
        if self.has_links:
            lines += ["", "Thick: the critical path, whose works have no reserve."]
        if any(edge.label for edge in self.edges):
            lines.append("SS +2 on a link: start (S) or finish (F) to start or finish, and a lag.")
        return marks, lines


def _has_room(timed: TimedWork, room: float) -> bool:
    return fits(timed.work.id, room, 1, bold=True) and fits(_name(timed), room, 2)


def _name(timed: TimedWork) -> str:
    return "" if timed.work.name == timed.work.id else timed.work.name


def _card(timed: TimedWork, room: float) -> _Card:
    work, start, total = timed.work, timed.early_start, timed.total_reserve
    reserves = [f"total {total}", f"P {timed.reserve}"][total is None :]
    return _Card(
        [str(start), str(work.duration), str(start + work.duration)],
        wrapped(work.id, room, 2 if _name(timed) else _NAME_LINES, bold=True),
        wrapped(_name(timed), room, _NAME_LINES),
        ["critical"] if total == 0 else reserves,
        total == 0,
    )


def _sketch(timed: TimedWork, room: float) -> _Card:
    name = wrapped(timed.work.name or timed.work.id, room, 2)
    return _Card([], [], name, [], timed.total_reserve == 0)


def _figures_width(card: _Card) -> float:
    times = 3 * max((text_width(time, 10, bold=True) + 4 for time in card.times), default=0)
    return round(max(times, sum(text_width(text, 10) + 6 for text in card.reserves)))


def _height(card: _Card) -> float:
    return 2 * _STRIP * bool(card.times) + _LINE * len(card.id + card.name) + 7


def _box(card: _Card, x: float, y: float, width: float) -> list[Mark]:
    height = _height(card)
    left, right = x - width / 2, x + width / 2
    strip = _STRIP * bool(card.times)
    upper, lower = y - height / 2 + strip, y + height / 2 - strip
    frame = rounded(x, y, width, height, 4)
    rules = [s for row in (upper, lower) for s in polyline((left + 1, row), (right - 1, row))]
    texts = []
    for place, time in enumerate(card.times):
        middle = left + width * (place + 0.5) / 3
        texts.append(Text(middle, upper - 4, time, 10, INK if place == 1 else MUTED, place == 1))
        if place:
            rules += polyline((middle - width / 6, upper - _STRIP + 1), (middle - width / 6, upper))
    for place, line in enumerate(card.id + card.name):
        texts.append(Text(x, upper + 1 + _LINE * (place + 1), line, bold=place < len(card.id)))
    shares = [text_width(text, 10) + 6 for text in card.reserves]
    for place, text in enumerate(card.reserves):
        start = left + width * sum(shares[:place]) / sum(shares)
        middle = start + width * shares[place] / sum(shares) / 2
        texts.append(Text(middle, lower + 11, text, 10, RED if card.critical else MUTED))
        if place:
            rules += polyline((start, lower), (start, lower + _STRIP - 1))
    border = Outline(frame, RED, 2.4) if card.critical else Outline(frame, MUTED, 1.1)
    return [
        border._replace(fill=BLUSH if card.critical else WHITE, role="shape"),
        *([Outline(rules, RULE, 0.8)] if strip else []),
        *texts,
        Outline(rounded(x, y, width + 12, height + 12, 0), role="hit"),
    ]


def _link_text(link: Link) -> str:
    return " ".join([link.kind] * (link.kind != "FS") + [f"{link.lag:+}"] * bool(link.lag))


def _label_size(link: Link) -> Size | None:
    text = _link_text(link)
    return Size(round(text_width(text, 10)), 12, 0) if text else None
