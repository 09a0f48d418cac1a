"""The figure's lower panel: a Gantt chart of reserves, shifts and the critical path."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from minsk1.formats.results.shapes import Bar, work_label

MOST_LABELS = 130
MOST_VECTOR_ROWS = 2000  # past this the bars are embedded as pixels, to bound the file's size
LONGEST_LABEL = 30
BAR_THICKNESS = 0.68
LINE_THICKNESS = 0.14

# They differ in lightness as well as hue, so the chart survives greyscale printing.
_COLOURS = {
    "critical path": "#7f1d14",
    "shifted": "#3b93d1",
    "not shifted": "#a9a9a9",
    "shift": "#0b62a4",
    "reserve left": "#f3dfa6",
}
_FADED = 0.3
# In points. Among hundreds of rows, these few hairlines would be lost without an outline.
_CROWD_OUTLINES = {"critical path": 0.8, "shifted": 0.4}

Box = list[tuple[float, float]]


def gantt_height(rows: int) -> float:
    """In inches: roomy for a few works, a page for as many as can be named, less for a crowd."""
    if rows > MOST_LABELS:
        return 5.5
    return max(0.8, min(0.2 * rows, 2.4 + 0.055 * rows))


def draw_gantt(axes: Axes, bars: Sequence[Bar], starts: Mapping[str, int]) -> None:
    crowded = len(bars) > MOST_LABELS
    layers = _layers(bars, starts, crowded)
    for (role, faded), boxes in layers.items():
        collection = PolyCollection(boxes, facecolors=_COLOURS[role], linewidths=0)
        collection.set(alpha=_FADED if faded else 1, rasterized=len(bars) > MOST_VECTOR_ROWS)
        if crowded and role in _CROWD_OUTLINES:
            outline = _CROWD_OUTLINES[role]
            collection.set(edgecolor=_COLOURS[role], linewidth=outline, zorder=1 + outline)
        axes.add_collection(collection, autolim=False)
    key = [_swatch(role) for role in _COLOURS if (role, False) in layers or (role, True) in layers]
    if any(faded for _, faded in layers):
        key.append(Patch(color=_COLOURS["not shifted"], alpha=_FADED, label="pale: no load"))
    too_wide = len(key) > 5  # for the axes beside long labels, so it hangs over those
    axes.legend(
        handles=key,
        ncols=max(1, len(key)),
        loc="lower right" if too_wide else "lower left",
        bbox_to_anchor=(1 if too_wide else 0, 1),
        borderaxespad=0.1,
        handlelength=1.3,
        columnspacing=1,
    )
    axes.set_ylim(len(bars) + 0.7, 0.3)
    axes.grid(axis="x")
    if crowded:
        axes.set_ylabel("works, counted in order of early start")
    else:
        _name_rows(axes, bars, starts)


def _layers(
    bars: Sequence[Bar], starts: Mapping[str, int], crowded: bool
) -> dict[tuple[str, bool], list[Box]]:
    """Rectangles by their role, and by whether the work puts no load on the resource."""
    layers: dict[tuple[str, bool], list[Box]] = {}
    thick, thin = (1.0, 0.2) if crowded else (BAR_THICKNESS, LINE_THICKNESS)
    for row, bar in enumerate(bars, 1):
        start = starts[bar.work.id]
        finish = start + bar.work.duration
        latest_finish = bar.early_start + bar.reserve + bar.work.duration
        for role, faded, left, right, thickness in (
            ("reserve left", False, finish, latest_finish, thick),
            ("shift", False, bar.early_start, start, thin),
            (_role(bar, start), not bar.rate, start, finish, thick),
        ):
            if right > left:
                top, bottom = row - thickness / 2, row + thickness / 2
                box: Box = [(left, top), (right, top), (right, bottom), (left, bottom)]
                layers.setdefault((role, faded), []).append(box)
    return layers


def _role(bar: Bar, start: int) -> str:
    if bar.critical:
        return "critical path"
    return "shifted" if start != bar.early_start else "not shifted"


def _swatch(role: str) -> Any:
    if role == "shift":
        return Line2D([], [], color=_COLOURS[role], linewidth=1.2, label=role)
    return Patch(color=_COLOURS[role], linewidth=0, label=role)


def _name_rows(axes: Axes, bars: Sequence[Bar], starts: Mapping[str, int]) -> None:
    """Label each row, and mark with a diamond the works that have no duration to draw."""
    row_points = 72 * gantt_height(len(bars)) / max(1, len(bars))
    size = min(8.5, 0.88 * row_points)
    labels = [work_label(bar.work, LONGEST_LABEL) for bar in bars]
    axes.set_yticks(range(1, len(bars) + 1), labels, fontsize=size)
    axes.tick_params(axis="y", length=0, pad=5)
    for row, bar in enumerate(bars, 1):
        if not bar.work.duration:
            start = starts[bar.work.id]
            colour = _COLOURS[_role(bar, start)]
            axes.plot(start, row, "D", color=colour, markersize=size / 2, clip_on=False)
