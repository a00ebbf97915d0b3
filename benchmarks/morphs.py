"""Every figure of docs/morphs.md. Name parts to run only those: boundaries, morfessor, forms, classes, speed."""

import random
import sys
import time
from collections.abc import Mapping, Sequence
from functools import cache
from statistics import mean

import morfessor
import pyarrow.compute as pc

from benchmarks.left_out import lexemes_without
from benchmarks.measuring import data_folder, report
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.evaluation.boundaries import BoundaryEvaluation, boundaries_of
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.morphs.learner import Scorers, learn_morphs, shipped_scorers
from paramorph_spark.segmentation.words import Segmenter
from training import morph_sets
from training.fitting import Sample
from training.morphs import boundary_sample, fit_boundaries, fit_forms, form_sample

FORM_FLOORS = {"pl": 82, "ru": 90}
LIKELIEST = 10_000
UNSEEN_WORDS = 500
BOOK_ENDINGS = {"a", "i", "ę", "ą", "ami", "ach", "om"}


@cache
def boundary_sets() -> list[morph_sets.BoundarySet]:
    return list(morph_sets.boundary_sets(data_folder()))


@cache
def boundary_samples() -> list[Sample]:
    return [boundary_sample(one) for one in boundary_sets()]


@cache
def scorers_without(language: str) -> Scorers:
    """The boundary scorer has not seen the language. The scorer of forms, which changes no morph, may have."""
    if all(one.language != language for one in boundary_sets()):
        return shipped_scorers()
    return shipped_scorers()._replace(boundaries=fit_boundaries(boundary_samples(), [language]))


def analysed_without(language: str, lexicon: Lexicon, scorers: Scorers | None = None) -> Analysis:
    """Lexemes and morphs, by scorers that have not seen the language."""
    with lexemes_without(language):
        return learn_morphs(morph_sets.with_lexemes(lexicon), scorers or scorers_without(language))


def scores_of(one: morph_sets.BoundarySet, morphs: Mapping[str, Sequence[str]]) -> dict[str, float]:
    return BoundaryEvaluation(one.gold, {word: boundaries_of(own) for word, own in morphs.items()}).scores()


@cache
def left_out_scores(name: str) -> dict[str, float]:
    one = next(one for one in boundary_sets() if one.name == name)
    analysis = analysed_without(one.language, one.analysis.lexicon)
    return scores_of(one, dict(zip(analysis.lexicon.words, analysis.morphs, strict=True)))


def unseen_f(one: morph_sets.BoundarySet) -> float:
    """Some of the gold's words are taken out of the lexicon, and cut as `segment` cuts new words."""
    unseen, lexicon = set(random.Random(0).sample(sorted(one.gold), UNSEEN_WORDS)), one.analysis.lexicon
    rest = {word: count for word, count in zip(lexicon.words, lexicon.counts, strict=True) if word not in unseen}
    analysis = analysed_without(one.language, Lexicon.from_counts(rest))
    segmenter = Segmenter(Manifest(one.language, facts=analysis.facts), build_tables(one.language, analysis))
    with lexemes_without(one.language):
        return scores_of(one, {word: segmenter.analyse(word).morphs for word in unseen})["f1"]


def whole_sets() -> list[morph_sets.BoundarySet]:
    return [one for one in boundary_sets() if one.name.startswith("morphs/")]


def boundaries() -> None:
    print("| Language | Precision | Recall | F | F, small lexicon | F, unseen words |")
    for one in whole_sets():
        scores, few = left_out_scores(one.name), left_out_scores(f"few/{one.language}")
        cells = [scores["precision"], scores["recall"], scores["f1"], few["f1"], unseen_f(one)]
        print("|", " | ".join([one.language, *(f"{cell:.1f}" for cell in cells)]), "|", flush=True)
    report("boundaries: mean F", mean(left_out_scores(one.name)["f1"] for one in whole_sets()), at_least=70)


def morfessor_f(one: morph_sets.BoundarySet) -> float:
    """Its default training, on types."""
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in one.analysis.lexicon.words])
    model.train_batch()
    return scores_of(one, {word: model.segment(word) for word in one.analysis.lexicon.words})["f1"]


def beside_morfessor() -> None:
    for one in whole_sets():
        report(f"boundaries: Morfessor's F, {one.language}", peer := morfessor_f(one))
        report(f"boundaries: our F above it, {one.language}", left_out_scores(one.name)["f1"] - peer, at_least=0)


def forms() -> None:
    sets = list(morph_sets.form_sets())
    samples = [form_sample(one, shipped_scorers().boundaries) for one in sets]
    for one in (one for one in sets if one.name.startswith("wordfreq/")):
        scorers = scorers_without(one.language)._replace(forms=fit_forms(samples, [one.language]))
        analysis = analysed_without(one.language, one.analysis.lexicon, scorers)
        cells = build_tables(one.language, analysis)["inflections"]
        predicted = cells.filter(pc.field("count") == 0).sort_by([("probability", "descending")])
        likeliest = predicted.slice(0, LIKELIEST).to_pydict()
        attested = 100 * mean(form in one.attested for form in likeliest["form"])
        what = f"{len(likeliest['form']):,} likeliest forms, at {100 * mean(likeliest['probability']):.0f}% on average"
        report(f"{one.language}: {what}: % in the list", attested, at_least=FORM_FLOORS.get(one.language))


@cache
def polish() -> Analysis:
    return morph_sets.with_lexemes(morph_sets.wordfreq_lexicon("pl", 100_000))


def classes() -> None:
    tables = build_tables("pl", learn_morphs(polish()))
    lexemes, found = tables["lexemes"].to_pylist(), tables["classes"].to_pylist()
    for row in found[:30]:
        print(f"{row['lexeme_count']:>6,}", *(ending or "ε" for ending in row["endings"]), "|", *row["examples"])
    report("Polish classes", len(found))
    large = [row["inflection_class"] for row in lexemes if len(row["forms"]) >= 5]
    share = 100 * mean(number is not None and number < 30 for number in large)
    report("Polish lexemes of five forms or more: % in the 30 largest classes", share, at_least=60)
    book = next(row for row in lexemes if "książka" in row["forms"])
    endings = found[book["inflection_class"]]["endings"] if book["inflection_class"] is not None else []
    right = len(BOOK_ENDINGS.intersection(endings)) * (book["root"] == "książk")
    report("książka: its seven endings that follow the root książk", right, at_least=len(BOOK_ENDINGS))


def speed() -> None:
    """`benchmarks.learning` holds the whole of `learn` against Morfessor."""
    learn_morphs(morph_sets.with_lexemes(morph_sets.wordfreq_lexicon("pl", 2_000)))  # Loads the kernels.
    for size, most in ((8_000, 0.5), (100_000, 4)):
        analysis, start = morph_sets.with_lexemes(morph_sets.wordfreq_lexicon("pl", size)), time.process_time()
        learn_morphs(analysis)
        seconds = time.process_time() - start
        report(f"the morph stage, {size:,} Polish words: CPU seconds", seconds, at_most=most)


PARTS = {"boundaries": boundaries, "morfessor": beside_morfessor, "forms": forms, "classes": classes, "speed": speed}

if __name__ == "__main__":
    data_folder()
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
