import multiprocessing
import os
import time
from contextlib import closing

import pytest

from minsk1.errors import RunError
from minsk1.verify.workers import map_in_order

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*:DeprecationWarning")


@pytest.mark.parametrize("workers", [1, 2])
def test_outcomes_keep_the_order_of_the_jobs(workers):
    assert list(map_in_order(abs, range(0, -100, -1), workers)) == list(range(100))


def test_leaving_early_stops_busy_workers():
    with closing(map_in_order(time.sleep, [0, 600, 600, 600], 2)) as outcomes:
        next(outcomes)
        assert len(multiprocessing.active_children()) == 2
    assert multiprocessing.active_children() == []


def test_a_dead_worker_is_an_error_and_not_a_hang():
    with pytest.raises(RunError, match="worker process was killed"):
        list(map_in_order(os._exit, [1, 1], 2))
