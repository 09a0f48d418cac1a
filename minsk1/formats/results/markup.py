"""Builds HTML in which a plain string is always text, never markup."""

from collections.abc import Iterable, Sequence
from html import escape


class Html(str):
    """Markup that is safe to put in a page as it stands."""


def join(parts: Iterable[object]) -> Html:
    return Html("".join(part if isinstance(part, Html) else escape(str(part)) for part in parts))


def tag(name: str, /, *children: object, **attributes: object) -> Html:
    """An element. `class_` stands for class and `aria_label` for aria-label; None is left out."""
    pairs = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    closing = "" if name == "input" else f"{join(children)}</{name}>"
    return Html(f"<{name}{pairs}>{closing}")


def table(header: Sequence[object], rows: Iterable[Sequence[object]], class_: str) -> Html:
    head = tag("thead", tag("tr", *(tag("th", cell) for cell in header)))
    # A cell's end tag is optional, and in a long table it is a third of the bytes.
    body = (tag("tr", *(join([Html("<td>"), cell]) for cell in row)) for row in rows)
    return tag("div", tag("table", head, tag("tbody", *body), class_=class_), class_="scroll")
