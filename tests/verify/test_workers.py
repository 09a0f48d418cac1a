import multiprocessing
import os
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import pytest

from minsk1.errors import RunError
from minsk1.verify import workers
from minsk1.verify.workers import map_in_order

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*:DeprecationWarning")


@pytest.mark.parametrize("count", [1, 2])
def test_outcomes_keep_the_order_of_the_jobs(count):
    assert list(map_in_order(abs, range(0, -100, -1), count)) == list(range(100))


@pytest.mark.parametrize(("platform", "most"), [("win32", 61), ("linux", 200)])
def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch, platform, most):
    asked = []

    def pool(count, initializer):
        asked.append(count)
        return ThreadPoolExecutor(1)

    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(workers, "ProcessPoolExecutor", pool)
    assert (list(map_in_order(abs, [-1], 200)), asked) == ([1], [most])


def test_leaving_early_stops_busy_workers():
    with closing(map_in_order(time.sleep, [0, 600, 600, 600], 2)) as outcomes:
        next(outcomes)
        assert len(multiprocessing.active_children()) == 2
    assert multiprocessing.active_children() == []


def test_a_dead_worker_is_an_error_and_not_a_hang():
    with pytest.raises(RunError, match="worker process was killed"):
        list(map_in_order(os._exit, [1, 1], 2))
