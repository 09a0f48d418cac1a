import io

import pytest

from minsk1.errors import InputError
from minsk1.files.reading import decode, read_bytes, read_text

RUSSIAN = "id,name\n1,Котлован\n2,Монтаж стен\n"
WESTERN = "id,name\n1,Béton armé\n2,Prüfung – Süd\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_note(encoding):
    assert decode(RUSSIAN.encode(encoding), note=pytest.fail) == RUSSIAN


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((RUSSIAN, page) for page in ("windows-1251", "koi8-r", "cp866")),
        *(("1,Фундамент,3\n", page) for page in ("windows-1251", "koi8-r", "cp866")),
        *(
            (text, "windows-1252")
            for text in (WESTERN, "Café", "Straße", "Dig – north", "1\xa0200")
        ),
    ],
)
def test_a_code_page_is_told_from_a_few_words(text, encoding):
    notes = []
    assert decode(text.encode(encoding), note=notes.append) == text
    assert len(notes) == 1 and "--encoding" in notes[0]


def test_a_doubtful_code_page_is_refused_with_each_reading():
    data = "id\nА\n".encode("cp1251")
    with pytest.raises(InputError, match=r'line 2: .*windows-1251 \("А"\).*windows-1252 \("À"\)'):
        decode(data, file="plan.csv")
    assert decode(data, "cp1252") == "id\nÀ\n"
    assert decode(data, strict=False, note=pytest.fail) == "id\nА\n"


def test_text_in_another_script_is_not_read_as_a_known_code_page():
    data = "id,name\n1,挖掘基坑\n2,浇筑混凝土基础\n3,安装屋顶结构\n".encode("gbk")
    with pytest.raises(InputError, match="--encoding"):
        decode(data)


def test_damaged_utf8_is_not_taken_for_a_code_page():
    data = RUSSIAN.encode()[:-2] + b"\n"
    with pytest.raises(InputError, match="line 3: is not valid utf-8"):
        decode(data)
    assert decode(data, strict=False).startswith(RUSSIAN[:-2])


def test_a_byte_order_mark_outranks_the_flag():
    assert decode(RUSSIAN.encode("utf-8-sig"), "koi8-r") == RUSSIAN


@pytest.mark.parametrize("encoding", ["klingon", "base64", "idna", "a\0b"])
def test_an_unusable_encoding_is_refused(encoding):
    with pytest.raises(InputError, match="--encoding"):
        decode(RUSSIAN.encode(), encoding)


def test_line_ends_become_newlines():
    assert decode(b"a\r\nb\rc\r\r\nd\n\x1a") == "a\nb\nc\nd\n"


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"a\r\nb" * 2)))
    assert read_text("-") == "a\nba\nb"


def test_what_cannot_be_read_is_named(tmp_path):
    (tmp_path / "big").write_bytes(b"x" * 11)
    assert read_bytes(tmp_path / "big", 11) == b"x" * 11
    for name, cause in [("big", "larger than the limit"), ("gone", "no such file"), ("", "folder")]:
        with pytest.raises(InputError, match=cause) as refused:
            read_bytes(tmp_path / name, 10)
        assert refused.value.file == str(tmp_path / name)
