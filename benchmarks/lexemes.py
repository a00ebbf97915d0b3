"""The lexeme stage's time, and its growth with the lexicon."""

import sys

from benchmarks.measuring import FIRST_RELEASE, data_folder, first_release, measure, report

_STAGE = """
import sys, wordfreq
from paramorph_spark.lexemes.learner import learn_lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings import Settings
if sys.argv[1].isdigit():
    rows = [(word, 1e9 * share) for word, share in wordfreq.get_frequency_dict("fi").items()][: int(sys.argv[1])]
else:
    rows = [line.split("\\t") for line in open(sys.argv[1], encoding="utf-8")]
lexicon = Lexicon.from_counts({word: int(count) for word, count in rows})
learn_lexemes(Analysis.from_stems(lexicon, lexicon.words), Settings())
"""


def main() -> None:
    polish = data_folder() / "wordlists/pl.tsv"
    measure(sys.executable, "-c", _STAGE, 1000)  # Compiles the kernels.
    stage, small, large = (measure(sys.executable, "-c", _STAGE, words) for words in (polish, 70_000, 700_000))
    report("lexemes of 100,000 Polish words, with start-up, seconds", stage.seconds)
    with first_release() as folder:
        measure(sys.executable, "-c", _STAGE, 1000, folder=folder)
        before = measure(sys.executable, "-c", _STAGE, polish, folder=folder)
    report(f"against commit {FIRST_RELEASE}", stage.seconds / before.seconds, at_most=1.5)
    report("700,000 Finnish words against 70,000, time", large.seconds / small.seconds, at_most=12)
    report("700,000 Finnish words against 70,000, memory", large.peak_gb / small.peak_gb, at_most=12)
    report("700,000 Finnish words, GB", large.peak_gb)


if __name__ == "__main__":
    main()
