"""What a picture is made of: outlines and text, in CSS pixels, with y growing downwards."""

from typing import Literal, NamedTuple

Point = tuple[float, float]
# SVG's commands: M moves, L draws a line, C a cubic curve, and Z closes.
Step = tuple[Literal["M", "L", "C", "Z"], tuple[Point, ...]]

INK = "#1f2933"
MUTED = "#52606d"
RULE = "#c3cad2"
WHITE = "#ffffff"
RED = "#b3261e"
BLUSH = "#fdf1ef"
DASHES = (6, 4)

_KAPPA = 0.5523  # puts a cubic curve on a quarter of a circle


class Outline(NamedTuple):
    steps: list[Step]
    stroke: str | None = None
    width: float = 1
    fill: str | None = None
    dashed: bool = False
    role: Literal["shape", "hit"] | None = None  # a work's main outline, or where it is pointed at


class Text(NamedTuple):
    x: float
    y: float  # of the baseline
    text: str
    size: float = 11
    colour: str = INK
    bold: bool = False
    anchor: Literal["start", "middle", "end"] = "middle"


Mark = Outline | Text


class Group(NamedTuple):
    """The marks of one thing."""

    kind: str  # its classes in a page
    marks: list[Mark]
    title: str = ""
    work: str | None = None


class Picture(NamedTuple):
    width: int
    height: int
    description: str
    groups: list[Group]


def polyline(first: Point, *others: Point) -> list[Step]:
    return [("M", (first,)), *(("L", (point,)) for point in others)]


def rounded(x: float, y: float, width: float, height: float, radius: float) -> list[Step]:
    """A rectangle about a centre. With the largest radius, a square becomes a circle."""
    left, right, top, bottom = x - width / 2, x + width / 2, y - height / 2, y + height / 2
    bend = radius * (1 - _KAPPA)
    return [
        ("M", ((right - radius, top),)),
        ("C", ((right - bend, top), (right, top + bend), (right, top + radius))),
        ("L", ((right, bottom - radius),)),
        ("C", ((right, bottom - bend), (right - bend, bottom), (right - radius, bottom))),
        ("L", ((left + radius, bottom),)),
        ("C", ((left + bend, bottom), (left, bottom - bend), (left, bottom - radius))),
        ("L", ((left, top + radius),)),
        ("C", ((left, top + bend), (left + bend, top), (left + radius, top))),
        ("Z", ()),
    ]
