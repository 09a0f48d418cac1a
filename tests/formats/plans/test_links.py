import pytest

from minsk1.planning.analysis import analyse
from tests.formats.plans.samples import links, outline

IDS = ["1", "2", "3", "20", "1-2", "glass", "bo", "Dig hole", "A"]


def table(cell):
    rows = [f'"{id}";4;1;' for id in IDS]
    return "\n".join(["id;duration;rate;predecessors", *rows, f'last;1;1;"{cell}"'])


def plain(*ids):
    return [(id, "FS", 0) for id in ids]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *((nothing, []) for nothing in ["", "-", "—", "none", "нет", "0", "[]"]),
        *((both, plain("1", "2")) for both in ["1,2", "1; 2", "1 2", "1\n2", "1 and 2", "1/2"]),
        ("['1', '2']", plain("1", "2")),
        ("1,1,1FS,", plain("1")),
        ("2.0", plain("2")),
        ("2,0", plain("2")),
        ("1-2", plain("1-2")),
        ("\N{CYRILLIC CAPITAL LETTER A}", plain("A")),
        ("glass, Dig hole", plain("glass", "Dig hole")),
        ("Dig hole A", plain("Dig hole", "A")),
        ("2FS+2 days", [("2", "FS", 2)]),
        ("1SS", [("1", "SS", 0)]),
        ("1ff-3d;2 SF + 1 day", [("1", "FF", -3), ("2", "SF", 1)]),
        ("1SS+2,3FF", [("1", "SS", 2), ("3", "FF", 0)]),
        ("1SS 2FF+1", [("1", "SS", 0), ("2", "FF", 1)]),
        ("1-2SS−1", [("1-2", "SS", -1)]),
        ("glassSS", [("glass", "SS", 0)]),
        ("A+5", [("A", "FS", 5)]),
        ("3-1 day", [("3", "FS", -1)]),
        ("A (SS+2), 1: FF 3", [("A", "SS", 2), ("1", "FF", 3)]),
        ("1SS+50%", [("1", "SS", 2)]),
        ("1ОН+2 дней;2НН", [("1", "FS", 2), ("2", "SS", 0)]),
        ("1ОО-1 день;2но+3,0 д", [("1", "FF", -1), ("2", "SF", 3)]),
    ],
)
def test_links_as_they_are_written(read, cell, expected):
    assert links(read(table(cell))) == expected


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("glas", 'line 11: work "last" has an unknown predecessor "glas"; did you mean "glass"?'),
        ("1, 7FS+2", 'unknown predecessor "7"'),
        ("1 7", 'unknown predecessor "7"'),
        ("boss", 'unknown predecessor "boss"'),
        ("1-3", "write a list as 1,2,3"),
        ("1+3", "write a list as 1,2,3"),
        ("1FS+2 parsecs", "is not an id or a clear link"),
        ("2-Jan", "looks like a date"),
        ("01.фев", "looks like a date"),
        ("1FS+1,5 дней", "--time-scale 2"),
    ],
)
def test_a_doubtful_link_is_refused(refusal, cell, message):
    assert message in refusal(table(cell))


def test_a_comma_after_a_lag_is_a_list_unless_it_is_said_to_be_decimal(read):
    assert links(read(table("1SS+1,2"))) == [("1", "SS", 1), ("2", "FS", 0)]
    assert read.noted("--decimal comma")
    assert links(read(table("1SS+1,2"), decimal="comma", time_scale=5)) == [("1", "SS", 6)]


def test_another_case_or_a_name_is_accepted_with_a_note(read):
    plan = read("id,name,duration,predecessors\nA,,1,\n2,Pour,1,\n3,,1,a;pour\n")
    assert links(plan) == plain("A", "2")
    assert read.noted('"a" is read as the work "A"')


def test_an_id_that_is_also_a_list_is_refused(read, refusal):
    text = 'id;duration;predecessors\n1;1;\n2;1;\n1,2;1;\n3;1;"{}"\n'
    assert "both one id and a list" in refusal(text.format("1,2"))
    assert links(read(text.format("1,2;"))) == plain("1,2")


def test_successors_are_links_too(read):
    assert links(read("id,duration,successors\na,2,cSS+1\nb,1,c\nc,1,\n")) == [
        ("a", "SS", 1),
        ("b", "FS", 0),
    ]


PROJECT = """\
ID,Active,Task Mode,Name,Duration,Start,Finish,Predecessors,Outline Level,Resource Names,Work
1,Yes,Auto,Site,5 days,Mon 3/2/26,Fri 3/6/26,,1,,80 hrs
2,Yes,Auto,Dig,2 days,Mon 3/2/26,Tue 3/3/26,,2,"Digger[300%],Crane",48 hrs
3,Yes,Auto,Drain,3 days?,Wed 3/4/26,Fri 3/6/26,2,2,Digger,24 hrs
4,Yes,Auto,House,1 day,Tue 3/10/26,Tue 3/10/26,1FS+1 day,1,,8 hrs
5,Yes,Auto,Walls,1 day,Tue 3/10/26,Tue 3/10/26,,2,Crane[2],8 hrs
"""
RUSSIAN_PROJECT = """\
Ид.;Название;Длительность;Начало;Окончание;Предшественники;Уровень_структуры;Названия ресурсов
1;Площадка;5 дней;Пн 02.03.26;Пт 06.03.26;;1;
2;Котлован;2 дней;Пн 02.03.26;Вт 03.03.26;;2;"Digger[300%];Crane"
3;Дренаж;3 дней?;Ср 04.03.26;Пт 06.03.26;2;2;Digger
4;Дом;1 день;Вт 10.03.26;Вт 10.03.26;1ОН+1 день;1;
5;Стены;1 день;Вт 10.03.26;Вт 10.03.26;;2;Crane[200%]
"""


@pytest.mark.parametrize("export", [PROJECT.encode(), RUSSIAN_PROJECT.encode("cp1251")], ids=len)
def test_a_microsoft_project_export_with_summary_tasks(read, export):
    plan = read(export)
    assert outline(plan) == [
        ("2", 2, {"Digger": 3, "Crane": 1}),
        ("3", 3, {"Digger": 1}),
        ("5", 1, {"Crane": 2}),
    ]
    assert [timed.early_start for timed in analyse(plan).works] == [0, 2, 6]
    assert read.noted("summary tasks are left out")


def test_what_a_summary_task_cannot_pass_on_is_refused(refusal):
    assert "line 5: a SS link with a summary" in refusal(PROJECT.replace("1FS+", "1SS+"))
    assert 'line 2: the summary task "1" uses' in refusal(PROJECT.replace(",,80", ",Crane,80"))
