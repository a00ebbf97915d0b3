"""What context adds to lexemes, after learning from novels. Each language is left out of all fitting."""

from collections import defaultdict
from dataclasses import replace
from statistics import mean

from benchmarks.accuracy import describe, lexemes_of
from benchmarks.measuring import data_folder, report
from training.context_sets import context_sets
from training.gold_sets import GoldSet

LANGUAGES = ("en", "fr", "hu", "pl", "ru", "sv")
COMMONEST = 5_000


def scores(one: GoldSet) -> tuple[dict[str, float], dict[str, float]]:
    """On all words of the lexicon, and on its commonest."""
    lexemes = lexemes_of(one).names
    return one.scores(lexemes), one.commonest(COMMONEST).scores(lexemes[:COMMONEST])


def judge(one: GoldSet) -> dict[str, float]:
    plain = replace(one, lexicon=replace(one.lexicon, vectors=None))
    (whole, common), (plain_whole, plain_common) = scores(one), scores(plain)
    return {
        "F without": plain_whole["f1"],
        "F with": whole["f1"],
        "commonest, F without": plain_common["f1"],
        "commonest, F with": common["f1"],
    }


def main() -> None:
    results = defaultdict(list)
    for one in (one for language in LANGUAGES for one in context_sets(data_folder(), f"lemmas/{language}")):
        results[one.kind].append(figures := judge(one))
        print(f"{one.name}: {describe(figures)}", flush=True)
    for kind, own in results.items():
        means = {name: mean(figures[name] for figures in own) for name in own[0]}
        print(f"{kind}, means: {describe(means)}")
        report(f"{kind}: F gained", means["F with"] - means["F without"], at_least=3.5 if kind == "novels" else None)
        report(f"{kind}: F gained, commonest words", means["commonest, F with"] - means["commonest, F without"])


if __name__ == "__main__":
    main()
