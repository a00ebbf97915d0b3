import threading
import time

import pytest

from paramorph_spark.runtime import workers


@pytest.mark.parametrize(("cores", "memory", "most"), [(3, 100, 3), (3, 25, 2), (3, 5, 1), (1, 100, 1)])
def test_no_more_jobs_run_at_once_than_the_cores_and_memory_hold(monkeypatch, cores, memory, most):
    monkeypatch.setattr(workers, "usable_cores", lambda: cores)
    monkeypatch.setattr(workers, "usable_memory", lambda: memory)
    together, running = threading.Barrier(most, timeout=30), []

    def job():
        running.append(1)
        together.wait()
        time.sleep(0.02)
        seen = len(running)
        together.wait()
        running.pop()
        return seen

    assert list(workers.run_within_means([(job, 10)] * 6)) == [most] * 6
