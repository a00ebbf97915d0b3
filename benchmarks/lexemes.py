"""`learn` against the last release, and the growth of the lexeme stage's time with the lexicon."""

import sys
import tempfile

from benchmarks.measuring import PARAMORPH, SECOND_RELEASE, data_folder, measure, median_of, released, report

_STAGE = """
import sys, wordfreq
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import SHIPPED
rows = list(wordfreq.get_frequency_dict("fi").items())[: int(sys.argv[1])]
Lexemes.of(Lexicon.from_counts({word: int(1e9 * share) for word, share in rows}), SHIPPED, 0.25)
"""


def main() -> None:
    with tempfile.TemporaryDirectory() as out, released(SECOND_RELEASE) as folder:
        learn = *PARAMORPH, "learn", f"pl={data_folder()}/wordlists/pl.tsv", "--overwrite", "--out"
        # The first of the runs may compile the kernels, which the median passes over.
        now, before = median_of(5, *learn, f"{out}/now"), median_of(5, *learn, f"{out}/before", folder=folder)
    report("learn, 100,000 Polish words: seconds", now.seconds)
    report("learn, 100,000 Polish words: GB", now.peak_gb, at_most=1.5)
    report(f"its time against commit {SECOND_RELEASE}", now.seconds / before.seconds, at_most=1)
    small, large = (measure(sys.executable, "-c", _STAGE, words) for words in (70_000, 700_000))
    report("700,000 Finnish words against 70,000, time", large.seconds / small.seconds, at_most=12)
    report("700,000 Finnish words against 70,000, memory", large.peak_gb / small.peak_gb, at_most=12)
    report("700,000 Finnish words, GB", large.peak_gb)


if __name__ == "__main__":
    main()
