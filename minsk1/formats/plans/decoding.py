"""Turns a plan's bytes into text. A known header tells a code page better than any statistics."""

import re

from minsk1.files.reading import decode, is_in_code_page
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.vocabulary import meaning

_FOREIGN_PAGES = ("windows-1250", "windows-1254", "gb18030", "cp932", "cp949")
_SAMPLE = 2000


def plan_text(data: bytes, source: Source) -> str:
    encoding = source.options.encoding
    if not encoding and is_in_code_page(data):
        from minsk1.files.code_pages import likely_readings

        likely = [reading.encoding for reading in likely_readings(data)]
        pages = dict.fromkeys([*likely, "windows-1251", *_FOREIGN_PAGES])
        known = {page: _known_words(data[:_SAMPLE].decode(page, "replace")) for page in pages}
        best = max(known, key=lambda page: len(known[page]))
        if len(known[best]) > len(known[likely[0]]) and likely[0] != "utf-8":
            source.note(f'read as {best} ("{known[best][0]}"); --encoding names another')
            encoding = best
    return decode(data, encoding, source.file, note=source.options.note)


def _known_words(text: str) -> list[str]:
    cells = (cell.strip(' "') for cell in re.split("[,;\t\r\n|]|  ", text))
    return [cell for cell in cells if len(cell) > 1 and not cell.isascii() and meaning(cell).role]
