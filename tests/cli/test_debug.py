import io

import pytest

from minsk1.files.bundled import bundled


@pytest.fixture
def typed(monkeypatch):
    """Puts bytes on standard input."""
    return lambda data: monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))


@pytest.fixture
def debug(cli, tmp_path):
    def run(commands, *arguments):
        script = tmp_path / "commands.txt"
        script.write_text(commands)
        return cli("debug", *arguments, "--script", script)

    return run


def paper_of(outcome):
    assert outcome.status == 0, outcome.err
    return [line[7:] for line in outcome.out.splitlines() if line.startswith("paper|")]


def test_without_a_file_it_levels_the_small_plan(cli, debug):
    printed = cli("level", bundled("bridge.csv"), "--paper").out.splitlines()
    assert paper_of(debug("continue")) == printed


def test_keys_choose_the_printout_from_the_flag_or_the_command(cli, debug):
    flags = ["--paper", "--print", "all", "--starts", "none"]
    printed = cli("level", bundled("bridge.csv"), *flags).out.splitlines()
    assert paper_of(debug("reset\ncontinue", "--keys", "2,3")) == printed
    assert paper_of(debug("keys 2,3\ncontinue")) == printed


def test_a_packed_image_and_a_snapshot_get_the_labels_and_the_front(cli, debug, tmp_path):
    image, saved = tmp_path / "run.oct", tmp_path / "run.saved"
    cli("pack", bundled("bridge.csv"), "-o", image)
    first = debug(f"until shift\nsave {saved}\nfront", image)
    assert "(shift)" in first.out
    again = debug("front", saved)
    assert len(again.out.splitlines()) > 3
    assert first.out.endswith(again.out)


def test_until_goes_to_the_same_moments_both_ways(debug):
    for event in ("time", "shift", "pass"):
        out = debug(f"until {event}\n" * 3 + f"reverse-until {event}\n" * 2).out
        moments = [line for line in out.splitlines() if line.startswith("After")]
        assert len(set(moments)) == 3
        assert moments == moments[::-1]


def test_a_breakpoint_can_wait_for_one_work(debug):
    rows = debug("break shift if N == 9\ncontinue\nfront").out.splitlines()
    assert [row.split()[0] for row in rows if row.startswith(">")] == [">9"]


def test_a_plan_of_several_resources_needs_one_chosen(debug, tmp_path):
    plan = tmp_path / "two.csv"
    plan.write_text("id,duration,rate,predecessors,resource\na,2,3,,cranes\nb,4,5,,crews\n")
    refused = debug("quit", plan)
    assert (refused.status, "--resource" in refused.err) == (2, True)
    assert "N=2 t=4 v=5  b" in debug("examine DECK+1", plan, "--resource", "crews").out


def test_a_script_stops_at_a_bad_line_and_names_it(debug):
    outcome = debug("# sum\nstep\n\nexamin total\nstpe\ncontinue", bundled("first-sum.asm"))
    assert outcome.status == 2
    assert "commands.txt, line 5: there is no command 'stpe'; did you mean step?" in outcome.err
    assert outcome.out.endswith("+000000000005  5.\n")


def test_a_script_ends_at_quit_and_can_be_echoed(debug):
    outcome = debug("keys\nquit\nnonsense", "--echo")
    assert outcome == (0, "(minsk1) keys\nkeys none\n(minsk1) quit\n", "")


def test_a_script_may_come_from_standard_input_in_any_encoding(cli, typed):
    typed("step 2 ; шаг\r\nexamine total\r\n".encode("utf-16"))
    assert cli("debug", bundled("first-sum.asm"), "--script", "-").out.endswith(" 12.\n")


def test_the_plain_prompt_goes_on_after_a_mistake(cli, typed):
    typed(b"step\nstpe\n\xff\xfe\n\nstep\nexamine total")
    outcome = cli("debug", bundled("first-sum.asm"))
    assert outcome.status == 0
    assert "did you mean step?" in outcome.err
    assert outcome.out.count("After") == 2
    assert outcome.out.endswith(" 12.\n")


def test_save_spares_the_program_and_the_script(debug, tmp_path):
    source = tmp_path / "mine.asm"
    source.write_text("halt\n")
    for target in (source, tmp_path / "commands.txt"):
        outcome = debug(f"save {target}", source)
        assert (outcome.status, "is an input" in outcome.err) == (2, True)
    assert source.read_text() == "halt\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.asm"], "no such file"),
        (["missing.snap"], "no such file"),
        (["--script", "missing.txt"], "no such file"),
        (["--keys", "7"], "no key '7'"),
        (["-"], "standard input"),
        ([bundled("first-sum.asm"), "--resource", "R1"], "not a plan"),
    ],
)
def test_bad_usage(cli, arguments, cause):
    outcome = cli("debug", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


@pytest.mark.parametrize("name", ["image", "image.txt"])
def test_a_program_is_known_by_its_content(cli, debug, tmp_path, name):
    file = tmp_path / name
    file.write_text(cli("pack", bundled("bridge.csv")).out)
    assert "N=5 t=2 v=4  2-5 East approach" in debug("examine DECK+4", file).out
    file.write_text("nop\nhalt\n")
    assert "halt at 0051" in debug("run", file).out
    file.write_text("@0050\n+12\n")
    assert f"{name}, line 2" in debug("run", file).err
    file.write_text(bundled("bridge.csv").read_text())
    assert "East approach" in debug("examine DECK+4", file).out


def test_a_snapshot_keeps_the_works_names(debug, tmp_path):
    first = debug(f"save {tmp_path / 'run.snap'}\nwhy East approach")
    assert first.out.endswith(debug("why 2-5", tmp_path / "run.snap").out)


def test_a_sources_warnings_are_shown_on_opening(debug, tmp_path):
    (tmp_path / "slip.asm").write_text("jzero done\ndone: halt\n")
    assert "slip.asm, line 1: warning" in debug("quit", tmp_path / "slip.asm").err
    assert debug("quit", bundled("first-sum.asm")).err == ""


def test_a_packed_image_keeps_the_names_through_a_pipe(cli, debug, typed):
    typed(cli("pack", bundled("bridge.csv")).out.encode())
    assert "East approach starts at time 9" in debug("why east", "-").out
