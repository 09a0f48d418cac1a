"""Runs a deck on the emulated machine."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from minsk1.errors import RunError
from minsk1.machine.computer import COMPILE_AFTER, LONGEST_RUN, Machine, Stop
from minsk1.machine.image import Image
from minsk1.planning.deck import Deck, Progress
from minsk1.port.keys import Printout, Starts, keys_for
from minsk1.port.layout import USE_THE_REFERENCE, Layout, choose_layout
from minsk1.port.loader import build_image, check_deck
from minsk1.port.paper import Paper, read_paper
from minsk1.timing import ORDERS_A_SECOND, format_period

# A run spends at least about this many orders on each unit of each work's duration.
_ORDERS_A_WORK_UNIT = 40


@dataclass(frozen=True, slots=True)
class DeckRun:
    """A run that halted: its paper, both read and as printed, and its cost."""

    paper: Paper
    lines: tuple[str, ...]
    orders: int
    layout: Layout


class LoadedDeck:
    """The program and a deck in core, to be run in one key setting after another."""

    def __init__(
        self,
        deck: Deck,
        layout: Layout | None = None,
        program: Image | None = None,
        compiled: bool | None = None,
    ) -> None:
        if layout is None:
            check_deck(deck)
            layout = choose_layout(deck)
        work_units = sum(card.duration for card in deck if card and card.rate)
        if compiled is None and work_units * _ORDERS_A_WORK_UNIT > COMPILE_AFTER:
            compiled = True  # sure to be long: do not begin uncompiled
        self._layout = layout
        self._machine = Machine(build_image(deck, layout, program), compiled=compiled)
        self._start = self._machine.state()

    def run(
        self, keys: Iterable[int], max_steps: int = LONGEST_RUN, progress: Progress | None = None
    ) -> DeckRun:
        """Set the keys, run from the start to the halt, and read the paper."""
        machine = self._machine
        machine.restore(self._start)
        machine.keys = keys
        stop = machine.run(max_steps, progress=progress and partial(_report, progress))
        if not stop.final:
            spent = f"{machine.orders:,} orders and {len(machine.paper):,} lines of paper"
            raise RunError(f"the program had not halted after {spent}; {USE_THE_REFERENCE}")
        if stop is not Stop.HALT:
            raise RunError(f"the machine stopped with {stop} at {machine.stop_address:04o}")
        lines = tuple(machine.paper)
        return DeckRun(read_paper(lines), lines, machine.orders, self._layout)


def _report(progress: Progress, orders: int) -> None:
    progress(f"{orders:,} orders, about {format_period(orders / ORDERS_A_SECOND)} on the Minsk-1")


def run_deck(
    deck: Deck,
    printout: Printout | str = Printout.FINAL,
    starts: Starts | str = Starts.ALL,
    *,
    layout: Layout | None = None,
    program: Image | None = None,
    max_steps: int = LONGEST_RUN,
    compiled: bool | None = None,
    progress: Progress | None = None,
) -> DeckRun:
    """Load the deck, set the keys, run to the halt and read the paper."""
    loaded = LoadedDeck(deck, layout, program, compiled)
    return loaded.run(keys_for(printout, starts), max_steps, progress)
