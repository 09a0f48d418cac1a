"""Writes a leveled plan to a file whose suffix says what it is to be."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from minsk1.errors import InputError
from minsk1.files.writing import PathLike, check_output, write_file, writing
from minsk1.formats.results.readouts import Readouts
from minsk1.formats.results.schedule import tables_csv
from minsk1.formats.results.tables import Tables, result_tables
from minsk1.planning.result import Result

TABLE_SUFFIXES = (".csv", ".xlsx")
SUFFIXES = (*TABLE_SUFFIXES, ".svg", ".png", ".pdf", ".html")


def check_result_path(path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    """Refuse a file that `write_result` could not write; call it before a long run."""
    check_output(path, inputs)
    if _suffix(path) not in SUFFIXES:
        known = ", ".join(SUFFIXES)
        raise InputError(f"the name must end in one of {known}, which says what to write", path)


def write_result(
    result: Result,
    path: PathLike,
    explain: Callable[[Result], Mapping[str, Readouts]] | None = None,
) -> None:
    """Write a schedule (.csv, .xlsx), a figure (.svg, .png, .pdf) or a report (.html).

    A report asks `explain` for each kind's reasons, as `minsk1.write_result` has it do.
    """
    inputs = [result.analysis.plan.source]
    check_result_path(path, inputs)
    # Each writer is imported when asked for: Matplotlib and openpyxl are slow to load.
    if _suffix(path) in TABLE_SUFFIXES:
        write_tables(result_tables(result), path)
    elif _suffix(path) == ".html":
        from minsk1.formats.results.report import report_page

        write_file(path, report_page(result, explain(result) if explain else None), inputs)
    else:
        from minsk1.formats.results.figure import render_figure

        write_file(path, render_figure(result, _suffix(path).removeprefix(".")), inputs)


def write_tables(tables: Tables, path: PathLike) -> None:
    """Write all the tables as .xlsx, or the schedule as CSV."""
    if _suffix(path) == ".xlsx":
        from minsk1.formats.results.workbook import tables_workbook

        with writing(path):
            content = tables_workbook(tables)
    else:
        content = tables_csv(tables)
    write_file(path, content, [tables.analysis.plan.source])


def _suffix(path: PathLike) -> str:
    return Path(path).suffix.lower()
