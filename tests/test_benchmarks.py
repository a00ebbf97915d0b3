import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.measuring import gold_files


@pytest.mark.parametrize(("target", "status"), [("at_most=2", 0), ("at_most=0.5", 1), ("at_least=2, at_most=3", 1)])
def test_a_benchmark_that_falls_below_its_floor_fails_at_its_end(target, status):
    code = f"from benchmarks.measuring import report; report('first', 1, {target}); report('second', 1)"
    run = subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert (run.returncode, "second" in run.stdout) == (status, True)


def test_a_missed_goal_is_printed_and_fails_nothing():
    code = "from benchmarks.measuring import report; report('first', 1, at_least=0.5, goal=2)"
    run = subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert run.returncode == 0 and "floor 0.5, goal 2" in run.stdout


@pytest.mark.parametrize("has_folder", [False, True])
def test_a_benchmark_fails_for_want_of_data(has_folder, tmp_path, monkeypatch):
    monkeypatch.setenv("PARAMORPH_DATA", str(tmp_path) if has_folder else "")
    with pytest.raises(SystemExit, match="make data"):
        gold_files("morphs", "*.gold.tsv", 5)
