"""Reads the formats of the published test sets: PSPLIB (.sm) and Patterson (.rcp).

psplib does the parsing. It trusts its input and names no lines, so the numbers are checked here.
"""

import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import psplib

from minsk1.formats.plans.numerals import Amount, check_whole
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.table import MAX_CELLS, MAX_LINES
from minsk1.limits import MAX_LINKS, MAX_RESOURCES, MAX_WORKS
from minsk1.planning.model import DEFAULT_RESOURCE, Link, Plan, Work
from minsk1.planning.validation import check_count, check_plan, quoted

_SECTIONS = ("PRECEDENCE RELATIONS", "REQUESTS/DURATIONS", "AVAILABILITIES")


class _Line(NamedTuple):
    number: int
    text: str


def read_psplib(text: str, source: Source) -> Plan:
    """A single-mode PSPLIB instance. Its availabilities play no part in leveling."""
    lines = _lines(text.upper(), source)
    links_at, modes_at, supply_at = _sections(lines, source)
    jobs, modes = lines[links_at + 2 : modes_at - 1], lines[modes_at + 3 : supply_at - 1]
    check_count(len(jobs), MAX_WORKS, "works", source.file)
    if len(lines) < supply_at + 3:
        raise source.error("ends before the resource availabilities", lines[-1].number)
    kinds = len(_numbers(lines[supply_at + 2], source))
    for job, line in enumerate(jobs, 1):
        numbers = _numbers(line, source)
        if len(numbers) < 3 or numbers[0] != job or numbers[2] != len(numbers) - 3:
            cause = f"expected job {job}, its modes, a count of successors and that many of them"
            raise source.error(cause, line.number)
        if numbers[1] != 1:
            cause = f"job {job} has {numbers[1]} modes; only single-mode instances can be leveled"
            raise source.error(cause, line.number)
        _check_successors(job, numbers[3:], len(jobs), line.number, source)
    for job, line in enumerate(modes, 1):
        numbers = _numbers(line, source)
        if len(numbers) != 3 + kinds or numbers[0] != job:
            cause = f"expected job {job}, its mode, its duration and {kinds} requests"
            raise source.error(cause, line.number)
    if len(modes) != len(jobs):
        cause = f"there are durations for {len(modes)} jobs, and successors for {len(jobs)}"
        raise source.error(cause, lines[modes_at].number)
    instance = _parse(psplib.parse_psplib, lines, "PSPLIB", source)
    return _plan(instance, [line.number for line in modes], source)


def read_patterson(text: str, source: Source) -> Plan:
    """A Patterson instance, where a job's numbers may run over several lines."""
    lines = _lines(text, source)
    sizes = _numbers(lines[0], source)
    if len(sizes) != 2:
        raise source.error("expected the numbers of jobs and of resources", lines[0].number)
    jobs, kinds = sizes
    check_count(jobs, MAX_WORKS, "works", source.file, lines[0].number)
    check_count(kinds, MAX_RESOURCES, "kinds of resource", source.file, lines[0].number)
    if kinds and (len(lines) < 2 or len(_numbers(lines[1], source)) != kinds):
        raise source.error(f"expected {kinds} resource availabilities", lines[:2][-1].number)
    values: list[int] = []
    places: list[int] = []
    for line in lines[2 if kinds else 1 :]:
        values += _numbers(line, source)
        places += [line.number] * (len(values) - len(places))
    starts = []
    at = 0
    for job in range(1, jobs + 1):
        first = at + kinds + 2  # of its successors
        if first > len(values) or first + values[first - 1] > len(values):
            raise source.error(f"ends within job {job} of {jobs}", lines[-1].number)
        starts.append(places[at])
        at = first + values[first - 1]
        _check_successors(job, values[first:at], jobs, starts[-1], source)
    if at < len(values):
        raise source.error(f"numbers are left over after the last job, {jobs}", places[at])
    return _plan(_parse(psplib.parse_patterson, lines, "Patterson", source), starts, source)


