import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize(("target", "status"), [("at_most=2", 0), ("at_most=0.5", 1), ("at_least=2, at_most=3", 1)])
def test_a_benchmark_that_misses_its_target_fails_at_its_end(target, status):
    code = f"from benchmarks.measuring import report; report('first', 1, {target}); report('second', 1)"
    run = subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert (run.returncode, "second" in run.stdout) == (status, True)
