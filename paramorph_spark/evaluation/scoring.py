"""Scoring a dataset, or another tool's output, against a gold file."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from paramorph_spark.dataset.reading import open_language
from paramorph_spark.errors import InputError
from paramorph_spark.evaluation.boundaries import BoundaryEvaluation, boundaries_of, read_boundaries
from paramorph_spark.evaluation.completion import CompletionEvaluation, TableEntry, read_entries
from paramorph_spark.evaluation.gold import read_labelling
from paramorph_spark.evaluation.metrics import (
    Labels,
    base_accuracy,
    best_match_scores,
    by_word_scores,
    commonest_errors,
    coverage,
    groups,
    pair_scores,
    right_bases,
)
from paramorph_spark.runtime.storage import Location
from paramorph_spark.text.letters import shared_length
from paramorph_spark.text.lookup import Lookup


class Metric(NamedTuple):
    measure: Callable[[Labels, Labels], dict[str, float]]
    column: str
    """What it judges unless told otherwise."""


METRICS = {
    "relations": Metric(pair_scores, "stem"),
    "lemmas": Metric(pair_scores, "lexeme"),
    "lemmas-by-word": Metric(by_word_scores, "lexeme"),
    "clusters": Metric(best_match_scores, "lexeme"),
    "accuracy": Metric(base_accuracy, "base"),
    "suffixes": Metric(pair_scores, "suffix"),
}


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
        needs_relatives = METRICS[self.metric].measure in (pair_scores, by_word_scores)
        if needs_relatives and all(len(words) == 1 for words in groups(judged).values()):
            raise InputError(
                f"{gold_name} relates no two words of {predicted_name}; its first column must be the word."
            )
        return self

    def scores(self) -> dict[str, float]:
        return METRICS[self.metric].measure(self.gold, self.predicted) | coverage(self.gold, self.predicted)

    def errors(self, most: int) -> list[str]:
        """The commonest kinds of error, by the endings in which two strings differ, with an example each."""
        errors = []
        for kind, one, other in sorted(self._mistakes()):
            shared = shared_length(one, other)
            errors.append((f"{kind}: -{one[shared:]} / -{other[shared:]}", f"{one} / {other}"))
        return commonest_errors(errors, most)

    def _mistakes(self) -> Iterator[tuple[str, str, str]]:
        """What went wrong, and the two words or bases."""
        predicted = {word: own for word, own in self.predicted.items() if word in self.gold}
        gold = {word: self.gold[word] for word in predicted}
        if self.metric == "accuracy":
            for word, bases in predicted.items():
                if right_bases(word, gold).isdisjoint(bases):
                    yield "base for gold", min(bases), min(right_bases(word, gold))
            return
        for kind, together, apart in (("joined", predicted, gold), ("kept apart", gold, predicted)):
            for first, *others in groups(together).values():
                yield from ((kind, first, word) for word in others if set(apart[first]).isdisjoint(apart[word]))


def load_evaluation(
    target: str, gold: str, metric: str, by: str | None = None, language: str | None = None, encoding: str | None = None
) -> Evaluation | BoundaryEvaluation | CompletionEvaluation:
    """Read the gold, and `target`, which is a dataset or another tool's output. `by` names the column to judge."""
    if metric == "boundaries":
        if by:
            raise InputError("--metric boundaries always judges morphs; leave --by out.")
        return _load_boundaries(target, gold, language, encoding)
    if metric == "completion":
        if by:
            raise InputError("--metric completion always judges inflection tables; leave --by out.")
        return _load_completion(target, gold, language, encoding)
    predicted: Labels
    if Location.of(target).is_folder():
        dataset, column = open_language(target, language), by or METRICS[metric].column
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
        predicted = dict(zip(words, map(boundaries_of, morphs), strict=True))
    else:
        spell = Lookup(language or "und", tokenizer="whitespace").spell
        predicted = {word: analyses[0] for word, analyses in read_boundaries(target, spell, encoding).items()}
    return BoundaryEvaluation(read_boundaries(gold, spell, encoding), predicted).checked(gold, target)


def _load_completion(target: str, gold: str, language: str | None, encoding: str | None) -> CompletionEvaluation:
    if Location.of(target).is_folder():
        from paramorph_spark.tables.stored import StoredTables

        dataset = open_language(target, language)
        entries = read_entries(gold, dataset.manifest.lookup().spell, encoding)
        rows = StoredTables.of(dataset).rows(list(dict.fromkeys(entry.lemma for entry in entries)), alike=True)
        predicted = [TableEntry(row.word, row.form, str(row.cell)) for row in rows]
    else:
        spell = Lookup(language or "und", tokenizer="whitespace").spell
        entries, predicted = read_entries(gold, spell, encoding), read_entries(target, spell, encoding, is_gold=False)
    return CompletionEvaluation(entries, predicted).checked(gold, target)


def read_gold(path: str, metric: str, spell: Callable[[str], str], encoding: str | None = None) -> Labels:
    """The file's labels, unless they are of a kind that the metric would score as nonsense."""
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