def _lines(text: str, source: Source) -> list[_Line]:
    check_count(text.count("\n"), MAX_LINES, "lines", source.file)
    check_count(len(text.split(maxsplit=MAX_CELLS)), MAX_CELLS, "numbers", source.file)
    lines = (_Line(n, " ".join(line.split())) for n, line in enumerate(text.split("\n"), 1))
    return [line for line in lines if line.text]


def _sections(lines: Sequence[_Line], source: Source) -> list[int]:
    places: list[int] = []
    for title in _SECTIONS:
        place = next((n for n, line in enumerate(lines) if title in line.text), None)
        if place is None or (places and place < places[-1] + 3):
            cause = f"is not a whole PSPLIB file: the section {title} is missing or out of place"
            raise source.error(cause)
        places.append(place)
    return places


def _numbers(line: _Line, source: Source) -> list[int]:
    words = line.text.split()
    for word in words:
        if not re.fullmatch(r"[0-9]{1,15}", word):
            raise source.error(f"{quoted(word)} is not a whole number from 0 up", line.number)
    return [int(word) for word in words]


def _check_successors(
    job: int, successors: list[int], jobs: int, line: int, source: Source
) -> None:
    for successor in successors:
        if not 1 <= successor <= jobs:
            cause = f"job {job} has the successor {successor}, but the jobs are 1 to {jobs}"
            raise source.error(cause, line)


def _parse(parser: Callable[[Path], Any], lines: Sequence[_Line], name: str, source: Source) -> Any:
    # psplib opens a path itself, in the locale's encoding, so it gets a plain copy.
    try:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "instance")
            copy.write_bytes("\n".join(line.text for line in lines).encode("ascii", "replace"))
            return parser(copy)
    except (ValueError, IndexError) as error:
        raise source.error(f"is not a readable {name} file: its resources do not match") from error
    except OSError as error:
        raise source.error(f"cannot be copied to a temporary folder: {error.strerror}") from error


def _plan(instance: Any, lines: Sequence[int], source: Source) -> Plan:
    jobs = instance.activities
    if not jobs:
        raise source.error("there are no jobs")
    check_count(sum(len(job.successors) for job in jobs), MAX_LINKS, "links", source.file)
    renewable = [n for n, resource in enumerate(instance.resources) if resource.renewable]
    if len(renewable) < len(instance.resources):
        source.note("non-renewable resources have no profile in time, and are left out")
    kinds = {f"R{number}": column for number, column in enumerate(renewable, 1)}
    links: list[list[Link]] = [[] for _ in jobs]
    for number, job in enumerate(jobs, 1):
        for successor in job.successors:
            links[successor].append(Link(str(number)))
    modes = [job.modes[0] for job in jobs]
    durations = _scaled([mode.duration for mode in modes], "duration", lines, source)
    rates = {
        kind: _scaled([mode.demands[column] for mode in modes], "rate", lines, source)
        for kind, column in kinds.items()
    }
    works = tuple(
        Work(
            str(n + 1),
            durations[n],
            {kind: rates[kind][n] for kind in kinds if rates[kind][n]},
            links=tuple(links[n]),
            line=lines[n],
        )
        for n in range(len(jobs))
    )
    plan = Plan(works, tuple(kinds) or (DEFAULT_RESOURCE,), "predecessors", source.file)
    check_plan(plan)
    return plan


def _scaled(values: list[int], what: str, lines: Sequence[int], source: Source) -> list[int]:
    options = source.options
    kind, scale = ("rate", options.rate_scale) if what == "rate" else ("time", options.time_scale)
    if scale == 1:
        return values
    amounts = (Amount(v, "", str(v), what, line) for v, line in zip(values, lines, strict=True))
    check_whole(((amount, amount.value * scale) for amount in amounts), kind, source)
    return [int(value * scale) for value in values]
