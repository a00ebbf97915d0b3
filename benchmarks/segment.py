"""`segment` beside PyStemmer: speed on running text, and quality on elided words and on words that were not learned."""

import gzip
import itertools
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import Stemmer

import paramorph_spark
from benchmarks.measuring import PARAMORPH, data_folder, measure, median_of, report
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.evaluation.metrics import pair_scores
from paramorph_spark.evaluation.scoring import read_gold

LANGUAGES = {"en": "english", "fr": "french", "pl": "polish"}
LEARNED = 20_000
# The peer only writes the stems of each line: it neither keeps the punctuation nor loads a model.
PEER = """
import sys, Stemmer
from paramorph_spark.text.words import Tokenizer
tokens, stem = Tokenizer(sys.argv[2]).pattern.findall, Stemmer.Stemmer(sys.argv[2], 1_000_000).stemWords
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


def speed(dataset: Path, language: str, sources: list[Path], text: Path) -> None:
    """No text is repeated, so each new word costs its full price."""
    text.write_bytes(b"".join(gzip.decompress(source.read_bytes()) for source in sources))
    what = f"{language}, {text.stat().st_size / 1e6:.0f} MB"
    peer = median_of(3, sys.executable, "-c", PEER, text, language).seconds
    report(f"PyStemmer, {what}: seconds", peer)
    for output in ("stem", "lexeme"):
        ours = median_of(3, *PARAMORPH, "segment", dataset, text, "--language", language, "--output", output).seconds
        report(f"segment --output {output}, {what}: time against PyStemmer", ours / peer, at_most=1.3, goal=0.5)


def unseen_rate(data: Path, dataset: Path, language: str) -> None:
    model = paramorph_spark.load(dataset, language)
    lines = (data / "wordlists" / f"{language}.tsv").read_text(encoding="utf-8").splitlines()
    first, *unseen = (line.split("\t")[0] for line in lines[2 * LEARNED :])
    model.segment_text(first, "lexeme")
    start = time.perf_counter()
    model.segment_text("\n".join(unseen), "lexeme")
    report(
        f"{language}: lexemes of unseen words, thousands a second", len(unseen) / (time.perf_counter() - start) / 1000
    )


def elisions(text: Path, language: str) -> None:
    """Of the text's words x'word, and of others made from its commonest x, those with the lexeme of `word`."""
    model = paramorph_spark.learn(text, language=language)
    words = list(model.words["word"])
    seen = [word for word in words if word.count("'") == 1]
    clitics = Counter(word.split("'")[0] for word in seen).most_common(3)
    made = {f"{clitic}'{word}" for clitic, _ in clitics for word in words if word.isalpha() and word[0] in "aeiou"}
    for name, own in (("seen", seen), ("unseen", made - set(seen))):
        joined = sum(model.segment(word).lexeme == model.segment(word.split("'")[1]).lexeme for word in own)
        report(f"{language}: {name} elided words in their host's lexeme, %", 100 * joined / len(own), at_least=90)


def main() -> None:
    data = data_folder()
    elisions(data / "corpora/madame-bovary.fr.txt.gz", "fr")
    elisions(data / "lemmas/it.txt.gz", "it")
    with tempfile.TemporaryDirectory() as scratch:
        small, whole, text = (Path(scratch, name) for name in ("small", "whole", "text.txt"))
        inputs = [f"{language}={data}/wordlists/{language}.tsv" for language in LANGUAGES]
        measure(*PARAMORPH, "learn", *inputs, "--max-words", LEARNED, "--out", small)
        for language in LANGUAGES:
            held_out(data, small, language)
            unseen_rate(data, small, language)
        measure(*PARAMORPH, "learn", *inputs, "--languages", "en,pl", "--out", whole)
        english = ("brown.txt.gz", "hansard.en.txt.gz", "pride-and-prejudice.en.txt.gz")
        speed(whole, "en", [data / "corpora" / name for name in english], text)
        speed(whole, "pl", [data / "novels/pl.txt.gz"], text)
    report("--help: seconds", min(measure(*PARAMORPH, "--help").seconds for _ in range(3)), at_most=0.8, goal=0.5)


if __name__ == "__main__":
    main()
