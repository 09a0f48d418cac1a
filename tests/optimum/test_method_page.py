"""The worked example of docs/method.md is what the code gives."""

import re
from pathlib import Path

import pytest

from minsk1.api import level

PAGE = (Path(__file__).parents[2] / "docs" / "method.md").read_text("utf-8")


def block(language):
    return re.search(f"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


@pytest.fixture(autouse=True)
def shed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shed.csv").write_text(block("csv"))


def test_the_reserves_and_the_passes():
    result = level("shed.csv", engine="reference", every_pass=True)
    for timed in result.analysis.works:
        work = timed.work
        reserves = timed.total_reserve, timed.reserve, timed.free_reserve
        row = work.id, timed.early_start, work.duration, work.rates["R1"], *reserves
        assert f"| {' | '.join(map(str, row))} |" in PAGE
    for each in result.resources[0].passes:
        shifts = ", ".join(f"{id} at {start}" for id, start in each.shifted.items())
        assert f"| {' '.join(map(str, each.profile))} | {max(each.profile)} | {shifts}" in PAGE


def test_the_comparison(cli):
    pytest.importorskip("ortools")
    assert block("console") == "$ minsk1 compare shed.csv\n" + cli("compare", "shed.csv").out


def test_the_python_example(capsys):
    pytest.importorskip("ortools")
    exec(block("python"), {})
    assert capsys.readouterr().out.startswith("4 True {'A': 0, 'B': 2, ")
