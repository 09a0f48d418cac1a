"""What the page draws of a whole run: the works, the passes, the result and the program."""

from typing import Any

from minsk1.console.leveling.core import ProgramCore
from minsk1.exhibit import captions
from minsk1.exhibit.bench import Bench, PlanBench
from minsk1.exhibit.plan_json import plan_to_json
from minsk1.exhibit.rehearsal import Attempt
from minsk1.formats.network import sketch_svg
from minsk1.limits import MAX_PAGE_HORIZON
from minsk1.machine.assembly.assembler import Assembly
from minsk1.machine.assembly.expressions import names_in
from minsk1.machine.assembly.syntax import split_line
from minsk1.machine.orders import INDEX_CELLS
from minsk1.planning.deck import MAX_DECK_CELLS, MAX_DECK_WORKS, Card, latest_finish
from minsk1.timing import ORDERS_A_SECOND, PACES

STROLL = ORDERS_A_SECOND // 5  # at which a small plan's shifts can be followed by eye
_WATCHING_SECONDS = 30
_MARKED_ORDERS = 200_000  # in a longer run the shifts would stand closer than pixels
# The constants through which the leveling program reaches each field of a word.
_FIELD_CONSTANTS = {
    "start": {"START_DOWN"},
    "reserve": {"P_MASK", "NO_P_MASK"},
    "number": {"N_MASK", "N_DOWN"},
    "duration": {"T_MASK", "T_UNIT"},
    "rate": {"V_MASK"},
}


def survey(bench: Bench) -> dict[str, Any]:
    assembly = bench.debugger.assembly
    common = {"end": bench.rehearsal.end, "listing": _listing(assembly), "regions": _regions(bench)}
    return common | (_plan(bench) if isinstance(bench, PlanBench) else {})


def _listing(assembly: Assembly) -> list[dict[str, Any]]:
    titles = {section.first: section.title for section in assembly.sections}
    cells = []
    for line in assembly.lines:
        parts = split_line(line.text)
        names = {*parts.labels, *names_in(parts.operands)}
        entry = {
            "line": line.number,
            "label": " ".join(parts.labels),
            "statement": " ".join([parts.head, *parts.operands.split()]),
            "comment": parts.comment.removeprefix(";").strip(),
            "fields": [field for field, used in _FIELD_CONSTANTS.items() if used & names],
        }
        for address, _ in enumerate(line.words, line.address or 0):
            cells.append(entry | {"address": address, "section": titles.get(address)})
    return cells


def _regions(bench: Bench) -> list[dict[str, Any]]:
    assembly = bench.debugger.assembly
    regions = [
        ("index", "index cells", 1, INDEX_CELLS),
        ("program", "the program", min(assembly.image), max(assembly.image)),
    ]
    if isinstance(bench, PlanBench):
        length, front = assembly.symbols["LENGTH"], assembly.symbols["FRONT"]
        regions.append(("deck", "the deck", length, length + MAX_DECK_CELLS))
        regions.append(("front", "the front", front, front + MAX_DECK_WORKS + 1))
    return [dict(zip(("kind", "name", "first", "last"), each, strict=True)) for each in regions]


def _plan(bench: PlanBench) -> dict[str, Any]:
    subject, rehearsal = bench.subject, bench.rehearsal
    cards = [
        card
        for card in ProgramCore(bench.debugger).deck().values()
        if card.rate and card.duration and latest_finish([card]) <= MAX_PAGE_HORIZON
    ]
    end, result = rehearsal.end or MAX_PAGE_HORIZON, rehearsal.result
    marked = rehearsal.attempts if end <= _MARKED_ORDERS else []
    speeds = [speed for speed in (STROLL, *PACES.values()) if speed >= STROLL]
    return {
        "title": subject.title,
        "unit": subject.unit,
        "who": subject.who,
        "plan": plan_to_json(subject.plan),
        "resource": subject.resource,
        "early": [timed.early_start for timed in bench.analysis.works],
        "sketch": sketch_svg(bench.analysis),
        "horizon": max(bench.analysis.critical_time, latest_finish(cards)),
        "top": max((each.log.peak for each in rehearsal.attempts), default=0),
        "works": [_work(bench, card) for card in sorted(cards, key=lambda card: card.number)],
        "passes": [_pass(attempt) for attempt in rehearsal.attempts],
        "shifts": [shift.orders for attempt in marked for shift in rehearsal.shifts(attempt)],
        "failure": next((each.failure for each in rehearsal.attempts if each.failure), None),
        "speed": next((speed for speed in speeds if end / speed <= _WATCHING_SECONDS), 0),
        "result": result
        and {
            "after": result.log.peak,
            "starts": rehearsal.starts(result, result.ended),
            "text": captions.outcome(bench),
        },
    }


def _work(bench: PlanBench, card: Card) -> dict[str, Any]:
    return {
        "number": card.number,
        "id": bench.roster.entry(card.number).id,
        "name": bench.name(card.number),
        "early": card.start,
        "reserve": card.reserve,
        "duration": card.duration,
        "rate": card.rate,
    }


def _pass(attempt: Attempt) -> dict[str, Any]:
    """Its labels go from the longest to the shortest, for the page to take the first that fits."""
    log = attempt.log
    if log.printing:
        labels = [f"pass {log.number} again, printing", "printing", "print"]
    elif not log.number:
        labels = ["pass 0: no limit", "no limit"]
    else:
        verdict = " fails" if attempt.failure else ""
        limit = f"limit {log.limit}{verdict}"
        labels = [f"pass {log.number}: {limit}", limit, f"≤{log.limit}", str(log.limit)]
    failed = bool(attempt.failure)
    return {"began": log.began, "ended": attempt.ended, "labels": labels, "failed": failed}
