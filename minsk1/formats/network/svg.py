"""A picture as SVG. It has no style, script or id, so a page with a strict policy can inline it."""

from minsk1.formats.network.marks import DASHES, WHITE, Group, Mark, Outline, Picture, Text
from minsk1.formats.results.markup import Html, tag
from minsk1.text import printable


def render_svg(picture: Picture, on_white: bool = False) -> str:
    return tag(
        "svg",
        tag("rect", width="100%", height="100%", fill=WHITE) if on_white else "",
        *(_group(group) for group in picture.groups if group.marks),
        xmlns="http://www.w3.org/2000/svg",
        class_="network",
        viewBox=f"0 0 {picture.width} {picture.height}",
        width=picture.width,
        height=picture.height,
        role="group",
        aria_label=picture.description,
        font_family="Helvetica, Arial, sans-serif",
        text_anchor="middle",
    )


def _group(group: Group) -> Html:
    return tag(
        "g",
        tag("title", group.title) if group.title else "",
        *map(_mark, group.marks),
        class_=group.kind,
        data_work=None if group.work is None else printable(group.work),
    )


def _mark(mark: Mark) -> Html:
    return _text(mark) if isinstance(mark, Text) else _path(mark)


def _text(text: Text) -> Html:
    if not text.text:
        return Html()
    return tag(
        "text",
        text.text,
        x=_number(text.x),
        y=_number(text.y),
        font_size=text.size,
        font_weight="bold" if text.bold else None,
        fill=text.colour,
        text_anchor=None if text.anchor == "middle" else text.anchor,
    )


def _path(outline: Outline) -> Html:
    is_closed = outline.steps[-1][0] == "Z"
    return tag(
        "path",
        class_=outline.role,
        d="".join(
            command + " ".join(_number(value) for point in points for value in point)
            for command, points in outline.steps
        ),
        fill=outline.fill or "none",
        stroke=outline.stroke,
        stroke_width=outline.width if outline.width != 1 else None,
        stroke_dasharray=" ".join(map(str, DASHES)) if outline.dashed else None,
        pointer_events=("all" if is_closed else "stroke") if outline.role == "hit" else None,
    )


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")
