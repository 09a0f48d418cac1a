"""A comparison as JSON, as text, and as figures for a spreadsheet."""

from typing import Any

from minsk1.optimum.comparison import Comparison, Optimum, Schedule
from minsk1.text import printable


def comparison_json(comparison: Comparison) -> dict[str, Any]:
    """What `minsk1 compare --json` prints."""
    return {
        "resource": comparison.resource,
        "critical_time": comparison.analysis.critical_time,
        "mean": round(comparison.mean, 4),
        "links_known": comparison.links_known,
        "initial": _schedule_json(comparison.initial),
        "efimov": _schedule_json(comparison.efimov) | {"finished": comparison.method_finished},
        "best_within_free_reserves": _schedule_json(comparison.best_within_free_reserves),
        "best_within_deadline": _schedule_json(comparison.best_within_deadline),
    }


def comparison_lines(comparison: Comparison) -> list[str]:
    """The table that `minsk1 compare` prints, and what to make of it."""
    method = "Efimov's method, " + ("1974" if comparison.method_finished else "cut short")
    rows = {
        "Early starts, not leveled": comparison.initial,
        method: comparison.efimov,
        "Best within the same reserves": comparison.best_within_free_reserves,
        "Best within the deadline": comparison.best_within_deadline,
    }
    width = max(4, len(str(comparison.initial.peak)))
    lines = [
        f"Resource {printable(comparison.resource)}, "
        f"critical time {comparison.analysis.critical_time}, mean load {comparison.mean:.2f}",
        "",
        f"{'Schedule':<29}  {'Peak':>{width}}  {'K':>5}  {'Moved':>6}",
    ]
    for title, each in rows.items():
        figures = f"{each.peak:>{width}}  {each.k:.3f}  {len(comparison.moved(each)):>6}"
        lines.append(f"{title:<29}  {figures}  {_standing(each)}".rstrip())
    return [*lines, "", "K is the peak over that of the early starts.", *_conclusions(comparison)]


def best_figures(comparison: Comparison) -> dict[str, Any]:
    """The best schedule's row in a workbook's summary. A solver makes no passes."""
    best = comparison.best_within_deadline
    return {
        "resource": comparison.resource,
        "peak_before": comparison.initial.peak,
        "peak_after": best.peak,
        "k": round(best.k, 4),
        "mean": round(comparison.mean, 4),
        "passes": None,
        "shifted_works": len(comparison.moved(best)),
        "critical_time": comparison.analysis.critical_time,
        "engine": "cp-sat",
        "proven": "yes" if best.proven else "no",
        "bound": best.bound,
    }


def _schedule_json(schedule: Schedule) -> dict[str, Any]:
    fields: dict[str, Any] = {"peak": schedule.peak, "k": round(schedule.k, 4)}
    if isinstance(schedule, Optimum):
        fields |= {"proven": schedule.proven, "bound": schedule.bound}
    return fields | {"starts": dict(schedule.starts), "profile": list(schedule.profile)}


def _standing(schedule: Schedule) -> str:
    if not isinstance(schedule, Optimum):
        return ""
    return "proven optimal" if schedule.proven else f"bounded: at least {schedule.bound}"


def _conclusions(comparison: Comparison) -> list[str]:
    if not comparison.method_finished:
        return [
            "Time ran out before the method ended: its row is the last pass made by then.",
            "A larger --time-limit lets it finish.",
        ]
    peak = comparison.efimov.peak
    first, second = comparison.best_within_free_reserves, comparison.best_within_deadline
    lines = [f"Within its own reserves, the method {_distance(peak, first)}."]
    if comparison.links_known:
        lines.append(f"With every link and the deadline kept, it {_distance(peak, second)}.")
    else:
        lines.append("This plan has reserves but no links, so the two optima are the same.")
    if not (first.proven and second.proven):
        lines.append("Time ran out before a proof. A larger --time-limit may close the gap.")
    return lines


def _distance(peak: int, best: Optimum) -> str:
    if peak == best.bound:
        return "reaches the optimum"
    if best.proven:
        return f"is {peak - best.peak} above the optimum"
    return f"is {peak - best.peak} to {peak - best.bound} above the optimum"
