"""Small plans in each format, and the way the reader tests open them."""

import io

import openpyxl

from minsk1.formats.plans import ReadOptions, read_plan

ARCS = "from,to,duration,rate\n1,2,3,4\n1,3,12,0\n2,3,1,2\n"
ARC_WORKS = [("1-2", 3, {"R1": 4}), ("1-3", 12, {}), ("2-3", 1, {"R1": 2})]
LINKED = "id,duration,rate,predecessors\n"

PSPLIB = """\
********
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
********
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
--------
  1      1     0       0    0
  2      1     5       3    0
  3      1     2       1    7
  4      1     0       0    0
********
RESOURCEAVAILABILITIES:
  R 1  R 2
    9    9
********
"""
PATTERSON = "4 2\n9 9\n\n0 0 0 2 2\n 3\n5 3 0 1 4\n2 1 7 1 4\n0 0 0 0\n"


class Reader:
    """Saves content as a file, reads it as a plan, and keeps the notes."""

    def __init__(self, folder):
        self.folder = folder
        self.notes = []

    def __call__(self, content, name="plan.csv", **options):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        self.notes.clear()
        return read_plan(path, ReadOptions(note=self.notes.append, **options))

    def noted(self, text):
        return any(text in note for note in self.notes)


def outline(plan):
    return [(work.id, work.duration, dict(work.rates)) for work in plan.works]


def links(plan):
    """Of the last work."""
    return [(link.predecessor, link.kind, link.lag) for link in plan.works[-1].links]


def workbook(sheets, change=None):
    """The bytes of an .xlsx with these rows on each sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
