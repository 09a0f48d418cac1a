"""A result as JSON, and the sentences that every view of it shares."""

from typing import Any

from minsk1.planning.model import TimedWork
from minsk1.planning.result import Conflict, MachineRecord, ResourceResult, Result
from minsk1.text import counted, printable

CONFLICT_ADVICE = (
    "Each kind is leveled on its own. Its starts keep every link, "
    "but a work that uses several kinds cannot start at two times.",
    "Choose the scarcest kind with --resource NAME and follow its schedule.",
    "Or, where the kinds need not work together, split the work in two or more, one for each.",
    "To compare them, -o schedule.csv writes a start column for each kind.",
)


def result_json(result: Result, *, every_pass: bool = False) -> dict[str, Any]:
    """What `minsk1 level --json` prints. The machine's figures are null on the reference."""
    return {
        "engine": result.engine,
        "critical_time": result.analysis.critical_time,
        "works": [_work_json(timed) for timed in result.analysis.works],
        "resources": [_resource_json(kind, every_pass) for kind in result.resources],
        "schedule": None if result.schedule is None else dict(result.schedule),
        "conflicts": [{"id": each.id, "starts": dict(each.starts)} for each in result.conflicts],
        **_cost_json(machine_records(result)),
    }


def machine_records(result: Result) -> list[MachineRecord]:
    return [kind.machine for kind in result.resources if kind.machine]


def unleveled_note(result: Result) -> str:
    """A warning for a result that leaves some of the plan's kinds out; otherwise empty."""
    others = len(result.analysis.plan.resources) - len(result.resources)
    if not others:
        return ""
    return f"Not leveled: {counted(others, 'other resource')}, whose load a shift may change."


def conflict_headline(result: Result) -> str:
    works = counted(len(result.conflicts), "work")
    return f"No merged schedule: the kinds conflict, giving different starts to {works}."


def conflict_starts(conflict: Conflict) -> str:
    """Such as "4 for R1, 6 for R2"."""
    return ", ".join(f"{start} for {printable(kind)}" for kind, start in conflict.starts.items())


def _work_json(timed: TimedWork) -> dict[str, Any]:
    return {
        "id": timed.work.id,
        "name": timed.work.name,
        "early_start": timed.early_start,
        "reserve": timed.reserve,
        "total_reserve": timed.total_reserve,
        "duration": timed.work.duration,
        "rates": dict(timed.work.rates),
    }


def _resource_json(kind: ResourceResult, every_pass: bool) -> dict[str, Any]:
    fields = {
        "name": kind.name,
        "peaks": list(kind.peaks),
        "k": round(kind.k, 4),
        "mean": round(kind.mean, 4),
        "profile_before": list(kind.profile_before),
        "profile_after": list(kind.profile_after),
        "starts": dict(kind.starts),
        "shifted": dict(kind.shifted),
        **_cost_json([kind.machine] if kind.machine else []),
    }
    if every_pass:
        fields["passes"] = [
            {"profile": list(each.profile), "shifted": dict(each.shifted)} for each in kind.passes
        ]
    return fields


def _cost_json(records: list[MachineRecord]) -> dict[str, Any]:
    if not records:
        return {"orders": None, "period_seconds": None}
    return {
        "orders": sum(record.orders for record in records),
        "period_seconds": round(sum(record.period_seconds for record in records), 4),
    }
