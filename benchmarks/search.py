"""Combination and hill climb on 100,000 Polish words: the kernels, beside the same algorithm in plain Python."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterable

from benchmarks.measuring import PARAMORPH, data_folder, measure, report
from paramorph_spark.corpus.lexicon import as_lexicon
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.model.cuts import find_cuts
from paramorph_spark.search.learner import search
from paramorph_spark.settings import Settings
from tests import plain_search


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure(*PARAMORPH, "learn", data_folder() / "wordlists/pl.tsv", "--no-lexemes", "--out", folder)
        dataset = open_language(folder)
        words, rows = dataset.table("words"), dataset.table("subhypotheses").to_pylist()
    lexicon, settings = as_lexicon(words), Settings()
    ranked = [SubHypothesis(tuple(row["suffixes"]), row["stem_count"], row["log_score"]) for row in rows]

    sets, shortest = [subhypothesis.suffixes for subhypothesis in ranked], settings.min_stem_length

    def seconds(work: Callable[[], Iterable[int]]) -> float:
        start = time.perf_counter()
        lengths = work()
        elapsed = time.perf_counter() - start
        assert list(lengths) == list(map(len, words["stem"].to_pylist()))
        return elapsed

    # Both sides start from their own list of every word's cuts.
    cuts, stems_of = find_cuts(lexicon.words, shortest), plain_search.find_cuts(lexicon.words, shortest)
    compiled = statistics.median(seconds(lambda: search(lexicon.words, cuts, ranked, settings)[0]) for _ in range(7))
    report("compiled, median of seven: seconds", compiled)
    plain = seconds(lambda: plain_search.search(lexicon.words, stems_of, sets))
    report("plain Python: seconds", plain)
    report("times as fast", plain / compiled, at_least=50)


if __name__ == "__main__":
    main()
