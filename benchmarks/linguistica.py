"""Our Linguistica: base accuracy on Brown step by step; with `speed`, also time beside Linguistica 5.2.1."""

import itertools
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from benchmarks.measuring import data_folder, report
from paramorph_spark.evaluation.metrics import base_accuracy
from paramorph_spark.evaluation.scoring import read_gold
from paramorph_spark.linguistica.learner import STEPS, learn_linguistica
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings import LinguisticaSettings, Settings
from paramorph_spark.text.decoding import read_lines

STRETCHES = [(0, 200_000), (0, 300_000), (300_000, 500_000), (500_000, 800_000), (800_000, 1_000_000)]


def brown(data: Path, start: int, end: int) -> Lexicon:
    tokens = (token for line in read_lines(data / "corpora/brown.txt.gz") for token in line.split())
    return Lexicon.from_counts(Counter(t.lower() for t in itertools.islice(tokens, start, end) if t.isalpha()))


def accuracy(data: Path) -> None:
    gold = read_gold(str(data / "relations/en.tsv"), "accuracy", str)

    def score(lexicon: Lexicon, steps: int, *off: str) -> float:
        switches = LinguisticaSettings(**dict.fromkeys([*list(STEPS)[steps:], *off], False))
        bases = learn_linguistica(lexicon, Settings(linguistica=switches)).bases
        return base_accuracy(gold, {word: [base] for word, base in zip(lexicon.words, bases, strict=True)})["accuracy"]

    first = brown(data, *STRETCHES[0])
    for steps, name in enumerate(["no analysis", *STEPS]):
        report(f"accuracy after {name}", score(first, steps))
    report("accuracy without deletion by analogy", score(first, len(STEPS), "deletion_by_analogy"))
    for start, end in STRETCHES:
        report(f"accuracy on tokens {start:,} to {end:,}", score(brown(data, start, end), len(STEPS)), at_least=72)


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def speed(data: Path) -> None:
    import linguistica

    counts = {word: int(count) for word, count in map(str.split, read_lines(data / "wordlists/pl.tsv"))}
    whole = Lexicon.from_counts(counts)
    quarter = Lexicon(whole.words[:25_000], whole.counts[:25_000])
    small, ours = (seconds(lambda each=each: learn_linguistica(each, Settings())) for each in (quarter, whole))
    peer = seconds(lambda: linguistica.from_wordlist(list(counts)).signatures())
    report("25,000 Polish words: CPU seconds", small)
    report("100,000 Polish words: CPU seconds", ours)
    report("Linguistica 5.2.1's signatures: CPU seconds", peer)
    report("against Linguistica 5.2.1", ours / peer, at_most=2)


if __name__ == "__main__":
    accuracy(data_folder())
    if "speed" in sys.argv:
        speed(data_folder())
