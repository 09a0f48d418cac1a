"""Splits a plan into one deck for each kind of resource, and merges what comes back."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from minsk1.errors import InputError
from minsk1.planning.deck import MAX_DECK_CELLS, Card, Deck, DeckResult, Pass
from minsk1.planning.model import Analysis, Plan, TimedWork, Work
from minsk1.planning.result import (
    Conflict,
    Engine,
    MachineRecord,
    PlanPass,
    ResourceResult,
    Result,
)

_LARGEST_NUMBER = 1023  # that the standard word holds
_NAMES_SHOWN = 12


@dataclass(frozen=True, slots=True)
class KindDeck:
    """The works that use one resource, with the id behind each number N."""

    resource: str
    cards: Deck
    ids: Mapping[int, str]


def choose_resources(plan: Plan, name: str | None) -> tuple[str, ...]:
    """The named resource, or all of the plan's."""
    if name is None:
        return plan.resources
    if name in plan.resources:
        return (name,)
    alike = tuple(kind for kind in plan.resources if kind.casefold() == name.casefold())
    if len(alike) != 1:
        raise InputError(f"there is no resource {name!r}; the plan has {_kinds(plan)}", plan.source)
    return alike


def only_resource(plan: Plan, name: str | None) -> str:
    """The named resource, or the plan's single one, for jobs that take one deck."""
    chosen = choose_resources(plan, name)
    if len(chosen) != 1:
        raise InputError(
            f"the plan has the resources {_kinds(plan)}; choose one with --resource", plan.source
        )
    return chosen[0]


def _kinds(plan: Plan) -> str:
    more = ", ..." if len(plan.resources) > _NAMES_SHOWN else ""
    return ", ".join(plan.resources[:_NAMES_SHOWN]) + more


def _uses(work: Work, resource: str) -> bool:
    return work.duration > 0 and work.rates.get(resource, 0) > 0


def deck_for(analysis: Analysis, resource: str) -> KindDeck:
    """One kind's deck, in order of early start. Other works are gaps while the cells last."""
    if analysis.plan.cells is not None:
        by_id = {timed.work.id: timed for timed in analysis.works}
        cells = [(int(id_), by_id[id_]) if id_ else None for id_ in analysis.plan.cells]
    else:
        cells = _numbered_cells(analysis.works, resource)
    return KindDeck(
        resource,
        [_card(*cell, resource) if cell else None for cell in cells],
        {number: timed.work.id for number, timed in filter(None, cells)},
    )


def _numbered_cells(
    works: Sequence[TimedWork], resource: str
) -> list[tuple[int, TimedWork] | None]:
    """N is a work's place in the plan, or among its kind where the plan is too long for that."""
    if len(works) > MAX_DECK_CELLS:
        works = [timed for timed in works if _uses(timed.work, resource)]
    numbered, number = [], 0
    for timed in works:
        number += len(works) <= _LARGEST_NUMBER or _uses(timed.work, resource)
        numbered.append((number, timed))
    numbered.sort(key=lambda cell: cell[1].early_start)
    return [cell if _uses(cell[1].work, resource) else None for cell in numbered]


def _card(number: int, timed: TimedWork, resource: str) -> Card:
    rate = timed.work.rates.get(resource, 0)
    return Card(timed.early_start, timed.reserve, number, timed.work.duration, rate)


def resource_result(
    analysis: Analysis, deck: KindDeck, leveled: DeckResult, machine: MachineRecord | None = None
) -> ResourceResult:
    """A deck's passes in the plan's terms. A work that a pass does not list did not move."""
    early = early_starts(analysis)
    horizon = analysis.critical_time

    def shifted(done: Pass) -> dict[str, int]:
        starts = ((deck.ids[number], at) for number, at in sorted((done.starts or {}).items()))
        return {id_: start for id_, start in starts if start != early[id_]}

    passes = tuple(
        PlanPass(done.profile + (0,) * (horizon - len(done.profile)), shifted(done))
        for done in leveled.passes
        if done.profile is not None
    )
    return ResourceResult(
        name=deck.resource,
        peaks=tuple(done.peak for done in leveled.passes),
        k=leveled.k,
        mean=sum(passes[0].profile) / horizon if horizon else 0.0,
        passes=passes,
        starts={**early, **passes[-1].shifted},
        machine=machine,
        sampled={
            number: shifted(done)
            for number, done in enumerate(leveled.passes)
            if done.profile is None and done.starts is not None
        },
    )


def merge(analysis: Analysis, engine: Engine, resources: Iterable[ResourceResult]) -> Result:
    """One schedule, if the kinds that each work uses agree on its start."""
    by_name = {resource.name: resource for resource in resources}
    schedule = early_starts(analysis)
    conflicts = []
    for work in analysis.plan.works:
        used = (kind for kind in work.rates if kind in by_name and _uses(work, kind))
        starts = {kind: by_name[kind].starts[work.id] for kind in used}
        if len(set(starts.values())) > 1:
            conflicts.append(Conflict(work.id, starts))
        elif starts:
            schedule[work.id] = next(iter(starts.values()))
    merged = None if conflicts else schedule
    return Result(analysis, engine, tuple(by_name.values()), merged, tuple(conflicts))


def early_starts(analysis: Analysis) -> dict[str, int]:
    return {timed.work.id: timed.early_start for timed in analysis.works}
