import shlex

from minsk1.bundled import PROGRAMS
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
    monkeypatch.setattr(harness, "level_deck", lambda deck: right(deck[:-1]))
    status, out, err = cli("demo")
    assert status == 1
    assert "disagree" in err
    assert "Checked" not in out
