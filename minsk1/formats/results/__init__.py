"""Writes a leveled plan to a file whose suffix says what it is to be."""

from collections.abc import Iterable
from pathlib import Path

from minsk1.errors import InputError
from minsk1.files.writing import PathLike, check_output, write_file
from minsk1.planning.result import Result

SUFFIXES = (".csv", ".xlsx", ".svg", ".png", ".pdf", ".html")


def check_result_path(path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    """Refuse a file that `write_result` could not write; call it before a long run."""
    check_output(path, inputs)
    if _suffix(path) not in SUFFIXES:
        known = ", ".join(SUFFIXES)
        raise InputError(f"the name must end in one of {known}, which says what to write", path)


def shows_every_pass(path: PathLike) -> bool:
    """Whether the file has a use for the passes between the first and the last."""
    return _suffix(path) == ".html"


def write_result(result: Result, path: PathLike) -> None:
    """Write a schedule (.csv, .xlsx), a figure (.svg, .png, .pdf) or a report (.html)."""
    inputs = [result.analysis.plan.source]
    check_result_path(path, inputs)
    write_file(path, _render(result, _suffix(path)), inputs)


def _suffix(path: PathLike) -> str:
    return Path(path).suffix.lower()


def _render(result: Result, suffix: str) -> str | bytes:
    # Each writer is imported when asked for: Matplotlib and openpyxl are slow to load.
    if suffix == ".csv":
        from minsk1.formats.results.schedule import schedule_csv

        return schedule_csv(result)
    if suffix == ".xlsx":
        from minsk1.formats.results.workbook import schedule_workbook

        return schedule_workbook(result)
    if suffix == ".html":
        from minsk1.formats.results.report import report_page

        return report_page(result)
    from minsk1.formats.results.figure import render_figure

    return render_figure(result, suffix.removeprefix("."))
