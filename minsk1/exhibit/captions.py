"""The wall text beside the plan: what the run is doing, for a visitor who knows no octal."""

from typing import NamedTuple

from minsk1.console.leveling import Leveling
from minsk1.console.leveling.core import Stage
from minsk1.console.traps import has_ended
from minsk1.console.why.telling import opening
from minsk1.exhibit.bench import PlanBench
from minsk1.text import counted


class Caption(NamedTuple):
    title: str
    text: str


def question(bench: PlanBench, work: int | None, start: int | None) -> str:
    if work is None:
        return "Why does the peak go no lower?"
    then = "when it does" if start is None else bench.roster.when(start)
    return f"Why does {bench.name(work)} start {then}?"


def outcome(bench: PlanBench) -> str:
    rehearsal = bench.rehearsal
    result = rehearsal.result
    if result is None:
        return "No pass got through."
    before, after = rehearsal.attempts[0].log.peak, result.log.peak
    moved = len(rehearsal.starts(result, result.ended))
    if not moved:
        tried = any(attempt.failure for attempt in rehearsal.attempts)
        why = "The method finds no lower peak." if tried else "No lower limit was tried."
        return f"{why} Every work starts as early as it can, and the peak is {after}."
    return (
        f"{counted(moved, 'work')} now {'start' if moved > 1 else 'starts'} later, and the peak is"
        f" {after} instead of {before}. The whole still takes"
        f" {bench.roster.span(bench.analysis.critical_time)}."
    )


def caption(bench: PlanBench, state: Leveling) -> Caption:
    subject, rehearsal, machine = bench.subject, bench.rehearsal, bench.debugger.machine
    attempt, result = rehearsal.attempt_at(machine.orders), rehearsal.result
    if has_ended(machine) and (state.stage is not Stage.RATIO or not result):
        return Caption("The machine has stopped", "It did not come to a result. Home starts again.")
    if attempt is None:
        return _problem(bench)
    if state.stage is Stage.RATIO and result:
        before, after = rehearsal.attempts[0].log.peak, result.log.peak
        title = f"{after} {subject.who}, not {before}" if after < before else "The peak stays"
        return Caption(title, outcome(bench))
    log = attempt.log
    if state.failed:
        work = bench.name(state.in_hand.card.number) if state.in_hand else "a work"
        text = f"{opening(work)} finds no room {bench.roster.when(state.time)}, and cannot wait."
        return Caption(f"Not with {log.limit}", f"{text} The last pass that got through stands.")
    if log.printing:
        text = f"Pass {log.number} got through, so the program repeats it with the printer on."
        return Caption(f"Printing the plan for {log.limit}", text)
    if not log.number:
        text = "Pass 0 starts every work as early as it can, and finds the highest load."
        return Caption("First, find the peak", text)
    text = f"Pass {log.number} starts afresh. A work that would go over the limit has to wait."
    if shifts := [each for each in rehearsal.shifts(attempt) if each.orders <= machine.orders]:
        _, number, start = shifts[-1]
        text += f" {opening(bench.name(number))} found no room {bench.roster.when(start - 1)}."
    return Caption(f"Can it be done with {log.limit}?", text)


def _problem(bench: PlanBench) -> Caption:
    subject, analysis, attempts = bench.subject, bench.analysis, bench.rehearsal.attempts
    peak = attempts[0].log.peak if attempts else 0
    return Caption(
        "The same job with fewer workers?"
        if subject.who == "workers"
        else "Can the peak be lower?",
        f"This plan of {counted(len(analysis.works), 'work')} takes"
        f" {bench.roster.span(analysis.critical_time)}. If each starts as early as it can, it needs"
        f" {peak} {subject.who} at its busiest. Could fewer finish it just as soon?",
    )
