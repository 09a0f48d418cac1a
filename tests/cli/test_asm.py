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
