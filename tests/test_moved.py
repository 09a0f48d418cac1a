import io
from importlib import import_module

import pytest
from openpyxl import load_workbook

from minsk1 import level
from minsk1.files.bundled import bundled
from minsk1.moved import LOST, MOVED


@pytest.mark.parametrize(("old", "new"), [*MOVED.items(), ("console.screen.app", "screen.app")])
def test_a_released_module_name_gives_the_same_module(old, new):
    assert import_module(f"minsk1.{old}") is import_module(f"minsk1.{new}")


def test_a_name_that_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("minsk1.machine.assembler_two")
    assert not hasattr(import_module("minsk1.machine.assembler"), "MAX_PAGES")


@pytest.mark.parametrize("module", LOST)
def test_a_released_name_stays_in_its_module(module):
    for name in LOST[module]:
        assert getattr(import_module(f"minsk1.{module}"), name)


def test_the_retired_writers_give_todays_tables():
    from minsk1.formats.results.schedule import schedule_rows
    from minsk1.formats.results.workbook import schedule_workbook

    result = level(bundled("bridge.csv"))
    sheet = load_workbook(io.BytesIO(schedule_workbook(result)))["Schedule"]
    assert [list(row) for row in sheet.values] == list(schedule_rows(result))
