"""A scrolling pane that draws only the rows in view, so that a long one costs nothing."""

from rich.text import Text
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from minsk1.screen.frame import Frame


class Pane(ScrollView, can_focus=True):
    """Subclasses give `row`, and call `set_rows` whenever a frame or a resize changes them."""

    def __init__(self, frame: Frame, id: str) -> None:
        super().__init__(id=id)
        self.frame = frame

    def row(self, index: int) -> Text:
        raise NotImplementedError

    def update_rows(self) -> None:
        raise NotImplementedError

    def show(self, frame: Frame) -> None:
        self.frame = frame
        self.update_rows()

    def on_resize(self) -> None:
        self.update_rows()

    def set_rows(self, count: int, width: int = 0) -> None:
        self.virtual_size = Size(width, count)
        self.refresh()

    def set_title(self, title: str) -> None:
        self.border_title = Text(title)  # a plain str would be read as markup

    def go_to_row(self, top: int) -> None:
        self.scroll_to(y=max(top, 0), animate=False, immediate=True, force=True)

    def reveal(self, index: int, margin: int = 0) -> None:
        """Scroll only if the row is out of view or near an edge, so that the eye can follow."""
        top, height = self.scroll_offset.y, self.size.height
        margin = min(margin, (height - 1) // 2)
        if not top <= index < top + height:
            self.go_to_row(
                index - (height - 1) // 2 if margin else index - (index > top) * (height - 1)
            )
        elif index >= top + height - margin:
            self.go_to_row(index + margin + 1 - height)
        elif index < top + margin:
            self.go_to_row(index - margin)

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        right = left + self.size.width
        text = self.row(top + y) if top + y < self.virtual_size.height else Text()
        text.pad_right(right - text.cell_len)
        line = Text(style=self.rich_style).append_text(text)
        line.stylize_before(self.rich_style)
        return Strip(line.render(self.app.console)).crop(left, right)
