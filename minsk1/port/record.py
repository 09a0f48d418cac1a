"""Levels one kind's deck on the machine, and keeps what the run leaves behind."""

from minsk1.errors import RunError
from minsk1.machine.words import format_word
from minsk1.planning.deck import DeckResult, Progress
from minsk1.planning.kinds import KindDeck
from minsk1.planning.result import DeckCell, MachineRecord
from minsk1.port.engine import run_deck
from minsk1.port.keys import Printout, Starts
from minsk1.port.paper import K_SCALE
from minsk1.port.program import leveling_program
from minsk1.timing import ORDERS_A_SECOND


def level_on_machine(
    deck: KindDeck, progress: Progress | None = None
) -> tuple[DeckResult, MachineRecord]:
    """One run with keys 2 and 4 down, which prints all that a result needs."""
    run = run_deck(deck.cards, Printout.ALL, Starts.SHIFTED, progress=progress)
    passes, printed_k = run.paper.passes, run.paper.k
    if not passes or printed_k is None:
        raise RunError("the paper ends before K")
    # The printed K has six places. The printed peaks give the rest, so both engines round alike.
    k = passes[-1].peak / passes[0].peak if passes[0].peak else 1.0
    if abs(k - printed_k) * K_SCALE > 1:
        raise RunError(f"the paper gives K = {printed_k}, but its peaks give {k}")
    cells = tuple(
        DeckCell(
            address,
            format_word(run.layout.pack(card)),
            card,
            deck.ids[card.number] if card else None,
        )
        for address, card in enumerate(deck.cards, leveling_program().symbols["DECK"])
    )
    record = MachineRecord(run.lines, run.orders, run.orders / ORDERS_A_SECOND, run.layout, cells)
    return DeckResult(passes, k), record
