import re
from pathlib import Path

import pytest

import minsk1
from minsk1 import InputError, Plan, Work
from minsk1.files.bundled import bundled
from minsk1.planning.result import Conflict

ENGINES = pytest.mark.parametrize("engine", ["machine", "reference"])


def matrix(*rows):
    """Each row is a start, a reserve, a duration and the rates."""
    works = tuple(
        Work(f"w{place}", duration, rates, window=(start, reserve))
        for place, (start, reserve, duration, rates) in enumerate(rows)
    )
    kinds = tuple(dict.fromkeys(kind for work in works for kind in work.rates))
    return Plan(works, kinds, "matrix", "plan.csv")


@ENGINES
def test_kinds_that_agree_merge(engine):
    plan = matrix(
        (0, 0, 1, {"a": 2}), (0, 1, 1, {"a": 2}), (0, 1, 1, {"b": 3}), (0, 1, 0, {"b": 3})
    )
    result = minsk1.level(plan, engine=engine)
    assert result.schedule == {"w0": 0, "w1": 1, "w2": 0, "w3": 0}
    assert [kind.profile_after for kind in result.resources] == [(2, 2), (3, 0)]
    assert [kind.mean for kind in result.resources] == [2, 1.5]


@ENGINES
def test_kinds_that_disagree_give_no_schedule(engine):
    result = minsk1.level(matrix((0, 0, 1, {"a": 2}), (0, 1, 1, {"a": 2, "b": 1})), engine=engine)
    assert result.schedule is None
    assert result.conflicts == (Conflict("w1", {"a": 1, "b": 0}),)


@pytest.mark.parametrize("works", [1500, 3000])
def test_thousands_of_works_run_while_each_kind_fits(works):
    plan = matrix(*[(place // 40, 1, 1, {f"k{place % 5}": 1}) for place in range(works)])
    on_machine, by_reference = (minsk1.level(plan, engine=e) for e in ("machine", "reference"))
    assert len(on_machine.schedule) == works
    assert on_machine.schedule == by_reference.schedule


def test_a_771st_work_is_refused_by_the_machine_alone():
    plan = matrix(*[(0, 0, 1, {"crew": 1})] * 771)
    with pytest.raises(InputError, match="plan.csv: resource crew: .*771 works"):
        minsk1.level(plan)
    assert minsk1.level(plan, engine="reference").resources[0].peaks == (771,)


def test_an_unknown_resource_is_answered_with_the_known_ones():
    with pytest.raises(InputError, match="no resource 'c'; the plan has a, b"):
        minsk1.level(matrix((0, 0, 1, {"a": 2, "b": 1})), resource="c")


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[1] / "docs/api.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert examples
    (tmp_path / "bridge.csv").write_bytes(bundled("bridge.csv").read_bytes())
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in examples:
        exec(example, names)
        promised = re.findall(r"print\(.*  # (.*)", example)
        assert capsys.readouterr().out.splitlines() == promised


def test_every_public_name_can_be_imported():
    assert [getattr(minsk1, name).__name__ for name in minsk1.__all__] == minsk1.__all__


@pytest.mark.parametrize("name", ["leveling.asm", "leveling.oct"])
def test_a_program_is_not_taken_for_a_plan(name):
    with pytest.raises(InputError, match="is a program, not a plan; `minsk1 run`"):
        minsk1.load_plan(bundled(name))


def test_effort_is_not_leveled_as_a_head_count(tmp_path):
    plan = tmp_path / "effort.csv"
    plan.write_text("id,duration,predecessors,Labor Hours\na,2,,16\n")
    with pytest.raises(minsk1.InputError, match="Labor Hours"):
        minsk1.level(plan)
