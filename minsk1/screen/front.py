"""The pane that shows what the leveling program means: the front, R(t), and the reason why."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widget import Widget
from textual.widgets import Static

from minsk1.console.leveling import Leveling
from minsk1.console.leveling.front import Fate
from minsk1.console.leveling.report import front_table
from minsk1.console.leveling.story import heading, story
from minsk1.screen import palette
from minsk1.screen.chart import draw_chart
from minsk1.screen.frame import Frame
from minsk1.screen.pane import Pane

_COLOURS = {
    Fate.STARTS: palette.GREEN,
    Fate.RUNS: palette.GREEN,
    Fate.SHIFTED: palette.RED,
    Fate.BLOCKED: palette.RED,
    Fate.FINISHED: palette.FAINT,
}
_LEGEND = "t_н start · P reserve · t time left · v rate"
_ROOM_FOR_PEAKS = 110
_PEAKS_SHOWN = 6


class FrontTable(Pane):
    def __init__(self, frame: Frame) -> None:
        super().__init__(frame, "front")
        self.columns = Static(id="columns")
        self._rows: list[Text] = []

    def update_rows(self) -> None:
        state = self.frame.leveling
        if state is None or not self.size.width:
            return
        columns, *lines = front_table(state, self.size.width - 1)
        self._rows = [
            Text(line, f"{_COLOURS.get(work.fate, '')} {f'bold {palette.CURSOR}' * work.in_hand}")
            for line, work in zip(lines, state.deck or state.front, strict=True)
        ] or [Text(" The front is empty.", palette.FAINT)]
        if len(self._rows) < self.size.height:
            self._rows += [Text()] * (self.size.height - len(self._rows) - 1)
            self._rows.append(Text(f" {_LEGEND}", palette.FAINT))
        self.columns.update(Text(columns, palette.HEADING), layout=False)
        self.set_rows(len(self._rows))
        if work := state.in_hand:
            self.reveal(state.front.index(work), margin=1)

    def row(self, index: int) -> Text:
        return self._rows[index].copy()


class Chart(Widget):
    state: Leveling | None = None

    def render(self) -> Text:
        return draw_chart(self.state, *self.size) if self.state else Text()


class LevelingPane(Vertical):
    def __init__(self, frame: Frame) -> None:
        super().__init__(id="leveling")
        self.front = FrontTable(frame)
        self._chart = Chart(id="chart")
        self._story = Static(id="story")

    def compose(self) -> ComposeResult:
        with Horizontal(id="works"):
            with Vertical(id="table"):
                yield self.front.columns
                yield self.front
            yield self._chart
        yield self._story

    def on_resize(self) -> None:
        self.show(self.front.frame)

    def show(self, frame: Frame) -> None:
        self.front.show(frame)
        self._chart.state = state = frame.leveling
        self._chart.refresh()
        if state is None:
            return
        title = heading(state)
        if state.deck:
            title += " · the deck, and its R(t) with no work shifted"
        if state.front:
            title += f" · front of {len(state.front)}"
        if state.peaks and self.size.width >= _ROOM_FOR_PEAKS:
            peaks = ["…"] * (len(state.peaks) > _PEAKS_SHOWN) + [*state.peaks[-_PEAKS_SHOWN:]]
            title += f" · peaks so far {' → '.join(map(str, peaks))}"
        self.border_title = Text(title)
        self._story.update(Text(story(state), "bold"))
