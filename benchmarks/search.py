"""Combination and hill climb on 100,000 Polish words: compiled, and the same code in the Python interpreter."""

import os
import subprocess
import sys
import tempfile
import time

from benchmarks.measuring import PARAMORPH, data_folder, measure, report
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.methods import lexicon_of
from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.search.learner import learn_stems
from paramorph_spark.settings import Settings


def search_seconds(folder: str) -> float:
    dataset = open_language(folder)
    words, rows = dataset.table("words"), dataset.table("subhypotheses").to_pylist()
    ranked = [SubHypothesis(tuple(row["suffixes"]), row["stem_count"], row["log_score"]) for row in rows]
    start = time.perf_counter()
    stems = learn_stems(lexicon_of(words), ranked, Settings()).stems
    seconds = time.perf_counter() - start
    assert stems == words["stem"].to_pylist()
    return seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure(*PARAMORPH, "learn", data_folder() / "wordlists/pl.tsv", "--no-lexemes", "--out", folder)
        compiled = min(search_seconds(folder) for _ in range(2))
        report("compiled: seconds", compiled)
        command = [sys.executable, "-m", "benchmarks.search", folder]
        interpreted = float(subprocess.check_output(command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}))
    report("interpreted: seconds", interpreted)
    report("times as fast", interpreted / compiled, at_least=50)


if __name__ == "__main__":
    print(search_seconds(sys.argv[1])) if sys.argv[1:] else main()
