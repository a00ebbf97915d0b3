"""Combination and hill climb on 100,000 Polish words: the kernels, beside the same algorithm in plain Python."""

import tempfile
import time

from benchmarks.measuring import PARAMORPH, data_folder, measure, report
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.methods import lexicon_of
from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.search.learner import learn_stems
from paramorph_spark.settings import Settings
from tests import plain_search


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure(*PARAMORPH, "learn", data_folder() / "wordlists/pl.tsv", "--no-lexemes", "--out", folder)
        dataset = open_language(folder)
        words, rows = dataset.table("words"), dataset.table("subhypotheses").to_pylist()
    lexicon, settings = lexicon_of(words), Settings()
    ranked = [SubHypothesis(tuple(row["suffixes"]), row["stem_count"], row["log_score"]) for row in rows]

    def seconds(search) -> float:
        start = time.perf_counter()
        stems = search()
        elapsed = time.perf_counter() - start
        assert stems == words["stem"].to_pylist()
        return elapsed

    # The first call loads the kernels.
    compiled = min(seconds(lambda: learn_stems(lexicon, ranked, settings).stems) for _ in range(2))
    report("compiled: seconds", compiled)
    sets = [subhypothesis.suffixes for subhypothesis in ranked]
    plain = seconds(lambda: plain_search.search(lexicon.words, sets, settings.min_stem_length))
    report("plain Python: seconds", plain)
    report("times as fast", plain / compiled, at_least=50)


if __name__ == "__main__":
    main()
