"""Scoring a dataset, or another tool's output, against a gold file."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from paramorph_spark.dataset.reading import open_language
from paramorph_spark.errors import InputError
from paramorph_spark.evaluation.boundaries import BoundaryEvaluation, cuts_of, read_boundaries
from paramorph_spark.evaluation.gold import read_labelling
from paramorph_spark.evaluation.metrics import (
    Labels,
    base_accuracy,
    best_match_scores,
    coverage,
    groups,
    pair_scores,
    right_bases,
)
from paramorph_spark.runtime.storage import Location
from paramorph_spark.text.lookup import Lookup

METRICS: dict[str, tuple[Callable[[Labels, Labels], dict[str, float]], str]] = {
    "relations": (pair_scores, "stem"),
    "lemmas": (pair_scores, "lexeme"),
    "clusters": (best_match_scores, "lexeme"),
    "accuracy": (base_accuracy, "base"),
    "suffixes": (pair_scores, "suffix"),
}
"""Each metric, and the column that it judges unless told otherwise."""


@dataclass(frozen=True)
class Evaluation:
    metric: str
    gold: Labels
    predicted: Labels

    def checked(self, gold_name: str, predicted_name: str) -> "Evaluation":
        """A score of zero would hide that there was nothing to judge."""
        judged = {word: self.gold[word] for word in self.predicted if word in self.gold}
        if not judged:
            raise InputError(f"{gold_name} shares no word with {predicted_name}; check that the language is the same.")
        if METRICS[self.metric][0] is pair_scores and all(len(words) == 1 for words in groups(judged).values()):
            raise InputError(
                f"{gold_name} relates no two words of {predicted_name}; its first column must be the word."
            )
        return self

    def scores(self) -> dict[str, float]:
        return METRICS[self.metric][0](self.gold, self.predicted) | coverage(self.gold, self.predicted)

    def errors(self, most: int) -> list[str]:
        """The commonest kinds of error, by the endings in which two strings differ, with an example each."""
        gold, predicted = self.gold, {word: own for word, own in self.predicted.items() if word in self.gold}
        if self.metric == "accuracy":
            wrong = (word for word in predicted if right_bases(word, gold).isdisjoint(predicted[word]))
            cases = [("base for gold", min(predicted[word]), min(right_bases(word, gold))) for word in wrong]
        else:
            judged = {word: gold[word] for word in predicted}
            cases = [
                (kind, first, word)
                for kind, together, apart in (("joined", predicted, judged), ("kept apart", judged, predicted))
                for first, *others in groups(together).values()
                for word in others
                if set(apart[first]).isdisjoint(apart[word])
            ]
        examples: dict[str, str] = {}
        counts: Counter[str] = Counter()
        for kind, a, b in sorted(cases):
            shared = next(
                (place for place, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b))
            )
            name = f"{kind}: -{a[shared:]} / -{b[shared:]}"
            counts[name] += 1
            examples.setdefault(name, f"{a} / {b}")
        return [f"{count:>7,}  {name}  ({examples[name]})" for name, count in counts.most_common(most)]


def load_evaluation(
    target: str, gold: str, metric: str, by: str | None = None, language: str | None = None, encoding: str | None = None
) -> Evaluation | BoundaryEvaluation:
    if metric == "boundaries":
        if by:
            raise InputError("--metric boundaries always judges morphs; leave --by out.")
        return _load_boundaries(target, gold, language, encoding)
    predicted: Labels
    if Location.of(target).is_folder():
        dataset, column = open_language(target, language), by or METRICS[metric][1]
        spell = dataset.manifest.lookup().spell
        words, labels = dataset.table("words", ["word", column]).to_pydict().values()
        predicted = {word: (label,) for word, label in zip(words, labels, strict=True)}
    else:
        spell = Lookup(language or "und", tokenizer="whitespace").spell
        output = read_labelling(target, spell, encoding, suffixes=metric == "suffixes")
        if metric == "accuracy" and output.kind == "clusters":
            raise InputError(f"{target} holds clusters, and accuracy needs word<tab>base rows.")
        predicted = output.labels
    return Evaluation(metric, read_gold(gold, metric, spell, encoding), predicted).checked(gold, target)


def _load_boundaries(target: str, gold: str, language: str | None, encoding: str | None) -> BoundaryEvaluation:
    if Location.of(target).is_folder():
        dataset = open_language(target, language)
        spell = dataset.manifest.lookup().spell
        words, morphs = dataset.table("words", ["word", "morphs"]).to_pydict().values()
        predicted = dict(zip(words, map(cuts_of, morphs), strict=True))
    else:
        spell = Lookup(language or "und", tokenizer="whitespace").spell
        predicted = {word: analyses[0] for word, analyses in read_boundaries(target, spell, encoding).items()}
    return BoundaryEvaluation(read_boundaries(gold, spell, encoding), predicted).checked(gold, target)


def read_gold(path: str, metric: str, spell: Callable[[str], str], encoding: str | None = None) -> Labels:
    gold = read_labelling(path, spell, encoding, suffixes=metric == "suffixes")
    if metric == "accuracy" and gold.kind == "tsv" and not any(map(_resembles_a_base, gold.labels.items())):
        raise InputError(f"{path} holds labels that are not bases, and accuracy needs word<tab>base rows.")
    if gold.kind == "tsv" and len(groups(gold.labels)) > 1.1 * len(gold.labels) + 1:
        raise InputError(
            f"{path} has more labels than words; its first column must be the word, and its second the label."
        )
    if gold.kind == "clusters" and metric != "clusters":
        raise InputError(f"{path} has one word a line, with no bases; for clusters, use --metric clusters.")
    if gold.kind == "clusters" and len(groups(gold.labels)) in (1, len(gold.labels)):
        raise InputError(f"{path} is a list of words; clusters have a word a line, and an empty line between them.")
    return gold.labels


def _resembles_a_base(entry: tuple[str, set[str]]) -> bool:
    word, labels = entry
    return any(label[:3] in word for label in labels)
