"""This project's own test programs, with the paper and stop that the Minsk-2 emulator gave."""

import json
from pathlib import Path

import pytest

from minsk1.machine.computer import Machine
from minsk1.machine.image import parse_image
from tests.machine.translator.agreement import translate

CASES = Path(__file__).with_name("conformance.jsonl")


@pytest.mark.parametrize("processor", ["plain", "decoded", "translated"])
def test_every_recorded_case_gives_its_paper_stop_and_address(processor):
    lines = CASES.read_text(encoding="utf-8").splitlines()
    assert len(lines) == 157
    translate({})
    for case in map(json.loads, lines):
        image = parse_image(case["image"])
        if processor == "translated":
            translate(image)
        machine = Machine(image, compiled=processor != "plain")
        stop = machine.run(100_000)
        found = (machine.paper, stop, f"{machine.stop_address:04o}")
        assert found == (case["paper"], case["stop"], case["at"]), case["name"]
