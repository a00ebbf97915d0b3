"""The measures, as percentages. Pairs are counted from the sizes of groups, and never listed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from itertools import product
from statistics import fmean, harmonic_mean

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, min_weight_full_bipartite_matching

Labels = Mapping[str, Collection[str]]
"""The labels of each word, such as its bases. Two words are related if they share one."""
_BATCH = 500
"""How many sets of competing clusters are matched at a time."""


def pair_scores(gold: Labels, predicted: Labels) -> dict[str, float]:
    """Related pairs in the gold against related pairs in the prediction, over the words that both have."""
    in_both, in_predicted, in_gold = (sum(relatives) // 2 for relatives in _compare_relatives(gold, predicted))
    return f_score(in_both, in_predicted, in_gold)


def by_word_scores(gold: Labels, predicted: Labels) -> dict[str, float]:
    """Each word's predicted relatives against its gold relatives, so that a huge group counts only for its words.

    Precision is averaged over the words with a predicted relative, and recall over those with a gold one.
    """
    in_both, in_predicted, in_gold = _compare_relatives(gold, predicted)
    precision, recall = _mean_share(in_both, in_predicted), _mean_share(in_both, in_gold)
    return {"precision": precision, "recall": recall, "f1": float(harmonic_mean([precision, recall]))}


def _mean_share(parts: Sequence[int], wholes: Sequence[int]) -> float:
    shares = [part / whole for part, whole in zip(parts, wholes, strict=True) if whole]
    return 100 * fmean(shares) if shares else 0.0


def _compare_relatives(gold: Labels, predicted: Labels) -> tuple[list[int], list[int], list[int]]:
    """For each word that both have, its number of relatives in both, in the prediction and in the gold."""
    words = [word for word in predicted if word in gold]
    return (
        _count_relatives(product(gold[word], predicted[word]) for word in words),
        _count_relatives(predicted[word] for word in words),
        _count_relatives(gold[word] for word in words),
    )


def _count_relatives(words: Iterable[Iterable[Hashable]]) -> list[int]:
    """For each word, how many others share a label with it.

    Words with equal labels are of one *kind*, and are counted together. So only ambiguous words cost more than a step.
    """
    kind_of_each = list(map(frozenset, words))
    kinds = Counter(kind_of_each)
    size: Counter[Hashable] = Counter()
    kinds_with = defaultdict(set)
    for labels, count in kinds.items():
        for label in labels:
            size[label] += count
            kinds_with[label].add(labels)
    relatives = {}
    for labels in kinds:
        largest = max(labels, key=lambda label: len(kinds_with[label]))
        others = {kind for label in labels - {largest} for kind in kinds_with[label] if largest not in kind}
        relatives[labels] = size[largest] + sum(kinds[kind] for kind in others) - 1
    return [relatives[kind] for kind in kind_of_each]


def best_match_scores(gold: Labels, predicted: Labels) -> dict[str, float]:
    """SIGMORPHON 2021: clusters are matched one to one for the greatest overlap, among the words of the gold."""
    members = groups({word: labels for word, labels in predicted.items() if word in gold})
    clusters = list(members.values())
    column = {label: number for number, label in enumerate(groups(gold))}
    overlaps = Counter((row, column[g]) for row, words in enumerate(clusters) for word in words for g in gold[word])
    matched = _greatest_overlap(sparse.csr_matrix((list(overlaps.values()), tuple(zip(*overlaps, strict=True)))))
    return f_score(matched, sum(map(len, clusters)), sum(map(len, gold.values())))


def _greatest_overlap(overlaps: sparse.csr_matrix) -> int:
    """The solver's time is quadratic, so clusters that compete for no partner are matched in separate batches."""
    _, component = connected_components(sparse.bmat([[None, overlaps], [overlaps.T, None]]))
    batch, total = component[: overlaps.shape[0]] // _BATCH, 0
    for number in np.unique(batch):
        part = overlaps[batch == number]
        part = part[:, np.unique(part.indices)]
        # Each cluster gets a spare partner worth nothing, so that a full matching exists. Weights must not be zero.
        part.data += 1
        weights = sparse.hstack([part, sparse.identity(part.shape[0])], format="csr")
        total += int(weights[min_weight_full_bipartite_matching(weights, maximize=True)].sum()) - part.shape[0]
    return total


def base_accuracy(gold: Labels, predicted: Labels) -> dict[str, float]:
    """Goldsmith's measure: the share of words whose base is right."""
    verdicts = [not right_bases(word, gold).isdisjoint(bases) for word, bases in predicted.items() if word in gold]
    return {"accuracy": 100 * sum(verdicts) / len(verdicts)}


def right_bases(word: str, gold: Labels) -> set[str]:
    """A word's gold bases other than itself, or itself where it has no other."""
    return set(gold[word]) - {word} or {word}


def groups(labels: Labels) -> dict[str, list[str]]:
    """The words that have each label."""
    members = defaultdict(list)
    for word, own in labels.items():
        for label in own:
            members[label].append(word)
    return members


def coverage(gold: Collection[str], predicted: Collection[str]) -> dict[str, float]:
    """How many words could be judged."""
    judged = sum(word in gold for word in predicted)
    return {"judged_words": judged, "gold_words": len(gold), "predicted_words": len(predicted)}


def commonest_errors(errors: Iterable[tuple[str, str]], most: int) -> list[str]:
    """A line for each of the commonest kinds, with its first example. An error is its kind and its example."""
    examples: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for kind, example in errors:
        counts[kind] += 1
        examples.setdefault(kind, example)
    return [f"{count:>7,}  {kind}  ({examples[kind]})" for kind, count in counts.most_common(most)]


def f_score(correct: int, predicted: int, gold: int) -> dict[str, float]:
    return {
        "precision": 100 * correct / max(predicted, 1),
        "recall": 100 * correct / max(gold, 1),
        "f1": 200 * correct / max(predicted + gold, 1),
    }
