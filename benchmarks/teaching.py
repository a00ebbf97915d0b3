"""Corrections and headwords, as in docs/accuracy.md. Name some of PARTS to run only those.

Each language is judged by scorers that were fitted without it; with --shipped, by the package's own.
"""

import bisect
import random
import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from statistics import mean

import pyarrow as pa
import simplemma
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from benchmarks.analysing import analysed
from benchmarks.left_out import scorers_without, shipped_without
from benchmarks.measuring import data_folder, report
from benchmarks.morphs import boundary_sets
from paramorph_spark import learn
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.evaluation.boundaries import Boundaries, BoundaryEvaluation, boundaries_of
from paramorph_spark.evaluation.metrics import Labels, by_word_scores
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.scorer import SHIPPED
from paramorph_spark.morphs.learner import with_morphs
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.teaching.morphs.learner import with_taught_morphs
from paramorph_spark.teaching.questions import most_helpful
from paramorph_spark.teaching.regrouping import regrouped
from paramorph_spark.text.letters import shared_length
from training.gold_sets import GoldSet, from_wordfreq, gold_names, own_words
from training.headword_scorer import corrections_of, lemmas_of
from training.lexeme_scorers import THRESHOLD
from training.morph_sets import BoundarySet

HUNSPELL = Path("/usr/share/hunspell")
DICTIONARIES = {"pl": "pl_PL.dic", "ru": "ru_RU.dic", "sv": "sv_SE.dic"}
"""Of Debian's packages hunspell-pl, hunspell-ru and hunspell-sv."""
OVER_NEAREST = 5
WITHOUT_SIMPLEMMA = ("ta",)


