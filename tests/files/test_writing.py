import os

import pytest

from minsk1.errors import InputError
from minsk1.files.writing import write_file
from minsk1.text import printable


def test_an_input_is_not_overwritten_even_through_a_link(tmp_path):
    plan, link = tmp_path / "plan.csv", tmp_path / "link.csv"
    plan.write_text("kept")
    link.symlink_to(plan)
    with pytest.raises(InputError, match="is an input"):
        write_file(link, "lost", inputs=[plan])
    assert plan.read_text() == "kept"


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    target = tmp_path / "out.csv"
    target.write_text("kept")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        write_file(target, "lost")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="there is no folder"):
        write_file(tmp_path / "absent" / "out.csv", "")


def test_control_characters_are_shown_not_obeyed():
    assert printable("мост\x1b[2J\n\u202e") == "мост\\x1b[2J\\n\\u202e"
