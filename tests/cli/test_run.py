import io
import signal
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

GREETING = """
        jkey speak, done [4]
speak:  print 5000, text
        print 7400
done:   mov text, copy
        halt
text:   .text "ДА"
copy:   .word 0
"""
COUNTING = "add.a 53\nprint 7400\njump 50\n.word 1"


@pytest.fixture
def run(cli, tmp_path):
    def run_source(source, *flags):
        (path := tmp_path / "program.asm").write_text(source, encoding="utf-8")
        return cli("run", path, *flags)

    return run_source


def test_paper_to_standard_output_and_one_line_of_stop_to_standard_error(run):
    stop = (
        "halt at 0054 after 5 orders, an estimated 0.002 s at 2,500 a second, keys 1 and 3 down\n"
    )
    assert run(GREETING, "--keys", "1,3") == (0, "ДА\n", stop)
    assert run(GREETING, "--keys", "1, 2").out == ""


@pytest.mark.parametrize("text", ["@0050\n-62 00 7400 0000\n-00 00 0000 0000", "print 7400\nhalt"])
def test_standard_input_takes_an_image_or_a_source(cli, monkeypatch, text):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert cli("run", "-")[:2] == (0, "\n")


@pytest.mark.parametrize(
    ("order", "stop"),
    [("div 0, 0", "overflow"), ("+01 00 0000 0000", "illegal"), ("-03 00 0000 0000", "no-device")],
)
def test_a_fault_keeps_the_paper_and_exits_1(run, order, stop):
    status, out, err = run(f"print 3000\nprint 7400\n{order}")
    assert (status, out, err.count("\n")) == (1, "         0\n", 1)
    assert f"{stop} at 0052" in err


@pytest.mark.parametrize(
    ("source", "flags", "message"),
    [
        ("jump $", [], "endless loop at 0050"),
        ("nop", [], "endless loop"),
        ("jump $", ["--trace"], "endless loop at 0050"),
        ("jump $", ["--max-steps", 9000], "step-limit at 0050 after 9,000 orders"),
        (COUNTING, ["--max-steps", 4, "--trace"], "step-limit at 0051 after 4 orders"),
        (COUNTING, ["--max-lines", 5000], "paper-out at 0052"),
    ],
)
def test_a_runaway_gets_one_message(run, source, flags, message):
    status, _, err = run(source, *flags)
    assert (status, err.count("minsk1:")) == (1, 1)
    assert message in err.splitlines()[-1]


@pytest.mark.parametrize(("order", "stop"), [("nop", "step-limit"), ("print 1000, n", "halt")])
def test_only_a_silent_program_is_taken_for_a_runaway(run, monkeypatch, order, stop):
    monkeypatch.setattr("minsk1.cli.run.SILENT_MAX_STEPS", 5000)
    countdown = (
        f"top: {order}\n sub.m one, n\n jzero top, $+1\n halt\n one: .word 1\n n: .word 9000."
    )
    assert f"{stop} at" in run(countdown).err


@pytest.mark.parametrize("flags", [[], ["--trace"], ["--pace", "x100"], ["--max-steps", 10**6]])
def test_a_run_that_passes_its_last_order_ends_there(run, flags):
    status, out, err = run("add.m a, c\nprint 7400\na: .word 1\nc: .word 0", *flags)
    assert (status, out) == (1, "\n")
    assert "past its last order" in err
    assert "program.asm, line 2" in err


def test_so_does_an_image_unless_it_is_given_a_number_of_orders(cli, tmp_path):
    (path := tmp_path / "a.oct").write_text("@0050\n-62 00 7400 0000\n")
    assert cli("run", path)[:2] == (1, "\n")
    assert cli("run", path, "--max-steps", 3 * 4096)[:2] == (1, "\n\n\n")


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ("sub.m a, n\njzero go, $+1\nhalt\na: .word 1\nn: .word 100.\ngo: print 7400", 99),
        ("jump go\nt: print 7400\nh: halt\ngo: mov t, 100\nmov h, 200", 1),
        ("jump 7770\n.org 1\nprint 7400\nhalt", 1),
    ],
)
def test_a_program_may_go_round_core_or_build_orders_beyond_its_end(run, source, lines):
    status, out, err = run(source)
    assert (status, out, err.count("\n")) == (0, "\n" * lines, 1)


@pytest.mark.parametrize(("pace", "rate"), [("slow", 25), ("period", 2500), ("×10", 25_000)])
def test_a_paced_run_gives_each_line_at_its_time(run, monkeypatch, capsys, pace, rate):
    now, times = [0.0], []

    def sleep(seconds):
        times.extend(now * capsys.readouterr().out.count("\n"))
        now[0] += seconds

    monkeypatch.setattr("minsk1.cli.run.time", Mock(monotonic=lambda: now[0], sleep=sleep))
    run(COUNTING, "--pace", pace, "--max-steps", 2 * rate)
    assert now[0] == pytest.approx(2)
    assert len(times) > rate / 2
    assert times == pytest.approx([(3 * n + 2) / rate for n in range(len(times))], abs=0.011)


def test_trace(run):
    assert run(GREETING, "--trace").err.splitlines()[1:-1] == [
        "      1  0050  -35 04 0051 0053  jkey speak, done [4]         +000000000000",
        "      2  0053  -10 00 0055 0056  mov text, copy               +444017171717  0056 copy",
        "      3  0054  -00 00 0000 0000  halt                         +000000000000",
    ]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--keys", "5"], "no key '5'"),
        (["--keys", "12"], "no key '12'"),
        (["--pace", "fast"], "slow, period, x10, x100"),
        (["--max-steps", "-1"], "--max-steps"),
    ],
)
def test_bad_flags(run, flags, cause):
    status, out, err = run(GREETING, *flags)
    assert (status, out) == (2, "")
    assert cause in err


@pytest.mark.parametrize("suffix", ["deck", "xls", "ods"])
def test_a_plan_is_not_run_as_a_program(cli, tmp_path, suffix):
    (path := tmp_path / f"plan.{suffix}").write_text("+000000000001\n")
    status, _, err = cli("run", path)
    assert status == 2
    assert "minsk1 pack" in err


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_paper_streams_and_ctrl_c_stops_cleanly(tmp_path):
    (path := tmp_path / "a.asm").write_text(COUNTING)
    with subprocess.Popen(
        [sys.executable, "-m", "minsk1", "run", path],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        cwd=Path(__file__).parents[2],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == b"\n"
        process.send_signal(signal.SIGINT)
        _, err = process.communicate(timeout=60)
    assert (process.returncode, err.splitlines()[-1]) == (130, b"minsk1: interrupted")


@pytest.mark.parametrize("encoding", ["windows-1251", "koi8-r", "cp866"])
def test_the_code_page_of_printed_text_is_never_guessed_silently(cli, tmp_path, encoding):
    (path := tmp_path / "a.asm").write_text(GREETING, encoding=encoding)
    assert "--encoding" in cli("run", path).err
    assert cli("run", path, "--keys", 3, "--encoding", encoding).out == "ДА\n"
