"""Damaged files give a sound plan or an InputError, never another exception.

MINSK1_FUZZ_ROUNDS sets how many damaged copies of each sample are tried.
"""

import io
import os
import random
import zipfile

import pytest

from minsk1.errors import InputError
from minsk1.planning.analysis import analyse, critical_path
from minsk1.planning.checker import check_schedule
from tests.formats.plans.samples import PATTERSON, PSPLIB, workbook
from tests.formats.plans.test_links import PROJECT, RUSSIAN_PROJECT, table
from tests.formats.plans.test_tables import CASES
from tests.formats.plans.test_text_tables import SAME_AS_CLEAN

ROUNDS = int(os.environ.get("MINSK1_FUZZ_ROUNDS", "120"))
SAMPLES = {
    "arcs.csv": [text.encode() for text in SAME_AS_CLEAN.values()],
    "links.csv": [
        PROJECT.encode(),
        RUSSIAN_PROJECT.encode("koi8-r"),
        table("1SS+2 days, Dig hole;2ОО-50%").encode(),
        "t_н\tP\tN\tt\tv\n0\t2\t1\t3\t4\n1\t0\t2\t1\t1\n".encode("utf-16"),
        b"id  name    t  R1  R2  successors\n1   Dig it  4  1       2\n2   Pour    2      3\n",
    ],
    "tables.csv": [text.encode() for text, *_ in CASES.values()],
    "plan.sm": [PSPLIB.encode()],
    "plan.rcp": [PATTERSON.encode()],
}
PIECES = [
    *(mark.encode() for mark in ",;\t\n\r\"'|-+.%[]()#= 01²٣ſİ\u2028"),
    *(word.encode() for word in ("SS", "НО", "days", "ч", "id", "rate", "sep=", "1e99", "Total")),
    *(b"\0", b"\xff", b"\xef\xbb\xbf", b"9" * 5000, b"  ", b"-1", b"1,000", b"resource"),
]


def damaged(data, generator):
    for _ in range(generator.randint(1, 3)):
        start = generator.randint(0, len(data))
        end = generator.choice([start, start, start + 1, start + 1, start + 8, len(data)])
        other = generator.randint(0, len(data))
        piece = generator.choice([b"", data[other : other + 12], *generator.sample(PIECES, 3)])
        data = data[:start] + piece + data[end:]
    return data


def is_refused(read, data, name):
    try:
        analysis = analyse(read(data, name))
    except InputError as error:
        assert error.file and len(error.cause) < 2000, data
        return True
    latest = {timed.work.id: timed.early_start + timed.reserve for timed in analysis.works}
    assert check_schedule(analysis, latest) == [], data
    assert set(critical_path(analysis)) <= set(latest), data
    return False


@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_text(read, name):
    generator = random.Random(name)
    files = (damaged(generator.choice(SAMPLES[name]), generator) for _ in range(ROUNDS))
    assert {is_refused(read, data, name) for data in files} == {True, False}


def test_damaged_workbooks(read):
    generator = random.Random(0)
    rows = [
        line.split(";")
        for line in RUSSIAN_PROJECT.replace("%];", "%],").replace('"', "").splitlines()
    ]
    whole = workbook({"Plan": rows})
    with zipfile.ZipFile(io.BytesIO(whole)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def damaged_inside():
        stream = io.BytesIO()
        victim = generator.choice([*parts, *["xl/worksheets/sheet1.xml"] * 5])
        with zipfile.ZipFile(stream, "w") as archive:
            for name, xml in parts.items():
                archive.writestr(name, damaged(xml, generator) if name == victim else xml)
        return stream.getvalue()

    files = (damaged_inside() if n % 4 else damaged(whole, generator) for n in range(ROUNDS // 3))
    assert {is_refused(read, data, "plan.xlsx") for data in files} == {True, False}
