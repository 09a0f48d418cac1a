"""The `y` key: choose a work or the peak, read the reason, and go to any step of it."""

from collections.abc import Iterator

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from minsk1.console.roster import Entry
from minsk1.console.why import Answer, Reasons
from minsk1.screen import palette
from minsk1.text import printable

_MOST_LISTED = 1000


class Why(ModalScreen[int | None]):
    """Ends with the order count to go to, if the operator chose a step."""

    BINDINGS = [
        Binding("escape,ctrl+c", "back", priority=True),
        Binding("enter", "choose", priority=True),
        Binding("up", "list('cursor_up')", priority=True),
        Binding("down", "list('cursor_down')", priority=True),
        Binding("pageup", "list('page_up')", priority=True),
        Binding("pagedown", "list('page_down')", priority=True),
    ]

    def __init__(self, reasons: Reasons) -> None:
        super().__init__()
        self._reasons = reasons
        self._works = sorted(reasons.works(), key=lambda entry: not reasons.delay(entry))
        self._offered: list[Entry | None] = []  # None stands for the peak
        self._answer: Answer | None = None
        self._box, self._headline = Vertical(), Static()
        self._search = Input(placeholder="Type to find a work", select_on_focus=False)
        self._list = OptionList()
        self._list.can_focus = False

    def compose(self) -> ComposeResult:
        with self._box:
            yield self._search
            yield self._headline
            yield self._list

    def on_mount(self) -> None:
        self._show_questions()

    def on_input_changed(self) -> None:
        if not self._answer:
            self._show_questions()

    def _show_questions(self) -> None:
        self._answer, wanted = None, self._search.value.strip().casefold()
        found = [entry for entry in self._works if wanted in entry.label.casefold()]
        found.sort(key=lambda entry: entry.id.casefold() != wanted)
        self._offered = [*found[:_MOST_LISTED]]
        if wanted in "the peak":
            self._offered.insert(len(found) if wanted else 0, None)
        self._fill(map(self._question, self._offered), "↑ ↓ choose · Enter asks · Esc closes")
        self._search.focus()

    def _question(self, entry: Entry | None) -> Option:
        if entry is None:
            return Option(Text("Why does the peak go no lower?"))
        delay = self._reasons.delay(entry)
        fate = (f"  shifted by {delay}", palette.RED) if delay else ("  not moved", palette.FAINT)
        return Option(Text.assemble(printable(entry.label), fate))

    def _show_answer(self, answer: Answer) -> None:
        self._answer = answer
        self._headline.update(Text.assemble((answer.headline, "bold"), "\n\n", answer.basis))
        self._fill(self._steps(answer), "↑ ↓ choose · Enter goes there · Esc back")

    def _steps(self, answer: Answer) -> Iterator[Option]:
        for step in answer.steps:
            row = Table.grid(padding=(0, 2))
            goto = [] if step.orders is None else [Text(f"goto {step.orders}", palette.KEY)]
            row.add_column(no_wrap=bool(goto))
            row.add_row(*goto, Text(step.text))
            yield Option(row)

    def _fill(self, options: Iterator[Option], hint: str) -> None:
        self._search.display, self._headline.display = not self._answer, bool(self._answer)
        self._box.border_title, self._box.border_subtitle = "Why?", hint
        self._list.clear_options().add_options(options)
        self._list.action_first()

    def on_option_list_option_selected(self) -> None:
        self.action_choose()

    def action_list(self, movement: str) -> None:
        getattr(self._list, f"action_{movement}")()

    def action_choose(self) -> None:
        if (chosen := self._list.highlighted) is None:
            return
        if not self._answer:
            entry = self._offered[chosen]
            self._show_answer(self._reasons.about(entry) if entry else self._reasons.peak())
        elif (orders := self._answer.steps[chosen].orders) is not None:
            self.dismiss(orders)

    def action_back(self) -> None:
        if self._answer:
            self._show_questions()
        else:
            self.dismiss(None)
