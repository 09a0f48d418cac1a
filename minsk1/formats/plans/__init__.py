"""Reads a plan from a table, a PSPLIB file or a Patterson file."""

import csv
from pathlib import Path

from minsk1.formats.plans.options import ReadOptions
from minsk1.planning.model import DEFAULT_RESOURCE, Link, Plan, Shape, Work
from minsk1.reading import PathLike, read_text

__all__ = ["ReadOptions", "read_plan"]


def read_plan(path: PathLike, options: ReadOptions | None = None) -> Plan:
    """The plan in a file."""
    suffix = Path(path).suffix.lower()
    if suffix in (".sm", ".rcp"):
        import psplib

        instance = psplib.parse(path, "psplib" if suffix == ".sm" else "patterson")
        kinds = tuple(f"R{n + 1}" for n in range(instance.num_resources))
        links: list[list[Link]] = [[] for _ in instance.activities]
        for number, activity in enumerate(instance.activities, 1):
            for successor in activity.successors:
                links[successor].append(Link(str(number)))
        jobs = [
            Work(
                str(n + 1),
                a.modes[0].duration,
                {k: v for k, v in zip(kinds, a.modes[0].demands, strict=True) if v},
                links=tuple(links[n]),
            )
            for n, a in enumerate(instance.activities)
        ]
        return Plan(tuple(jobs), kinds, "predecessors", str(path))
    rows = list(csv.DictReader(read_text(path).splitlines()))
    shape: Shape = (
        "arcs" if "from" in rows[0] else "matrix" if "start" in rows[0] else "predecessors"
    )
    works = [
        Work(
            row.get("id") or f"{row['from']}-{row['to']}",
            int(row["duration"]),
            {row.get("resource") or DEFAULT_RESOURCE: int(row["rate"])}
            if int(row["rate"] or 0)
            else {},
            row.get("name", ""),
            tuple(map(Link, row.get("predecessors", "").replace(",", " ").split())),
            (row["from"], row["to"]) if shape == "arcs" else None,
            (int(row["start"]), int(row["reserve"])) if shape == "matrix" else None,
            line,
        )
        for line, row in enumerate(rows, 2)
    ]
    kinds = tuple(dict.fromkeys(kind for work in works for kind in work.rates))
    return Plan(tuple(works), kinds or (DEFAULT_RESOURCE,), shape, str(path))
