import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from minsk1 import api
from minsk1.cli.main import expand_wildcards
from minsk1.files.bundled import bundled

BRIDGE = bundled("bridge.csv")
NEEDS_FULL = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")


@pytest.fixture
def shell(tmp_path):
    """Runs a line in a POSIX shell, in a folder with p.csv. `minsk1` is this package."""
    if os.name != "posix":
        pytest.skip("needs a POSIX shell")
    (tmp_path / "p.csv").write_bytes(BRIDGE.read_bytes())
    command = f'minsk1() {{ {shlex.quote(sys.executable)} -m minsk1 "$@"; }}; '
    env = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[2])}

    def run(line):
        return subprocess.run(
            command + line, shell=True, cwd=tmp_path, env=env, capture_output=True, text=True
        )

    return run


@pytest.mark.parametrize("command", ["level", "pack", "compare"])
def test_the_file_on_standard_input_is_not_written_over(shell, tmp_path, command):
    done = shell(f"minsk1 {command} - -o p.csv < p.csv")
    assert done.returncode == 2 and "is an input" in done.stderr
    assert (tmp_path / "p.csv").read_bytes() == BRIDGE.read_bytes()


@NEEDS_FULL
@pytest.mark.parametrize("lost", ["> /dev/full", ">&-"])
@pytest.mark.parametrize("arguments", ["level p.csv -o out.csv", "level --help"])
def test_lost_results_are_told_in_one_line(shell, tmp_path, arguments, lost):
    done = shell(f"minsk1 {arguments} {lost}")
    assert done.returncode == 2
    assert done.stderr.removeprefix("Wrote out.csv\n").count("\n") == 1
    assert "minsk1: standard output: cannot be written" in done.stderr
    assert (tmp_path / "out.csv").exists() == ("-o" in arguments)


@NEEDS_FULL
@pytest.mark.parametrize("lost", ["2> /dev/full", "2>&- <&-"])
def test_lost_notes_cost_no_result_and_no_status(shell, lost):
    done = shell(f"minsk1 level p.csv --json -o out.csv {lost}; minsk1 level absent.csv {lost}")
    assert done.returncode == 2
    assert done.stdout.startswith("{") and done.stdout.endswith("}\n")


def test_a_reader_that_leaves_costs_no_file(shell, tmp_path):
    pytest.importorskip("ortools")
    done = shell("export PYTHONUNBUFFERED=1; minsk1 compare p.csv --json -o best.csv | true")
    assert done.stderr.endswith("Wrote the best schedule to best.csv\n")  # after any progress
    assert (tmp_path / "best.csv").exists()


def test_a_workbook_with_no_room_is_told_in_one_line(shell, tmp_path):
    code = "import gc, minsk1\ntry: minsk1.write_result(minsk1.level('p.csv'), 'x.xlsx')\n"
    code += "except minsk1.InputError as error: print(error)\ngc.collect()"
    done = shell("ulimit -f 1; " + shlex.join([sys.executable, "-c", code]))
    assert done.stdout.startswith("x.xlsx: cannot be written")
    assert (done.stderr, os.listdir(tmp_path)) == ("", ["p.csv"])


def test_a_notebooks_backend_does_not_stop_a_figure(shell, tmp_path):
    shell("export MPLBACKEND=no_such_backend; minsk1 level p.csv -o x.png")
    assert (tmp_path / "x.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("error", "told"),
    [
        (MemoryError(), "out of memory"),
        (OSError(24, "Too many open files"), "Too many open files"),
        (ImportError("failed to map segment"), "does not load: failed to map"),
    ],
)
def test_what_the_system_refuses_is_a_message(cli, monkeypatch, error, told):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(api, "level", fail)
    status, _, err = cli("level", BRIDGE)
    assert status == 2 and told in err


def test_wildcards_give_the_files_that_match_or_else_stay(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.sm", "a.sm", "[a]1.rcp"):
        Path(name).touch()
    expanded = expand_wildcards(["verify", "*.sm", "[a]?.rcp", "*.csv"])
    assert expanded == ["verify", "a.sm", "b.sm", "[a]1.rcp", "*.csv"]
