import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from minsk1.console import snapshot
from minsk1.console.debugger import Debugger
from minsk1.console.monitor import Monitor
from minsk1.errors import InputError
from minsk1.machine.assembly.loading import load_program
from tests.console.debugging import RESTLESS, everything, monitor_on

# Written by minsk1 0.1.0. Every later version must open it: never write it again.
VERSION_1 = Path(__file__).parent / "fixtures" / "version-1.snap"


def test_a_snapshot_brings_back_the_run_its_past_and_its_traps(tmp_path):
    path = tmp_path / "my run.snap"
    edits = ["step 40", "keys 1", "deposit n 5", "step 9", "deposit acc -0", "deposit pc top"]
    saved = monitor_on(RESTLESS, *edits, "step 30", "b top if low == 1", "w keyed", f"save {path}")
    restored = monitor_on("first-sum.asm")
    held = restored.debugger
    restored.execute(f'restore "{path}"')
    for command in ("break", "list", "history 60", "rc", "who n", "goto 41", "back 2", "continue"):
        assert restored.execute(command) == saved.execute(command)
        assert everything(held.machine) == everything(saved.debugger.machine)


def test_an_image_needs_no_file_but_the_snapshot(tmp_path):
    image = tmp_path / "apart.oct"
    image.write_text("@0050\n-300002000000\n@0200\n-000000000000\n")
    saved = Monitor(Debugger(load_program(image)))
    saved.execute(f"save {tmp_path / 'a.snap'}")
    image.unlink()
    restored = Monitor(snapshot.load(tmp_path / "a.snap"))
    assert restored.execute("list 47-201") == saved.execute("list 47-201")


def test_a_version_1_snapshot_still_opens():
    monitor = Monitor(snapshot.load(VERSION_1))
    assert (monitor.debugger.machine.orders, monitor.debugger.machine.keys) == (40, {1, 3})
    assert monitor.execute("paper") == ["      1961"]
    assert monitor.execute("break") == ["break 0057 (digit) if number < 10.", "watch 0070 (return)"]
    monitor.execute("reset")
    assert monitor.execute("examine year")[0].endswith(" 1974.")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_editor_may_change_encoding_line_ends_and_order(tmp_path, encoding):
    path = tmp_path / "edited.json"
    text = json.dumps(json.loads(VERSION_1.read_text()), indent=4, sort_keys=True)
    path.write_text(text, encoding, newline="\r\n")
    assert snapshot.is_snapshot(path)
    assert snapshot.load(path).machine.orders == 40


def test_save_replaces_only_a_snapshot_that_is_not_an_input(tmp_path):
    plan, opened, earlier = tmp_path / "plan.csv", tmp_path / "opened.snap", tmp_path / "a.snap"
    plan.write_text("precious")
    for path in (opened, earlier):
        path.write_bytes(VERSION_1.read_bytes())
    monitor = monitor_on("first-sum.asm")
    monitor.inputs.append(opened)
    for path, cause in [(plan, "not a snapshot"), (opened, "an input"), (tmp_path, "a folder")]:
        with pytest.raises(InputError, match=cause):
            monitor.execute(f"save {path}")
    monitor.execute(f"save {earlier}")
    assert (plan.read_text(), opened.read_bytes()) == ("precious", VERSION_1.read_bytes())
    assert snapshot.load(earlier).machine.orders == 0


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "other"}, "not a snapshot"),
        ({"version": 2}, "version 2"),
        ({"orders": 41}, "altered"),
        ({"orders": 10**11}, "must rise"),
        ({"orders": True}, "a whole number"),
        ({"edits": []}, "altered"),
        ({"keys": [5]}, "1 to 4"),
        ({"watches": ["9999"]}, "an address"),
        ({"image": {"0050": "12"}}, "a sign and 12 octal digits"),
        ({"source": ["mvo"]}, "its source, line 1"),
        ({"breakpoints": {"0050": "nothing"}}, "not a comparison"),
    ],
)
def test_a_damaged_snapshot_is_refused_and_the_run_is_kept(tmp_path, change, cause):
    path = tmp_path / "bad.snap"
    path.write_text(json.dumps(json.loads(VERSION_1.read_text()) | change))
    monitor = monitor_on("first-sum.asm", "step 2")
    with pytest.raises(InputError, match=f"bad.snap.*{cause}"):
        monitor.execute(f"restore {path}")
    assert monitor.debugger.machine.accumulator == 12


@pytest.mark.parametrize(
    "content", [b"", b"{", b"[" * 100_000, b"\0\1\2", b"1" * 5000], ids=lambda data: data[:3]
)
def test_a_file_that_is_no_snapshot_is_refused(tmp_path, content):
    (tmp_path / "x.snap").write_bytes(content)
    with pytest.raises(InputError, match=r"x\.snap"):
        snapshot.load(tmp_path / "x.snap")


ATOMS = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5)
JUNK = st.recursive(
    ATOMS | st.sampled_from(["0050", "pc", "keys", "acc", "+000000000001"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=4), inner),
    max_leaves=3,
)


@settings(max_examples=200)
@given(st.data())
def test_any_damage_gives_a_message_or_the_same_run(tmp_path, data):
    part = document = json.loads(VERSION_1.read_text())
    while True:
        key = data.draw(st.sampled_from(list(part if isinstance(part, dict) else range(len(part)))))
        if not (isinstance(part[key], dict | list) and part[key] and data.draw(st.booleans())):
            break
        part = part[key]
    if data.draw(st.booleans()):
        part[key] = data.draw(JUNK)
    else:
        del part[key]
    path = tmp_path / "fuzzed.snap"
    path.write_text(json.dumps(document))
    try:
        assert snapshot.load(path).machine.paper == ["      1961"]
    except InputError as error:
        assert error.file == str(path)
