import subprocess
import sys
from pathlib import Path

import pytest

IMAGE = "; Assembled from a.asm\n; Stop\n@0050\n-00 00 0050 0000\n"


@pytest.fixture
def source(tmp_path):
    (path := tmp_path / "a.asm").write_text('.section "Stop"\nend: halt end\n')
    return path


def test_listing_and_symbols(cli, source):
    status, out, _ = cli("asm", source, "--symbols")
    assert status == 0
    assert "0050  -00 00 0050 0000  end: halt end\n" in out
    assert out.split()[-2:] == ["end", "0050"]


def test_image_to_a_file_or_to_standard_output(cli, source, tmp_path):
    assert cli("asm", source, "-q", "-o", tmp_path / "a.oct") == (0, "", "")
    assert (tmp_path / "a.oct").read_text() == cli("asm", source, "-o", "-").out == IMAGE


def test_the_source_is_never_overwritten(cli, source):
    assert cli("asm", source, "-o", source).status == 2
    assert "halt" in source.read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [("halt\njump nowhere", "a.asm, line 2: nowhere is not defined"), ("", "a.asm: has no words")],
)
def test_a_faulty_source_leaves_the_old_image(cli, source, tmp_path, text, message):
    source.write_text(text)
    (image := tmp_path / "a.oct").write_text(IMAGE)
    status, out, err = cli("asm", source, "-o", image)
    assert (status, out, image.read_text()) == (2, "", IMAGE)
    assert message in err


@pytest.mark.parametrize("command", ["asm", "disasm"])
@pytest.mark.parametrize("name", ["plan.csv", "notes.txt", "notes"])
def test_a_file_of_another_kind_is_never_overwritten(cli, source, tmp_path, command, name):
    (other := tmp_path / name).write_text("id,duration\n")
    assert cli(command, source, "-o", other)[:2] == (2, "")
    assert other.read_text() == "id,duration\n"


@pytest.mark.parametrize("command", ["asm", "disasm"])
def test_nor_is_the_file_on_standard_input(source, command):
    line = [sys.executable, "-m", "minsk1", command, "-", "-o", source]
    with source.open() as stream:
        assert subprocess.run(line, stdin=stream, cwd=Path(__file__).parents[2]).returncode == 2
    assert "Stop" in source.read_text()


def test_a_warning_goes_to_standard_error_and_the_image_is_made(cli, source):
    source.write_text("mov 5, 1000\n" * 32 + "halt")
    status, out, err = cli("asm", source, "-o", "-")
    assert (status, out.count("-10 00 0005 1000")) == (0, 32)
    assert "a.asm, line 1: warning: 5 means" in err
    assert err.endswith("a.asm: 2 more warnings\n")