def print_row(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def regression_cuts(
    one: BoundarySet, taught: Sequence[str], judged: Sequence[str], ours: Mapping[str, Boundaries]
) -> dict[str, Boundaries]:
    """A logistic regression on the one to five letters on each side of a place, and on whether `ours` cuts there."""

    def places(words: Sequence[str]) -> list[tuple[str, int]]:
        return [(word, place) for word in words for place in range(1, len(word))]

    def features(word: str, place: int) -> dict[str, int]:
        before, after = f"^{word[:place]}", f"{word[place:]}$"
        strings = (text for letters in range(1, 6) for text in (f"{before[-letters:]}|", f"|{after[:letters]}"))
        return dict.fromkeys(strings, 1) | {"ours": place in ours.get(word, ())}

    columns = DictVectorizer()
    table = columns.fit_transform(features(*place) for place in places(taught))
    table.indices, table.indptr = table.indices.astype("int32"), table.indptr.astype("int32")
    model = LogisticRegression(C=2, max_iter=1000).fit(table, [at in one.gold[word][0] for word, at in places(taught)])
    chances = model.predict_proba(columns.transform(features(*place) for place in places(judged)))[:, 1]
    is_cut = dict(zip(places(judged), chances > 0.4, strict=True))
    return {word: frozenset(at for at in range(1, len(word)) if is_cut[word, at]) for word in judged}


def morph_scores(one: BoundarySet) -> Iterator[tuple[int, list[float]]]:
    """For each number of corrections, the other words' F: unaided, by either regression, and taught."""
    scorers, words = scorers_without(one.language), one.lexicon.words
    lexemes = Lexemes.of(one.lexicon, scorers, THRESHOLD)
    unaided = with_morphs(Analysis.from_stems(one.lexicon, words), lexemes, scorers)
    ours, of_gold = dict(zip(words, map(boundaries_of, unaided.morphs), strict=True)), sorted(one.gold.keys() & words)
    for size in (100, 1000) if len(of_gold) >= 2000 else (100,):
        chosen = random.Random(0).sample(of_gold, size)
        judged = sorted(set(of_gold) - set(chosen))
        given = {w: [w[a:b] for a, b in pairwise([0, *sorted(one.gold[w][0]), len(w)])] for w in chosen}
        taught = dict(
            zip(words, map(boundaries_of, with_taught_morphs(unaided, lexemes, given, scorers).morphs), strict=True)
        )
        rivals = ours, regression_cuts(one, chosen, judged, {}), regression_cuts(one, chosen, judged, ours), taught
        yield size, [BoundaryEvaluation(one.gold, {w: cuts[w] for w in judged}).scores()["f1"] for cuts in rivals]


def morphs() -> None:
    print_row("Set", "Corrections", "Unaided", "Regression", "Regression with our cuts", "Taught")
    found: dict[int, list[list[float]]] = {100: [], 1000: []}
    for one in (*boundary_sets("morphs"), *boundary_sets("world-morphs")):
        for size, scores in morph_scores(one):
            found[size].append(scores)
            print_row(one.name, size, *scores)
    for size, rows in found.items():
        print_row("mean", size, *map(mean, zip(*rows, strict=True)))
        report(f"{size} corrections: least lead over our own F", min(row[3] - row[0] for row in rows), at_least=0)
        report(
            f"{size} corrections: least lead over either regression",
            min(row[3] - max(row[1:3]) for row in rows),
            at_least=0,
        )


def nearest_headword(word: str, headwords: Sequence[str]) -> str:
    """The shortest of those with the longest common start. The list is sorted."""
    place = bisect.bisect_left(headwords, word)
    start = word[: max(shared_length(word, other) for other in headwords[max(place - 1, 0) : place + 1])]
    alike = headwords[bisect.bisect_left(headwords, start) : bisect.bisect_left(headwords, f"{start}\U0010ffff")]
    return min(alike, key=len) if start else word


def share_right(gold: Labels, lemmas: Mapping[str, str]) -> float:
    return 100 * mean(lemma in gold[word] for word, lemma in lemmas.items() if word in gold)


def by_simplemma(one: GoldSet, words: Collection[str]) -> dict[str, str]:
    spell = one.manifest.lookup().spell
    return {word: spell(simplemma.lemmatize(word, lang=one.tag)) for word in words}


def lexemes_of(one: GoldSet) -> Lexemes:
    return Lexemes.of(one.lexicon, scorers_without(one.language), THRESHOLD)


def taught_names(one: GoldSet, lexemes: Lexemes, lessons: Lessons) -> dict[str, str]:
    names = regrouped(lexemes, lessons, scorers_without(one.language)).names
    return {word: lessons.settled.get(word, name) for word, name in zip(one.lexicon.words, names, strict=True)}


def headwords() -> None:
    print_row("Set", "Unaided", "Nearest headword", "With headwords", "simplemma")
    for folder in ("lemmas", "world"):
        rows = []
        for one in (own_words(data_folder(), name) for name in gold_names(data_folder(), folder)):
            lexemes, listed, judged = lexemes_of(one), lemmas_of(one), one.gold.keys() & one.lexicon.words
            rivals = [
                dict(zip(one.lexicon.words, lexemes.names, strict=True)),
                {word: nearest_headword(word, listed) for word in judged},
                taught_names(one, lexemes, Lessons(headwords=listed)),
                *([by_simplemma(one, judged)] if folder == "lemmas" and one.tag not in WITHOUT_SIMPLEMMA else []),
            ]
            rows.append([share_right(one.gold, lemmas) for lemmas in rivals])
            print_row(one.name, *rows[-1])
        print_row(f"mean of {folder}", *map(mean, zip(*rows, strict=False)))
        if beside_peer := [row for row in rows if row[3:]]:
            print_row("mean where simplemma has the language", *map(mean, zip(*beside_peer, strict=True)))
        leads = [row[2] - row[1] for row in rows]
        report(f"{folder}: mean points over the nearest headword", mean(leads), at_least=OVER_NEAREST)
        report(f"{folder}: the least in a set", min(leads))


def dictionaries() -> None:
    """All the gold's forms are judged, also those that the lexicon lacks."""
    print_row("Language", "Headwords", "Unaided", "Nearest headword", "With headwords", "Its unseen forms", "simplemma")
    for language, name in DICTIONARIES.items():
        if not (HUNSPELL / name).exists():
            sys.exit(f"This benchmark needs Debian's hunspell-{language}.")
        one = from_wordfreq(data_folder(), f"lemmas/{language}")
        counts, forms = dict(zip(one.lexicon.words, one.lexicon.counts, strict=True)), sorted(one.gold)
        with shipped_without(language):
            models = [
                learn(counts, language=language, method="none", headwords=each) for each in (None, HUNSPELL / name)
            ]
            unaided, taught = ({form: model.segment(form).lexeme for form in forms} for model in models)
        listed = list(models[1].table("headwords")["word"])
        nearest = {form: nearest_headword(form, listed) for form in forms}
        unseen = {form: lexeme for form, lexeme in taught.items() if form not in counts}
        rivals = unaided, nearest, taught, unseen, by_simplemma(one, forms)
        print_row(language, f"{len(listed):,}", *(share_right(one.gold, lemmas) for lemmas in rivals))


def lexeme_gains(one: GoldSet) -> Iterator[float]:
    """For 100 and 500 corrections, at random and exported: the gain in F by word, of all words and of the others."""
    lexemes, words = lexemes_of(one), one.lexicon.words
    table = pa.table(
        {"word": words, "count": one.lexicon.counts, "lexeme": lexemes.names, "confidence": lexemes.confidences}
    )
    unaided, judged = dict(zip(words, lexemes.names, strict=True)), [word for word in words if word in one.gold]

    def f_by_word(names: Mapping[str, str], left_out: Collection[str]) -> float:
        return by_word_scores(one.gold, {word: (names[word],) for word in judged if word not in left_out})["f1"]

    for size in (100, 500):
        exported = [words[row] for row in most_helpful(table, set(words) - set(judged), size)]
        for chosen in (random.Random(0).sample(judged, size), exported):
            taught = taught_names(one, lexemes, corrections_of(one, chosen))
            yield from (f_by_word(taught, left_out) - f_by_word(unaided, left_out) for left_out in ((), set(chosen)))


def lexemes() -> None:
    titles = [
        f"{size} {how}{which}" for size in (100, 500) for how in ("random", "exported") for which in ("", ", others")
    ]
    print_row("Set", *titles)
    rows = []
    for name in (name for folder in ("lemmas", "more-lemmas") for name in gold_names(data_folder(), folder)):
        rows.append(dict(zip(titles, lexeme_gains(own_words(data_folder(), name)), strict=True)))
        print_row(name, *(f"{gain:.2f}" for gain in rows[-1].values()))
    print_row("mean", *(f"{mean(row[title] for row in rows):.2f}" for title in titles))
    for size in (100, 500):
        at_random, exported = ([row[f"{size} {how}"] for row in rows] for how in ("random", "exported"))
        report(f"{size} lexemes at random: least gain in F by word", min(at_random), at_least=-0.6, goal=0)
        report(f"{size} lexemes by the export: least gain", min(exported), at_least=-0.1)
        leads = [ours - chance for ours, chance in zip(exported, at_random, strict=True)]
        report(f"{size} lexemes: the export's mean lead over chance", mean(leads), at_least=0)
        report(f"{size} lexemes: its least lead", min(leads))


def unchanged() -> None:
    """The pipeline with neither flag, against our stages called without any of the teaching."""
    lexicon = own_words(data_folder(), "lemmas/fr").lexicon
    model = learn(dict(zip(lexicon.words, lexicon.counts, strict=True)), language="fr", method="none")
    plain = build_tables("fr", analysed(lexicon, SHIPPED))
    differing = [name for name in {*plain, *model._tables} if plain.get(name) != model._tables.get(name)]
    report("with neither flag: tables that differ", len(differing), at_most=0)


PARTS = {
    "morphs": morphs,
    "headwords": headwords,
    "dictionaries": dictionaries,
    "lexemes": lexemes,
    "unchanged": unchanged,
}

if __name__ == "__main__":
    data_folder()
    for part in [name for name in sys.argv[1:] if name != "--shipped"] or PARTS:
        PARTS[part]()
