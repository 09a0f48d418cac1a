from importlib import import_module

import pytest

from minsk1.moved import MOVED


@pytest.mark.parametrize(("old", "new"), [*MOVED.items(), ("console.screen.app", "screen.app")])
def test_a_released_module_name_gives_the_same_module(old, new):
    assert import_module(f"minsk1.{old}") is import_module(f"minsk1.{new}")


def test_a_name_that_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("minsk1.machine.assembler_two")
