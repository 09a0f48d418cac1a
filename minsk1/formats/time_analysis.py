"""A time analysis as JSON."""

from typing import Any

from minsk1.formats.plans.account import reading_json
from minsk1.planning.analysis import critical_path, events
from minsk1.planning.model import Analysis, TimedWork


def analysis_json(analysis: Analysis) -> dict[str, Any]:
    """What `minsk1 analyse --json` prints. What needs links is null or empty for a matrix."""
    return {
        "shape": analysis.plan.shape,
        "critical_time": analysis.critical_time,
        "critical_path": critical_path(analysis),
        "works": [_work_json(timed) for timed in analysis.works],
        "events": [
            {"id": name, "early": early, "late": late, "reserve": late - early}
            for name, early, late in events(analysis)
        ],
        "reading": reading_json(analysis.plan),
    }


def _work_json(timed: TimedWork) -> dict[str, Any]:
    work, start, total = timed.work, timed.early_start, timed.total_reserve
    return {
        "id": work.id,
        "name": work.name,
        "duration": work.duration,
        "rates": dict(work.rates),
        "early_start": start,
        "early_finish": start + work.duration,
        "late_start": None if total is None else start + total,
        "late_finish": None if total is None else start + total + work.duration,
        "total_reserve": total,
        "reserve": timed.reserve,
        "free_reserve": timed.free_reserve,
        "critical": None if total is None else total == 0,
    }
