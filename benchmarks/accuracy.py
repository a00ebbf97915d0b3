"""The lexemes' figures in docs/accuracy.md. Each language is judged by scorers that were fitted without it.

With --shipped, the package's own scorers are judged instead, which is quicker and flatters the fitted languages.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from statistics import mean

import Stemmer

from benchmarks.calibration import calibration_error
from benchmarks.left_out import scorers_without
from benchmarks.measuring import data_folder, gold_files, report
from paramorph_spark.evaluation.metrics import Labels, pair_scores
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.unseen.guessing import Guesser
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.runtime.threads import in_parallel
from training.data.world import SETS
from training.gold_sets import MOST_WORDS, GoldSet, bibles, from_wordfreq, gold_names, own_words, relations
from training.lexeme_scorers import THRESHOLD
from training.morph_sets import wordfreq_lexicon

OTHER_THRESHOLDS = (0.15, 0.4)
CUT_LENGTHS = range(3, 9)
WORDFREQ_LANGUAGES = ("en", "fr", "hi", "hu", "id", "it", "pl", "ru")
HARD_SETS = "ab ail akk azz boa cop dar evn gub ha-n hbo itl jv ka-gnc mjk nhi quc quz say sw tab tl xh zu"
"""Languages that inflect otherwise than by a few endings, or have little text."""
FLOORS = {
    "hard": 62.7,
    "world": 72.9,
    "lemmas": 71.3,
    "more-lemmas": 60,
    "wordfreq": 70.2,
    "clustering": 75.7,
    "relations": 74.5,
}
"""Fitting the scorers again moves a mean by up to a point, and a mean of few languages by two."""
GOALS = {"hard": 75, "world": 75, "more-lemmas": 65, "clustering": 79}
SETS_IN_FOLDER = {"world": 80, "lemmas": 11, "more-lemmas": 12}
NEW_WORDS = 3_000
Figures = dict[str, float]


def gold_sets() -> Iterator[GoldSet]:
    data = data_folder()
    for folder, expected in SETS_IN_FOLDER.items():
        gold_files(folder, "*.tsv", expected)
    yield from (
        own_words(data, name) for folder in ("world", "lemmas", "more-lemmas") for name in gold_names(data, folder)
    )
    yield from (from_wordfreq(data, f"lemmas/{language}") for language in WORDFREQ_LANGUAGES)
    yield from (*bibles(data), *relations(data))


def lexemes_of(one: GoldSet, threshold: float = THRESHOLD) -> Lexemes:
    return Lexemes.of(one.lexicon, scorers_without(one.language), threshold)


def guesser_of(lexemes: Lexemes, language: str) -> Guesser:
    return Guesser(lexemes.hosts, lexemes.names, scorers_without(language), THRESHOLD)


def is_hard(one: GoldSet) -> bool:
    return one.kind == "world" and one.tag in HARD_SETS.split()


def judge(one: GoldSet) -> Figures:
    words, lexemes = one.lexicon.words, lexemes_of(one)
    if one.kind == "wordfreq":
        return judge_with_unseen_words(one, guesser_of(lexemes, one.language))
    figures = one.scores(lexemes.names)
    if one.kind in ("world", "lemmas", "more-lemmas"):
        names, confidences = (dict(zip(words, column, strict=True)) for column in (lexemes.names, lexemes.confidences))
        figures["calibration error, %"] = 100 * calibration_error(one.gold, names, confidences)
        figures["best cut"] = max(one.scores([word[:length] for word in words])["f1"] for length in CUT_LENGTHS)
    if one.kind in ("lemmas", "more-lemmas") or is_hard(one):
        for threshold in OTHER_THRESHOLDS:
            figures[f"F at {threshold}"] = one.scores(lexemes_of(one, threshold).names)["f1"]
    if one.kind in ("lemmas", "more-lemmas"):
        figures["F without counts"] = one.uncounted().scores(lexemes_of(one.uncounted()).names)["f1"]
        figures["F on 2,000 words"] = one.commonest(2_000).scores(lexemes_of(one.commonest(2_000)).names)["f1"]
    if one.kind in ("lemmas", "more-lemmas", "relations") and (stem := snowball(one.tag)):
        figures["Snowball"] = one.scores(list(map(stem, words)))["f1"]
    return figures


def judge_with_unseen_words(one: GoldSet, guesser: Guesser) -> Figures:
    known = set(one.lexicon.words)
    lexeme_of = {word: guesser.guess(word).lexeme for word in one.gold}
    figures = pair_scores(one.gold, {word: (lexeme,) for word, lexeme in lexeme_of.items()})
    figures["unseen"] = unseen_pairs_f(one.gold, lexeme_of, known)
    if stem := snowball(one.tag):
        figures["Snowball"] = pair_scores(one.gold, {word: (stem(word),) for word in one.gold})["f1"]
        figures["Snowball, unseen"] = unseen_pairs_f(one.gold, {word: stem(word) for word in one.gold}, known)
    return figures


def unseen_pairs_f(gold: Labels, label_of: Mapping[str, str], known: set[str]) -> float:
    """Lemma pairs F, over the pairs of which at least one word is not `known`."""

    def pairs(labels: Labels) -> set[tuple[str, str]]:
        members = defaultdict(list)
        for word, own in labels.items():
            for label in own:
                members[label].append(word)
        return {(a, b) for own in members.values() for a in own for b in own if a < b and not {a, b} <= known}

    right, found = pairs(gold), pairs({word: (label,) for word, label in label_of.items()})
    return 200 * len(right & found) / (len(right) + len(found))


def snowball(language: str) -> Callable[[str], str] | None:
    try:
        return Stemmer.Stemmer(language).stemWord
    except KeyError:
        return None


def second_pass(language: str) -> float:
    """Of new words from beyond the lexicon, the percentage whose lexeme's name is in that lexeme."""
    whole = wordfreq_lexicon(language, MOST_WORDS + NEW_WORDS)
    lexicon = Lexicon(whole.words[:MOST_WORDS], whole.counts[:MOST_WORDS])
    guesser = guesser_of(Lexemes.of(lexicon, scorers_without(language), THRESHOLD), language)
    keys = [guesser.guess(word).lexeme for word in whole.words[MOST_WORDS:]]
    return 100 * mean(guesser.guess(key).lexeme == key for key in keys)


