"""What context adds to lexemes, after learning from novels. Each language is left out of all fitting."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from statistics import mean

import numpy as np

from benchmarks.accuracy import DEFAULT, describe
from benchmarks.measuring import data_folder, report
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.rounds import Scorers, group_forms
from training.context_scorers import ContextFitting
from training.context_sets import context_sets
from training.gold_sets import GoldSet, gold_sets
from training.lexeme_scorers import Fitting

COMMONEST = 5_000
OTHER_THRESHOLDS = (0.06, 0.08, 0.11, 0.15, 0.2, 0.4)
"""They show how many wrong pairs spelling alone makes at the recall that context has."""


def scores(one: GoldSet, scorers: Scorers, threshold: float = DEFAULT) -> tuple[dict[str, float], dict[str, float]]:
    """On all words of the lexicon, and on its commonest."""
    grouping = group_forms(Forms.of(one.lexicon), threshold, scorers)
    lexemes = grouping.groups[grouping.forms.of_word].tolist()
    return one.scores(lexemes), one.commonest(COMMONEST).scores(lexemes[:COMMONEST])


def wrong_pairs(figures: dict[str, float]) -> float:
    """For a hundred pairs of the gold."""
    return figures["recall"] * (100 / figures["precision"] - 1)


def judge(one: GoldSet, scorers: Scorers) -> dict[str, float]:
    plain = replace(one, lexicon=replace(one.lexicon, vectors=None))
    (whole, common), (plain_whole, plain_common) = scores(one, scorers), scores(plain, scorers)
    figures = {
        "F without": plain_whole["f1"],
        "F with": whole["f1"],
        "commonest, F without": plain_common["f1"],
        "commonest, F with": common["f1"],
    }
    if one.kind == "context":
        curve = [plain_common, *(scores(plain, scorers, threshold)[1] for threshold in OTHER_THRESHOLDS)]
        recalls, wrong = zip(*sorted((point["recall"], wrong_pairs(point)) for point in curve), strict=True)
        figures["commonest, % fewer wrong pairs"] = 100 - 100 * wrong_pairs(common) / np.interp(
            common["recall"], recalls, wrong
        )
    return figures


def run(sets: list[GoldSet], scorers_without: Callable[[str], Scorers]) -> None:
    results = defaultdict(list)
    for language in sorted({one.language for one in sets}):
        scorers = scorers_without(language)
        for one in (one for one in sets if one.language == language):
            results[one.kind].append(figures := judge(one, scorers))
            print(f"{one.name}: {describe(figures)}", flush=True)
    for kind, own in results.items():
        means = {name: mean(figures[name] for figures in own) for name in own[0]}
        report(f"{kind}: F gained", means["F with"] - means["F without"], at_least=2 if kind == "context" else None)
        report(f"{kind}: F gained, commonest words", means["commonest, F with"] - means["commonest, F without"])
        if kind == "context":
            report("commonest words: % fewer wrong pairs", means["commonest, % fewer wrong pairs"], at_least=33)


def main() -> None:
    data = data_folder()
    sets, spelling = list(context_sets(data)), Fitting(list(gold_sets(data)))
    context = ContextFitting(sets, spelling.scorers().rounds[True])
    run(sets, lambda language: {**spelling.scorers({language}).rounds[True], **context.scorers({language})})


if __name__ == "__main__":
    main()
