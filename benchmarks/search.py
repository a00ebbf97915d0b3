"""Combination and hill climb on 100,000 Polish words: the kernels, beside the same algorithm in plain Python."""

import tempfile
import timeit

from benchmarks.measuring import PARAMORPH, data_folder, measure, report
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.methods import lexicon_of
from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.model.cuts import find_cuts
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

    sets, shortest = [subhypothesis.suffixes for subhypothesis in ranked], settings.min_stem_length

    def seconds(name, cut, search, runs) -> tuple[float, float]:
        """The best time of the whole search, and of the search less its listing of every word's cuts."""
        found = []
        whole = min(timeit.repeat(lambda: found.append(search()), number=1, repeat=runs))
        assert found[0] == words["stem"].to_pylist()
        listing = min(timeit.repeat(lambda: cut(lexicon.words, shortest), number=1, repeat=runs))
        report(f"{name}: seconds (and {listing:.2f} to list the cuts)", whole - listing)
        return whole, whole - listing

    # The first call loads the kernels.
    ours = seconds("compiled", find_cuts, lambda: learn_stems(lexicon, ranked, settings).stems, runs=2)
    peer = seconds(
        "plain Python", plain_search.find_cuts, lambda: plain_search.search(lexicon.words, sets, shortest), 1
    )
    report("combination and hill climb: times as fast", peer[1] / ours[1], at_least=50)
    report("with the listing of cuts: times as fast", peer[0] / ours[0])


if __name__ == "__main__":
    main()
