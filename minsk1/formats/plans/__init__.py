"""Reads a plan from a table, a PSPLIB file or a Patterson file.

Every table goes one way. `delimited`, `aligned` or `workbook` gives rows of text; `heading` finds
the header; `columns` gives each column its role; `rows` picks the works; `works` builds the plan.
"""

from pathlib import Path

from minsk1.formats.plans.options import ReadOptions
from minsk1.formats.plans.source import Source
from minsk1.planning.model import Plan
from minsk1.reading import PathLike, decode, read_bytes, source_name

__all__ = ["ReadOptions", "read_plan"]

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
    source = Source(source_name(path), options or ReadOptions())
    data = read_bytes(path)
    for mark, kind in _FOREIGN.items():
        if data.startswith(mark):
            raise source.error(f"is {kind}; save the plan's table as .xlsx or CSV")
    # Each reader is imported when needed, as commands load this package to declare their flags.
    if data.startswith(_ZIP):
        from minsk1.formats.plans.workbook import read_workbook
        from minsk1.formats.plans.works import plan_from_table

        return plan_from_table(read_workbook(data, source), source)
    text = decode(data, source.options.encoding, source.file, note=source.options.note)
    if not text.strip():
        raise source.error("is empty")
    return _read_text(text, Path(path).suffix.lower(), source)


def _read_text(text: str, suffix: str, source: Source) -> Plan:
    if suffix in (".sm", ".mm", ".rcp") or "\nPRECEDENCE RELATIONS:" in text[:5000]:
        from minsk1.formats.plans.published import read_patterson, read_psplib

        return read_patterson(text, source) if suffix == ".rcp" else read_psplib(text, source)
    from minsk1.formats.plans.delimited import read_text_table
    from minsk1.formats.plans.works import plan_from_table

    return plan_from_table(read_text_table(text, source), source)
