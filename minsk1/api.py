"""The jobs of the command line, as functions. `minsk1` re-exports them."""

from pathlib import Path

from minsk1.errors import InputError, RunError
from minsk1.files.writing import PathLike
from minsk1.formats.plans import ReadOptions, read_plan
from minsk1.machine.image import Image
from minsk1.planning.analysis import analyse
from minsk1.planning.checker import check_result
from minsk1.planning.deck import Progress
from minsk1.planning.kinds import (
    KindDeck,
    choose_resources,
    deck_for,
    merge,
    only_resource,
    resource_result,
)
from minsk1.planning.model import Analysis, Plan
from minsk1.planning.reference import level_deck
from minsk1.planning.result import Engine, ResourceResult, Result
from minsk1.port.deck_file import read_deck
from minsk1.port.engine import run_deck
from minsk1.port.keys import Printout, Starts
from minsk1.port.loader import build_image
from minsk1.port.record import level_on_machine


def load_plan(path: PathLike, options: ReadOptions | None = None) -> Plan:
    """Read a table, a PSPLIB or Patterson network, or a deck."""
    suffix = Path(path).suffix.lower()
    if suffix in (".oct", ".asm"):
        raise InputError("is a program, not a plan; `minsk1 run` runs it", path)
    if suffix == ".deck":
        return read_deck(path, options.encoding if options else None)
    return read_plan(path, options)


def level(
    plan: Plan | PathLike,
    *,
    engine: Engine = "machine",
    resource: str | None = None,
    every_pass: bool = False,
    progress: Progress | None = None,
) -> Result:
    """Level each resource, or the one named, and check the schedule.

    The reference keeps the passes between R₀ and R_n only with `every_pass`.
    """
    if engine not in ("machine", "reference"):
        raise InputError(f"there is no engine {engine!r}; choose machine or reference")
    analysis = analyse(_as_plan(plan))
    decks = _decks(analysis, resource, on_machine=engine == "machine")

    def level_kind(deck: KindDeck) -> ResourceResult:
        report = _about(deck.resource, progress)
        if engine == "machine":
            return resource_result(analysis, deck, *level_on_machine(deck, report))
        leveled = level_deck(deck.cards, every_pass=every_pass, progress=report)
        return resource_result(analysis, deck, leveled)

    result = merge(analysis, engine, map(level_kind, decks))
    if faults := check_result(result):
        raise RunError(f"the {engine} engine's schedule failed its check: {faults[0]}")
    return result


def print_paper(
    plan: Plan | PathLike,
    *,
    resource: str | None = None,
    printout: Printout | str = Printout.FINAL,
    starts: Starts | str = Starts.ALL,
    progress: Progress | None = None,
) -> list[str]:
    """The printer's own lines. Each resource is one run; a blank line parts them."""
    lines: list[str] = []
    for deck in _decks(analyse(_as_plan(plan)), resource, on_machine=True):
        run = run_deck(deck.cards, printout, starts, progress=_about(deck.resource, progress))
        lines += ["", *run.lines] if lines else run.lines
    return lines


def pack(plan: Plan | PathLike, resource: str | None = None) -> Image:
    """A whole core, program and deck, for one resource."""
    return build_image(loadable_deck(plan, resource).cards)


def loadable_deck(plan: Plan | PathLike, resource: str | None = None) -> KindDeck:
    """One resource's deck, known to fit the machine."""
    plan = _as_plan(plan)
    return _decks(analyse(plan), only_resource(plan, resource), on_machine=True)[0]


def _as_plan(plan: Plan | PathLike) -> Plan:
    return plan if isinstance(plan, Plan) else load_plan(plan)


def _decks(analysis: Analysis, resource: str | None, *, on_machine: bool) -> list[KindDeck]:
    """Each kind's deck. One that the machine cannot take is refused before any is run."""
    decks = [deck_for(analysis, kind) for kind in choose_resources(analysis.plan, resource)]
    for deck in decks if on_machine else ():
        try:
            build_image(deck.cards)
        except InputError as error:
            cause = f"resource {deck.resource}: {error.cause}"
            raise InputError(cause, analysis.plan.source) from error
    return decks


def _about(resource: str, progress: Progress | None) -> Progress | None:
    return (lambda note: progress(f"{resource}: {note}")) if progress else None
