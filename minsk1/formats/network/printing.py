"""A picture as PNG or PDF, through Matplotlib."""

import io
import warnings
from math import sqrt
from typing import Literal

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as Label

from minsk1.formats.network.marks import DASHES, Outline, Picture, Text

_PIXELS_AN_INCH = 96
_POINTS_A_PIXEL = 72 / _PIXELS_AN_INCH
_FINEST_SCALE = 2
_MOST_PIXELS = 24_000_000
_CODES = {"M": Path.MOVETO, "L": Path.LINETO, "C": Path.CURVE4, "Z": Path.CLOSEPOLY}
_ALIGNMENTS: dict[str, Literal["left", "center", "right"]] = {
    "start": "left",
    "middle": "center",
    "end": "right",
}
_STYLE = {"text.parse_math": False, "pdf.fonttype": 42, "lines.scale_dashes": False}


def render_print(picture: Picture, file_format: str) -> bytes:
    stream = io.BytesIO()
    scale = min(_FINEST_SCALE, sqrt(_MOST_PIXELS / (picture.width * picture.height)))
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+|Matplotlib currently does not support")
        _draw(picture).savefig(
            stream,
            format=file_format,
            dpi=_PIXELS_AN_INCH * scale,
            metadata={"CreationDate": None} if file_format == "pdf" else None,
        )
    return stream.getvalue()


def _draw(picture: Picture) -> Figure:
    figure = Figure(figsize=(picture.width / _PIXELS_AN_INCH, picture.height / _PIXELS_AN_INCH))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, picture.width), ylim=(picture.height, 0))
    axes.set_axis_off()
    for mark in (mark for group in picture.groups for mark in group.marks):
        if isinstance(mark, Text):
            axes.add_artist(_label(mark))
        elif mark.role != "hit":
            axes.add_artist(_patch(mark))
    return figure


def _label(text: Text) -> Label:
    return Label(
        text.x,
        text.y,
        text.text,
        color=text.colour,
        fontsize=text.size * _POINTS_A_PIXEL,
        fontweight="bold" if text.bold else "normal",
        horizontalalignment=_ALIGNMENTS[text.anchor],
    )


def _patch(outline: Outline) -> PathPatch:
    # Matplotlib wants a point even for closing, and ignores it.
    steps = [(p, _CODES[command]) for command, points in outline.steps for p in points or [(0, 0)]]
    return PathPatch(
        Path([point for point, _ in steps], [code for _, code in steps]),
        facecolor=outline.fill or "none",
        edgecolor=outline.stroke or "none",
        linewidth=outline.width * _POINTS_A_PIXEL,
        linestyle=(0, [dash * _POINTS_A_PIXEL for dash in DASHES]) if outline.dashed else "-",
    )
