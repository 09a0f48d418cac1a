"""The compiled processor is the plain one, and comes into use only when it pays."""

import os
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.machine.compiled import compiled_processor
from minsk1.machine.computer import COMPILE_AFTER, Machine, Stop
from tests.machine.support import random_core, words


def run_both(image, random):
    """Run in random stretches, restarting after each stop; return the stops that were met."""
    keys = random.sample([1, 2, 3, 4], random.randrange(5))
    pair = [Machine(image, keys, compiled) for compiled in (False, True)]
    stops = set()
    for _ in range(40):
        steps, restart = random.choice([0, 1, 7, 300]), random.randrange(0o110)
        breakpoints, watches = (random.sample(range(0o110), random.choice([0, 3])) for _ in "bw")
        counting = random.random() < 0.5
        for machine in pair:
            if machine.stop and machine.stop.final:
                machine.pc = restart
            machine.count_orders = counting
            stops.add(machine.run(steps, breakpoints=breakpoints, watches=watches))
        assert pair[0].state() == pair[1].state()
    assert pair[0].counts == pair[1].counts
    return stops


def test_numba_compiles_the_processor():
    assert compiled_processor().nopython_signatures


def test_both_agree_on_self_modifying_programs_through_every_stop():
    random = Random(1974)
    stops = set().union(*(run_both(random_core(random), random) for _ in range(150)))
    assert stops == set(Stop) - {Stop.PAPER_OUT}


@given(st.lists(words, min_size=30, max_size=30), st.integers())
def test_both_agree_on_any_words(cells, seed):
    image = {address: cells[address % len(cells)] for address in range(4096)}
    assert run_both(image, Random(seed))


def test_stepping_and_running_agree():
    random = Random(2)
    for _ in range(100):
        image = random_core(random)
        stepped, run = Machine(image, compiled=False), Machine(image, compiled=True)
        for _ in range(60):
            stepped.step()
        run.run(60)
        assert stepped.state()._replace(stop=None) == run.state()._replace(stop=None)


def run_fresh(steps, prelude="", **environment):
    """`minsk1 run` in a new process, which ends by naming the heavy modules that it loaded."""
    script = f"""
import atexit, sys
{prelude}
atexit.register(lambda: print(*[name for name in ("numba", "numpy") if sys.modules.get(name)]))
from minsk1.cli.main import main
main(["run", "-", "--max-steps", "{steps}"])
"""
    return subprocess.run(
        [sys.executable, "-c", script],
        input="jump $",
        text=True,
        capture_output=True,
        cwd=Path(__file__).parents[2],
        env=os.environ | environment,
    )


@pytest.mark.parametrize(("steps", "loaded"), [(50_000, ""), (3 * COMPILE_AFTER, "numba numpy")])
def test_only_a_long_run_imports_numba(steps, loaded):
    done = run_fresh(steps)
    assert done.stdout.strip() == loaded
    assert "uncompiled" not in done.stderr


NO_CACHE = "import numba.core.caching as caching; caching.CacheImpl._locator_classes = []"


@pytest.mark.parametrize(
    "prelude", ["sys.modules['numba'] = None", NO_CACHE], ids=["load", "cache"]
)
def test_without_numba_or_its_cache_the_run_goes_on_and_says_so_once(prelude):
    steps = COMPILE_AFTER + 200_000
    done = run_fresh(steps, prelude)
    assert done.stderr.count("uncompiled") == 1
    assert f"step-limit at 0050 after {steps:,} orders" in done.stderr
