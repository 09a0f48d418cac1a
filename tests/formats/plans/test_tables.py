"""Tables as people and their tools write them, each with the outcome that was worked out for it.

In `tables/`, a case begins `== title => outcome`, and any reading option follows another `=>`.
The outcome is the critical time and each kind's peak before leveling, or `refused:` and words
of the message. The tables are model-written.
"""

import re
from pathlib import Path

import pytest

from minsk1.errors import InputError
from minsk1.planning.analysis import analyse

CASES = {
    f"{file.stem}: {title}": (text, *rest)
    for file in sorted(Path(__file__).with_name("tables").iterdir())
    for head, text in re.findall(r"(?ms)^== (.*?)\n(.*?)(?=^== |\Z)", file.read_text("utf-8"))
    for title, *rest in [head.split(" => ")]
}


def outcome(read, content, option=""):
    name, _, value = option.partition("=")
    options = {name: {"columns": str.split, "sheet": str}.get(name, int)(value)} if option else {}
    try:
        analysis = analyse(read(content, needs_rates=True, **options))
    except InputError as error:
        return f"refused: {error}"
    peaks = [
        max(
            sum(
                timed.work.rates.get(kind, 0)
                for timed in analysis.works
                if 0 <= time - timed.early_start < timed.work.duration
            )
            for time in range(analysis.critical_time + 1)
        )
        for kind in analysis.plan.resources
    ]
    return f"{analysis.critical_time} {peaks}"


def agrees(found, expected):
    refusal, _, words = expected.partition(": ")
    return found.startswith(refusal) and words in found if words else found == expected


@pytest.mark.parametrize("title", CASES)
def test_a_table_is_read_rightly_or_refused_by_name(read, title):
    text, expected, *option = CASES[title]
    found = outcome(read, text, *option)
    assert agrees(found, expected), found


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("rates: Chinese effort", "gbk"),
        ("rates: Polish effort", "cp1250"),
        ("links: Japanese", "cp932"),
    ],
)
def test_known_headers_tell_the_code_page(read, title, encoding):
    text, expected = CASES[title]
    assert agrees(outcome(read, text.encode(encoding)), expected)


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r", "cp1251"])
def test_names_that_spell_a_header_in_another_code_page_do_not(read, encoding):
    names = ["Котлован", "стены кровля", "Окна", "полы отделка", "Фундамент Окна", "т н"]
    rows = (f"{n},{name},2,1,\n" for n, name in enumerate(names, 1))
    plan = read("".join(["id,name,duration,rate,predecessors\n", *rows]).encode(encoding))
    assert [work.name for work in plan.works] == names
