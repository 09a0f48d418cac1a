"""The two hosts, and what happens with neither."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[3]

THREE_LONG_RUNS = """
from minsk1 import Machine, assemble
image = assemble("add.m 52, 53 \\n jump 50 \\n .word 1").image
for compiled in (None, True, True):
    machine = Machine(image, compiled=compiled)
    print(machine.run(100_000), machine.read(0o53))
"""
NO_WASMTIME = "import sys; sys.modules['wasmtime'] = None"
BROKEN_WASMTIME = "import wasmtime; wasmtime.Func.__call__ = lambda *_: 1 / 0"
LITTLE_ADDRESS_SPACE = "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))"

UNDER_NODE = """
const [folder, checkout, code] = process.argv.slice(1);
const { loadPyodide } = await import(`${folder}/pyodide.mjs`);
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/checkout", checkout);
pyodide.runPython(`import sys; sys.dont_write_bytecode = True; sys.path.append("/checkout")`);
pyodide.runPython(code);
"""
FULL_DECK = """
import json, zlib
from minsk1 import Machine, pack
from minsk1.files.bundled import bundled
from minsk1.machine import translator
for _ in range(3):  # one run is too short to be translated
    machine = Machine(pack(bundled("large-770.deck")), keys=[2])
    stop = machine.run()
paper = zlib.crc32("".join(machine.paper).encode())
print(json.dumps([stop, machine.orders, paper, machine.words(), translator.load().made > 0]))
"""
EVERY_CHECK = "from tests.machine.translator.agreement import check_all; check_all()"


def python(code):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, cwd=CHECKOUT, check=True)


@pytest.mark.parametrize("trouble", [NO_WASMTIME, BROKEN_WASMTIME], ids=["absent", "broken"])
def test_without_wasmtime_the_plain_processor_runs_and_says_so_once(trouble):
    done = python(trouble + THREE_LONG_RUNS)
    assert done.stdout == "step-limit 50000\n" * 3
    (note,) = done.stderr.splitlines()
    assert note.startswith("minsk1: wasmtime cannot be loaded here")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_wasmtime_runs_in_a_gigabyte_of_address_space():
    done = python(LITTLE_ADDRESS_SPACE + THREE_LONG_RUNS)
    assert (done.stdout, done.stderr) == ("step-limit 50000\n" * 3, "")


def test_a_short_run_loads_neither_wasmtime_nor_numpy():
    code = "import sys, minsk1; minsk1.Machine().run(1000); print(*sys.modules)"
    modules = python(code).stdout.split()
    assert "minsk1.machine.computer" in modules and not {"wasmtime", "numpy"}.intersection(modules)


def test_under_pyodide_the_browsers_host_gives_the_same_runs():
    folder, node = os.environ.get("MINSK1_NODE_MODULES"), shutil.which("node")
    if not (folder and node):
        pytest.skip("needs node, and the npm package pyodide in MINSK1_NODE_MODULES")
    arguments = [Path(folder, "pyodide").resolve(), CHECKOUT, FULL_DECK + EVERY_CHECK]
    command = [node, "--input-type=module", "-e", UNDER_NODE, *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    found = json.loads(done.stdout)
    assert found == json.loads(python(FULL_DECK).stdout)
    assert found[0] == "halt" and found[-1]
