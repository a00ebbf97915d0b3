"""Search, as in docs/accuracy.md: BM25 with our terms, beside Snowball and the first five letters."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

import numpy as np
import regex
import Stemmer
import wordfreq
from scipy import sparse

from benchmarks.analysing import analysed
from benchmarks.left_out import scorers_without, shipped_without
from benchmarks.measuring import gold_files, report
from paramorph_spark.dataset.manifest import InputReport, Manifest
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.segmentation.text import Rewriter
from paramorph_spark.segmentation.words import Segmenter
from paramorph_spark.text.decoding import read_lines
from paramorph_spark.text.lookup import Lookup
from training.morph_sets import wordfreq_lexicon

K1 = 1.2
B = 0.75
LAST_RANK = 10
MOST_WORDS = 100_000
COMMON_WORDS = 200
CUT_SNOWBALL = "Snowball with cut terms"
tokens_of = regex.compile(r"[\p{L}\p{M}\p{N}]+").findall


@dataclass(frozen=True)
class Collection:
    documents: list[list[str]]
    questions: list[list[str]]
    relevant: list[list[int]]
    """For each question, the rows of its documents."""

    @classmethod
    def read(cls, folder: Path) -> "Collection":
        documents, questions = (
            [line.rstrip("\n").split("\t") for line in read_lines(folder / name)]
            for name in ("docs.tsv", "queries.tsv")
        )
        row_of = {name: row for row, (name, _) in enumerate(documents)}
        return cls(
            [tokens_of(text.lower()) for _, text in documents],
            [tokens_of(text.lower()) for _, _, text in questions],
            [[row_of[name] for name in regex.split("[ ,]", names)] for _, names, _ in questions],
        )

    def mean_reciprocal_rank(self, terms_of: Callable[[str], Sequence[str]]) -> float:
        """Each distinct term of a question counts once. Of documents with equal scores, the earlier ranks first."""
        numbers: dict[str, int] = {}
        tokens = dict.fromkeys(token for text in self.documents + self.questions for token in text)
        terms = {token: [numbers.setdefault(term, len(numbers)) for term in terms_of(token)] for token in tokens}

        def counted(texts: list[list[str]]) -> sparse.csr_matrix:
            cells = [(row, term) for row, text in enumerate(texts) for token in text for term in terms[token]]
            return sparse.csr_matrix((np.ones(len(cells)), tuple(np.array(cells).T)), (len(texts), len(numbers)))

        weights, asked = _bm25(counted(self.documents).tocoo()).T.tocsr(), counted(self.questions).sign()
        reciprocals = []
        for question, relevant in zip(asked, self.relevant, strict=True):
            scores = (question @ weights).toarray()[0]
            rank = 1 + min((scores > scores[row]).sum() + (scores[:row] == scores[row]).sum() for row in relevant)
            reciprocals.append(1 / rank if rank <= LAST_RANK else 0)
        return 100 * mean(reciprocals)


def _bm25(counts: sparse.coo_matrix) -> sparse.coo_matrix:
    """Each term's weight in each document, with Lucene's inverse document frequency."""
    size = counts.shape[0]
    lengths, holding = np.bincount(counts.row, counts.data, size), np.bincount(counts.col)[counts.col]
    rarity = np.log(1 + (size - holding + 0.5) / (holding + 0.5))
    damping = K1 * (1 - B + B * lengths[counts.row] / lengths.mean())
    weights = rarity * counts.data * (K1 + 1) / (counts.data + damping)
    return sparse.coo_matrix((weights, (counts.row, counts.col)), counts.shape)


def learned_segmenter(language: str, collection: Collection) -> Segmenter:
    """From `wordfreq`, or else from the collection's own documents."""
    if listed := language in wordfreq.available_languages():
        lexicon = wordfreq_lexicon(language, MOST_WORDS)
    else:
        words = map(Lookup(language).normalize, (token for text in collection.documents for token in text))
        lexicon = Lexicon.from_counts(Counter(filter(None, words)))
    analysis = analysed(lexicon, scorers_without(language))
    settings = {"spelling": "fold", "min_stem_length": 3}
    manifest = Manifest(language, settings, input=InputReport(case_folded=listed), facts=analysis.facts)
    return Segmenter(manifest, build_tables(language, analysis))


def with_cut_terms(stem: Callable[[str], str], common: set[str]) -> Callable[[str], Sequence[str]]:
    """The fair peer of our three terms: a stem, its first four letters, and the word's first six."""
    return lambda token: [stem(token)] if token in common else [stem(token), f"{stem(token)[:4]}4", f"{token[:6]}6"]


def scores_of(folder: Path) -> dict[str, float]:
    language, collection = folder.name, Collection.read(folder)
    segmenter = learned_segmenter(language, collection)
    terms, lexemes = Rewriter(segmenter, "terms"), Rewriter(segmenter, "lexeme")
    indexings: dict[str, Callable[[str], Sequence[str]]] = {
        "terms": lambda token: terms.rewrite(token).split(),
        "lexeme": lambda token: [lexemes.rewrite(token)],
        "five letters": lambda token: [token[:5]],
        "no stemming": lambda token: [token],
    }
    if language in wordfreq.available_languages():
        stemmer = Stemmer.Stemmer(language)
        indexings["Snowball"] = lambda token: [stemmer.stemWord(token)]
        indexings[CUT_SNOWBALL] = with_cut_terms(stemmer.stemWord, set(wordfreq.top_n_list(language, COMMON_WORDS)))
    return {name: collection.mean_reciprocal_rank(terms_of) for name, terms_of in indexings.items()}


def main() -> None:
    with_list = []
    for folder in gold_files("search", "*", 10):
        with shipped_without(folder.name):
            scores = scores_of(folder)
        print(f"{folder.name}:", ", ".join(f"{name} {value:.1f}" for name, value in scores.items()), flush=True)
        if "Snowball" in scores:
            with_list.append(scores)
    means = {name: mean(scores[name] for scores in with_list) for name in with_list[0]}
    for name, value in means.items():
        report(f"mean reciprocal rank in {len(with_list)} collections, {name}", value)
    report(f"terms above {CUT_SNOWBALL}", means["terms"] - means[CUT_SNOWBALL], at_least=-0.3, goal=1)


if __name__ == "__main__":
    main()
