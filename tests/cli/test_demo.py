import shlex
from dataclasses import replace

from minsk1.files.bundled import PROGRAMS
from minsk1.verify import harness


def test_the_demo_levels_checks_and_suggests_a_command_that_works(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, _ = cli("demo")
    assert status == 0
    for expected in ("peak 14 -> 7", "K*10^6    500000", "reference agree", str(PROGRAMS)):
        assert expected in out
    suggestion = next(line for line in out.splitlines() if "report.html" in line)
    assert cli(*shlex.split(suggestion)[1:]).status == 0
    assert "Drive piles" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_the_demo_fails_if_the_engines_disagree(cli, monkeypatch):
    right = harness.level_deck

    def without_its_last_pass(deck):
        result = right(deck)
        return replace(result, passes=result.passes[:-1])

    monkeypatch.setattr(harness, "level_deck", without_its_last_pass)
    status, out, err = cli("demo")
    assert status == 1
    assert "disagree" in err
    assert "Checked" not in out
