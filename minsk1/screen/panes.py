"""The five panes, and which of them are seen on a screen too small or too zoomed for all."""

from textual.app import ComposeResult
from textual.containers import Container, Vertical
from textual.widget import Widget
from textual.widgets import Static

from minsk1.screen.core import Core
from minsk1.screen.frame import Frame
from minsk1.screen.front import LevelingPane
from minsk1.screen.listing import Listing
from minsk1.screen.paper import Paper, Transcript


class Panes(Container):
    """The listing shares the room with the pane in front. Zoomed, the chosen one has it all."""

    def __init__(self, frame: Frame) -> None:
        super().__init__(id="panes")
        self.listing = Listing(frame)
        self.leveling = LevelingPane(frame)
        self.core = Core(frame)
        self.paper = Paper(frame)
        self.transcript = Transcript(frame)
        self._is_leveling = frame.leveling is not None

    def compose(self) -> ComposeResult:
        with Vertical(id="code"):
            yield self.listing
            yield Static(id="next")
            yield Static(id="last")
        for pane in (self.core, self.leveling, self.paper, self.transcript):
            yield pane.add_class("pane")

    def show(self, frame: Frame) -> None:
        self._is_leveling = frame.leveling is not None
        if not self._is_leveling and self.leveling.has_class("front"):
            self.bring_forward(self.core)
        for pane in (self.listing, self.leveling, self.core, self.paper, self.transcript):
            pane.show(frame)

    @property
    def usual(self) -> Widget:
        """The pane that stands beside the listing unless another is asked for."""
        return self.leveling if self._is_leveling else self.core

    @property
    def focused(self) -> Widget:
        return next((pane for pane in self._in_order() if pane.has_focus_within), self.listing)

    def bring_forward(self, pane: Widget) -> None:
        if pane is not self.listing:
            self.query(".front").remove_class("front")
            pane.add_class("front")
        self.query(".chosen").remove_class("chosen")
        (self.query_one("#code") if pane is self.listing else pane).add_class("chosen")

    def enter(self, pane: Widget) -> None:
        """Bring a pane forward and give it the keys. The listing brings the usual pane along."""
        pane = pane if pane in self._in_order() else self.listing
        if pane is self.listing:
            self.bring_forward(self.usual)
        self.bring_forward(pane)
        self.screen.set_focus(self.leveling.front if pane is self.leveling else pane)

    def enter_next(self, direction: int) -> None:
        panes = self._in_order()
        self.enter(panes[(panes.index(self.focused) + direction) % len(panes)])

    def toggle_zoom(self) -> None:
        self.bring_forward(self.focused)
        self.screen.toggle_class("zoomed")
        self.toggle_class("zooming")

    def _in_order(self) -> list[Widget]:
        leveling = [self.leveling] if self._is_leveling else []
        return [self.listing, *leveling, self.core, self.paper, self.transcript]
