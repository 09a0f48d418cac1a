import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.errors import InputError
from minsk1.machine.assembly.loading import load_program
from minsk1.machine.image import MAX_PROGRAM_BYTES, format_image, parse_image, read_image
from minsk1.machine.words import SIGN
from tests.machine.support import words

CLEAN = "; начало работы программы\n@0050\n-00 00 0000 0000\n+00 00 0000 0007\n"
WORDS = {0o50: SIGN, 0o51: 7}


@given(st.dictionaries(st.integers(0, 4095), words), st.text(), st.text(min_size=90))
def test_an_image_is_written_strictly_and_read_back(image, header, note):
    text = format_image(image, [header, "Щ" * 100], dict.fromkeys(image, note))
    assert parse_image(text) == image
    assert text.endswith("\n")
    for line in text.encode().splitlines(keepends=True):
        assert len(line) < 78
        assert line.startswith(b";") or b";" not in line


def test_the_written_form():
    assert format_image(WORDS, ["начало работы программы"]) == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        "\ufeff@0050\r\n-000000000000\r\n+000000000007",
        "@50\r\t-0 0 0 0\t00000000 ; halt\r\r  + 000000000007\r",
        "@ 0050 ; start\n\u2212000000000000\n+000000000007\n.\nanything at all",
        "@0051\n+000000000001\n@0050\n-000000000000\n+000000000007\n",
    ],
)
def test_reading_is_generous(text):
    assert parse_image(text) == WORDS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1251", "koi8-r"])
def test_any_encoding(tmp_path, encoding):
    (path := tmp_path / "a.oct").write_bytes(CLEAN.encode(encoding))
    assert read_image(path) == WORDS


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("+00000000000", "this has 11"),
        ("+0000000000000", "this has 13"),
        ("+000000000008", "'8' is not an octal digit"),
        ("+00000000000\u0663", "not an octal digit"),
        ("000000000000", "does not start with + or -"),
        ("@10000", "0000 to 7777"),
        ("@", "0000 to 7777"),
        ("@5_0", "0000 to 7777"),
    ],
)
def test_faults_name_file_line_and_cause(line, cause):
    with pytest.raises(InputError) as caught:
        parse_image(f"@0050\n; a form feed \f is no line end\n{line}\n", "a.oct")
    assert str(caught.value).startswith("a.oct, line 3: ")
    assert cause in caught.value.cause


@pytest.mark.parametrize("name", ["a.oct", "a.asm"])
def test_an_oversized_or_empty_file_is_refused(tmp_path, name):
    (path := tmp_path / name).write_bytes(b";" * (MAX_PROGRAM_BYTES + 1))
    with pytest.raises(InputError, match="limit of 2 MB"):
        load_program(path)
    path.write_text("; nothing\n")
    with pytest.raises(InputError, match="no words"):
        load_program(path)


@pytest.mark.parametrize("text", [CLEAN, ".org 50\nhalt\n.word 7"])
def test_a_file_of_another_name_goes_by_its_content(tmp_path, text):
    (path := tmp_path / "program.txt").write_text(text, encoding="utf-8")
    assert load_program(path).image == WORDS