def vietnamese_words_with_relatives() -> int:
    """Vietnamese does not inflect, so each is a mistake, or a foreign word."""
    sizes = Counter(Lexemes.of(wordfreq_lexicon("vi"), scorers_without("vi"), THRESHOLD).names)
    return sum(size for size in sizes.values() if size > 1)


def family_of(one: GoldSet) -> str:
    return SETS[one.tag].family.partition(":")[0] if one.tag in SETS else "others"


def summarize(results: list[tuple[GoldSet, Figures]]) -> None:
    by_kind, by_family = defaultdict(list), defaultdict(list)
    worst: dict[str, tuple[float, str]] = {}
    for one, figures in sorted(results, key=lambda result: result[1]["f1"]):
        by_kind[kind := "hard" if is_hard(one) else one.kind].append(figures)
        worst.setdefault(kind, (figures["f1"], one.tag))
        if one.kind == "world":
            by_family[family_of(one)].append(figures["f1"])
    for kind, own in by_kind.items():
        means = {name: mean(one[name] for one in own) for name in own[0] if all(name in one for one in own)}
        print(f"{kind}, means of {len(own)}: {describe(means)}")
        report(f"{kind}: mean F", means["f1"], at_least=FLOORS[kind], goal=GOALS.get(kind))
        report(f"{kind}: the worst, {worst[kind][1]}", worst[kind][0])
    for family, scores in sorted(by_family.items()):
        print(f"{family}, {len(scores)} sets: F by word {mean(scores):.1f}")
    errors = [figures["calibration error, %"] / 100 for _, figures in results if "calibration error, %" in figures]
    report("mean calibration error, %", 100 * mean(errors), at_most=11, goal=10)


def describe(figures: Figures) -> str:
    return "; ".join(f"{name} {value:.1f}" for name, value in figures.items())


def main() -> None:
    scorers_without("en")  # Fits the folds, before the threads ask for them.
    sets = list(gold_sets())
    results = list(zip(sets, in_parallel(judge, sets), strict=True))
    for one, figures in results:
        print(f"{one.name}: {describe(figures)}")
    summarize(results)
    for language in ("en", "pl", "ru"):
        report(
            f"{language}: % of new words' keys that a second pass leaves alone", second_pass(language), at_least=99.5
        )
    report("Vietnamese words that share a lexeme", vietnamese_words_with_relatives(), at_most=80)


if __name__ == "__main__":
    main()
