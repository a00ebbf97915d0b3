"""`segment` beside PyStemmer: speed on running text, and stem relations on words that were not learned."""

import gzip
import itertools
import sys
import tempfile
from pathlib import Path

import Stemmer

import paramorph_spark
from benchmarks.measuring import PARAMORPH, data_folder, measure, report
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.evaluation.metrics import pair_scores
from paramorph_spark.evaluation.scoring import read_gold

LANGUAGES = {"en": "english", "fr": "french", "pl": "polish"}
LEARNED = 20_000
# The peer only writes the stems of each line: it neither keeps the punctuation nor loads a model.
PEER = """
import sys, Stemmer
from paramorph_spark.text.words import Tokenizer
tokens, stem = Tokenizer("en").pattern.findall, Stemmer.Stemmer("english", 1_000_000).stemWords
for line in open(sys.argv[1], encoding="utf-8"):
    sys.stdout.write(" ".join(stem(tokens(line.lower()))) + "\\n")
"""


def held_out(data: Path, dataset: Path, language: str) -> None:
    model = paramorph_spark.load(dataset, language)
    lookup, known = Manifest.from_json(model.manifest).lookup(), set(model.words["word"])
    lines = (data / "wordlists" / f"{language}.tsv").read_text(encoding="utf-8").splitlines()
    words = (lookup.normalize(line.split("\t")[0]) for line in lines)
    unseen = list(itertools.islice((word for word in words if word and word not in known), LEARNED))
    gold = read_gold(str(data / "relations" / f"{language}.tsv"), "relations", lookup.spell)
    stemmers = {
        "stem": lambda word: model.segment(word).stem,
        "lexeme": lambda word: model.segment(word).lexeme,
        "Snowball": Stemmer.Stemmer(LANGUAGES[language]).stemWord,
    }
    for name, stem in stemmers.items():
        scores = pair_scores(gold, {word: (stem(word),) for word in unseen})
        detail = f"precision {scores['precision']:.1f}, recall {scores['recall']:.1f}"
        report(f"{language}, unseen words, {name}: F ({detail})", scores["f1"])


def speed(data: Path, dataset: Path, text: Path) -> None:
    names = ("brown.txt.gz", "hansard.en.txt.gz", "pride-and-prejudice.en.txt.gz")
    once = b"".join(gzip.decompress((data / "corpora" / name).read_bytes()) for name in names)
    for copies in (1, 3):
        text.write_bytes(once * copies)
        size = f"{copies * len(once) / 1e6:.0f} MB"
        ours = measure(*PARAMORPH, "segment", dataset, text, "--language", "en", "--output", "stem").seconds
        peer = measure(sys.executable, "-c", PEER, text).seconds
        report(f"segment, {size}: seconds", ours)
        report(f"PyStemmer, {size}: seconds", peer)
        report(f"segment, {size}: times as fast as PyStemmer", peer / ours, at_least=1)
    report("--help: seconds", min(measure(*PARAMORPH, "--help").seconds for _ in range(3)), at_most=0.5)


def main() -> None:
    data = data_folder()
    with tempfile.TemporaryDirectory() as scratch:
        dataset = Path(scratch, "dataset")
        inputs = [f"{language}={data}/wordlists/{language}.tsv" for language in LANGUAGES]
        measure(*PARAMORPH, "learn", *inputs, "--max-words", LEARNED, "--out", dataset)
        for language in LANGUAGES:
            held_out(data, dataset, language)
        speed(data, dataset, Path(scratch, "text.txt"))


if __name__ == "__main__":
    main()
