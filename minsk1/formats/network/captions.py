"""What is said of a work when it is pointed at."""

from minsk1.formats.network.marks import Group, Mark
from minsk1.formats.results.shapes import work_label
from minsk1.planning.model import TimedWork


def work_group(timed: TimedWork, marks: list[Mark]) -> Group:
    work, start, total = timed.work, timed.early_start, timed.total_reserve
    facts = [f"duration {work.duration:,}", f"early start {start:,}"]
    if total is not None:
        facts += [f"late start {start + total:,}", f"total reserve {total:,}"]
    facts.append("critical" if total == 0 else f"P {timed.reserve:,}")
    title = f"{work_label(work, 200)}: {', '.join(facts)}"
    return Group("work critical" if total == 0 else "work", marks, title, work.id)
