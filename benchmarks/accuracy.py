"""Every figure of docs/accuracy.md. With --no-spark the method is left out, which changes no lexeme."""

import sys
from collections import Counter
from statistics import mean

import Stemmer

from benchmarks.gold_sets import GoldSet, gold_sets
from benchmarks.lexeme_weights import Examples, fit_weights
from benchmarks.measuring import data_folder, report
from paramorph_spark.lexemes.affinity import weigh_pairs
from paramorph_spark.lexemes.learner import group_forms, learn_lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.settings import Settings

FLOORS = {"clusters": 72, "lemmas": 60, "en": 79.2, "pl": 73.3, "fr": 67.4}


def through_spark(sets: list[GoldSet]) -> list[Analysis]:
    import pandas as pd

    from paramorph_spark.pipeline import analyse
    from paramorph_spark.runtime.spark.session import spark_session

    frames = (
        pd.DataFrame({"language": f"set{number}", "word": one.lexicon.words, "count": one.lexicon.counts})
        for number, one in enumerate(sets)
    )
    with spark_session(None) as spark:
        found = dict(analyse(spark.createDataFrame(pd.concat(frames)), Settings()))
    return [found[f"set{number}"] for number in range(len(sets))]


def snowball(one: GoldSet) -> str:
    if one.task == "clusters":
        return ""
    return f"{one.scores(Stemmer.Stemmer(one.language).stemWords(one.lexicon.words))['f1']:.1f}"


def main() -> None:
    sets, settings = list(gold_sets(data_folder())), Settings()
    if "--no-spark" in sys.argv:
        analyses = [learn_lexemes(Analysis.from_stems(one.lexicon, one.lexicon.words), settings) for one in sets]
    else:
        analyses = through_spark(sets)
    examples = [Examples(one) for one in sets if one.task != "large"]
    without = {
        language: fit_weights([other for other in examples if other.language != language])
        for language in {one.language for one in sets}
    }
    print("| Measure | Language | Precision | Recall | F | F, language left out | Snowball F | Largest lexeme |")
    results, remaining = [], iter(examples)
    for one, analysis in zip(sets, analyses, strict=True):
        scores, left_out = one.scores(analysis.lexemes), {}
        if one.task != "large":
            forms = next(remaining).forms
            ties = weigh_pairs(forms.pairs, forms.counts, without[one.language])
            for threshold in (0.15, settings.lexeme_threshold, 0.4):
                left_out[threshold] = one.scores(group_forms(forms, ties, threshold)[forms.of_word].tolist())
        results.append((one, scores, left_out))
        unseen = f"{left_out[settings.lexeme_threshold]['f1']:.1f}" if left_out else ""
        cells = [one.task, one.language, *(f"{value:.1f}" for value in scores.values()), unseen, snowball(one)]
        print("|", " | ".join(cells), "|", max(Counter(analysis.lexemes).values()), "|", flush=True)
    for task in ("clusters", "lemmas"):
        own = [(scores, left_out) for one, scores, left_out in results if one.task == task]
        report(f"{task}: mean F", mean(scores["f1"] for scores, _ in own))
        unseen = mean(left_out[settings.lexeme_threshold]["f1"] for _, left_out in own)
        report(f"{task}: mean F, language left out", unseen, at_least=FLOORS[task])
        for threshold, sample in own[0][1].items():
            means = " / ".join(f"{mean(left_out[threshold][name] for _, left_out in own):.1f}" for name in sample)
            print(f"{task}: mean precision / recall / F, language left out, threshold {threshold}: {means}")
    for one, _, left_out in results:
        if one.task == "relations":
            f1 = left_out[settings.lexeme_threshold]["f1"]
            report(f"relations: F, {one.language} left out", f1, at_least=FLOORS[one.language])


if __name__ == "__main__":
    main()
