"""Every figure of docs/accuracy.md. Each language is judged by scorers that were fitted again without it.

With --shipped, the package's own scorers are judged instead, which is quicker and flatters the fitted languages.
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Mapping
from statistics import mean

import Stemmer

from benchmarks.measuring import data_folder, report
from paramorph_spark.evaluation.metrics import Labels, pair_scores
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.learner import lexeme_names
from paramorph_spark.lexemes.rounds import group_forms, read_scorers
from paramorph_spark.lexemes.unseen.guessing import Guesser, read_scorer
from paramorph_spark.settings.lexemes import LexemeSettings
from training.gold_sets import GoldSet, gold_sets
from training.lexeme_scorers import AllScorers, Fitting

DEFAULT = LexemeSettings().lexeme_threshold
OTHER_THRESHOLDS = (0.15, 0.4)
CUT_LENGTHS = range(3, 9)
WORDFREQ_LANGUAGES = ("en", "fr", "hi", "hu", "id", "it", "pl", "ru")
MEAN_TARGETS = {"lemmas": 70, "more-lemmas": 65, "clustering": 79, "wordfreq": 71}
RELATION_TARGETS = {"en": 79.2, "pl": 73.3, "fr": 67.4}
OVER_SNOWBALL = 3
Figures = dict[str, float]


def lexemes_of(one: GoldSet, scorers: AllScorers, threshold: float = DEFAULT) -> list[str]:
    forms = Forms.of(one.lexicon)
    return lexeme_names(one.lexicon.words, group_forms(forms, threshold, scorers.rounds[forms.counted]))


def judge(one: GoldSet, scorers: AllScorers) -> Figures:
    words, lexemes = one.lexicon.words, lexemes_of(one, scorers)
    if one.kind == "wordfreq":
        return judge_with_unseen_words(one, Guesser(words, lexemes, scorers.unseen, DEFAULT))
    figures = one.scores(lexemes)
    if one.kind in ("lemmas", "relations") and (stem := snowball(one.language)):
        figures["Snowball"] = one.scores(list(map(stem, words)))["f1"]
    if one.kind in ("lemmas", "more-lemmas"):
        figures["best cut"] = max(one.scores([word[:length] for word in words])["f1"] for length in CUT_LENGTHS)
        for threshold in OTHER_THRESHOLDS:
            scores = one.scores(lexemes_of(one, scorers, threshold))
            figures |= {f"{name} at {threshold}": score for name, score in scores.items()}
    return figures


def judge_with_unseen_words(one: GoldSet, guesser: Guesser) -> Figures:
    known = set(one.lexicon.words)
    lexeme_of = {word: guesser.guess(word).lexeme for word in one.gold}
    figures = pair_scores(one.gold, {word: (lexeme,) for word, lexeme in lexeme_of.items()})
    figures["unseen"] = unseen_pairs_f(one.gold, lexeme_of, known)
    if stem := snowball(one.language):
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


def summarize(results: Mapping[str, Mapping[str, Figures]]) -> None:
    """`results` has the figures of each kind of set, and of each language."""
    for kind, languages in results.items():
        own = [figures for code, figures in languages.items() if kind != "wordfreq" or code in WORDFREQ_LANGUAGES]
        means = {name: mean(one[name] for one in own) for name in own[0] if all(name in one for one in own)}
        print(f"{kind}, means: {describe(means)}")
        report(f"{kind}: mean F", means["f1"], at_least=MEAN_TARGETS.get(kind))
        if kind == "wordfreq":
            lead = means["unseen"] - means["Snowball, unseen"]
            report("wordfreq: pairs with an unseen word, F over Snowball's", lead, at_least=OVER_SNOWBALL)
        if kind in ("lemmas", "more-lemmas"):
            lead, language = min((one["f1"] - one["best cut"], code) for code, one in languages.items())
            report(f"{kind}: least lead over the best fixed cut ({language})", lead, at_least=0)
    for language, figures in results["relations"].items():
        report(f"relations: F, {language}", figures["f1"], at_least=RELATION_TARGETS[language])


def describe(figures: Figures) -> str:
    return "; ".join(f"{name} {value:.1f}" for name, value in figures.items())


def run(sets: list[GoldSet], scorers_without: Callable[[set[str]], AllScorers]) -> None:
    results: defaultdict[str, dict[str, Figures]] = defaultdict(dict)
    for language in sorted({one.language for one in sets}):
        scorers = scorers_without({language})
        for one in (one for one in sets if one.language == language):
            results[one.kind][language] = judge(one, scorers)
            print(f"{one.name}: {describe(results[one.kind][language])}", flush=True)
    summarize(results)


def main() -> None:
    sets = list(gold_sets(data_folder()))
    shipped = AllScorers({counted: read_scorers(counted) for counted in (True, False)}, read_scorer())
    run(sets, (lambda _: shipped) if "--shipped" in sys.argv else Fitting(sets).scorers)


if __name__ == "__main__":
    main()
