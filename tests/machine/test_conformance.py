"""Programs whose paper and stop were recorded from the Minsk-2 emulator."""

import json

import pytest

from minsk1.machine.computer import Machine
from minsk1.machine.image import parse_image


@pytest.mark.parametrize("compiled", [False, True])
def test_every_recorded_case_gives_its_paper_stop_and_address(shared, compiled):
    lines = (shared / "conformance" / "cases.jsonl").read_text(encoding="utf-8").splitlines()
    assert len(lines) == 157
    for case in map(json.loads, lines):
        machine = Machine(parse_image(case["image"]), compiled=compiled)
        stop = machine.run(100_000)
        found = (machine.paper, stop, f"{machine.stop_address:04o}")
        assert found == (case["paper"], case["stop"], case["at"]), case["name"]
