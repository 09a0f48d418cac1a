"""Reads a plan from a table, a PSPLIB file or a Patterson file.

Every table goes one way. `delimited`, `aligned` or `workbook` gives rows of text; `heading` finds
the header; `columns` gives each column its role; `rows` picks the works; `works` builds the plan.
"""

from dataclasses import replace
from pathlib import Path

from minsk1.errors import InputError
from minsk1.files.reading import DoubtfulEncoding, decode, read_bytes, source_name
from minsk1.files.writing import PathLike
from minsk1.formats.plans.options import ReadOptions
from minsk1.formats.plans.source import Source
from minsk1.planning.model import Plan

__all__ = ["PLAN_SUFFIXES", "ReadOptions", "parse_plan", "read_plan"]

PLAN_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".sm", ".rcp", ".deck")

_ZIP = b"PK\x03\x04"
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an .xls, an .mpp or a workbook with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed with gzip",
    b"<?xml": "XML",
    b"{\\rtf": "rich text",
}


def read_plan(path: PathLike, options: ReadOptions | None = None) -> Plan:
    """The plan in a file, or in standard input for `-`. Raises InputError for a bad one."""
    return parse_plan(read_bytes(path), source_name(path), options)


def parse_plan(data: bytes, name: str, options: ReadOptions | None = None) -> Plan:
    """The plan in the bytes of a file of this name. No file is touched."""
    source = Source(name, options or ReadOptions())
    for mark, kind in _FOREIGN.items():
        if data.startswith(mark):
            raise source.error(f"is {kind}; save the plan's table as .xlsx or CSV")
    # Each reader is imported when needed, as commands load this package to declare their flags.
    if data.startswith(_ZIP):
        from minsk1.formats.plans.workbook import read_workbook
        from minsk1.formats.plans.works import plan_from_table

        return plan_from_table(read_workbook(data, source), source)
    suffix = Path(name).suffix.lower()
    try:
        return _read_text(data, suffix, source)
    except DoubtfulEncoding as doubt:
        return _read_every_way(data, suffix, source, doubt)


def _read_every_way(data: bytes, suffix: str, source: Source, doubt: DoubtfulEncoding) -> Plan:
    """A word or two cannot prove a code page, but only one may make sense of t_н or дн."""
    plans: dict[str, Plan] = {}
    errors: dict[str, InputError] = {}
    for encoding in doubt.encodings:
        quiet = replace(source.options, encoding=encoding, note=lambda note: None)
        try:
            plans[encoding] = _read_text(data, suffix, Source(source.file, quiet))
        except InputError as error:
            errors[str(error)] = error
    if not plans:
        raise errors.popitem()[1] if len(errors) == 1 else doubt
    encoding, plan = next(iter(plans.items()))
    if any(other != plan for other in plans.values()):
        raise doubt
    source.note(f"read as {encoding}, as no likely code page gives another plan")
    return _read_text(data, suffix, Source(source.file, replace(source.options, encoding=encoding)))


def _read_text(data: bytes, suffix: str, source: Source) -> Plan:
    text = decode(data, source.options.encoding, source.file, note=source.options.note)
    if not text.strip():
        raise source.error("is empty")
    if suffix in (".sm", ".mm", ".rcp") or "\nPRECEDENCE RELATIONS:" in text[:5000]:
        from minsk1.formats.plans.published import read_patterson, read_psplib

        return read_patterson(text, source) if suffix == ".rcp" else read_psplib(text, source)
    from minsk1.formats.plans.delimited import read_text_table
    from minsk1.formats.plans.works import plan_from_table

    return plan_from_table(read_text_table(text, source), source)
