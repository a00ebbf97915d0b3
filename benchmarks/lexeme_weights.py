"""Choose the weights of the lexeme stage's evidence, and write them into the package."""

import json
from importlib.resources import files

import numpy as np
from scipy.special import expit

from benchmarks.gold_sets import GoldSet, gold_sets
from benchmarks.measuring import data_folder
from paramorph_spark.lexemes.affinity import NEGLIGIBLE, Weights
from paramorph_spark.lexemes.evidence import neighbour_evidence, pair_evidence
from paramorph_spark.lexemes.forms import Forms

_MOST_PAIRS = 15_000


class Examples:
    """One set's pairs, their evidence, and whether the gold relates them: 1, 0, or -1 where it is silent."""

    def __init__(self, one: GoldSet) -> None:
        self.language, self.forms = one.language, Forms.of(one.lexicon)
        labels: list[set[str]] = [set() for _ in self.forms.spellings]
        for word, form in zip(one.lexicon.words, self.forms.of_word.tolist(), strict=True):
            labels[form].update(one.gold.get(word, ()))
        pairs = zip(*(words.tolist() for words in self.forms.pairs.words), strict=True)
        self.related = np.array([bool(labels[a] & labels[b]) if labels[a] and labels[b] else -1 for a, b in pairs])
        figures = [np.ones(len(self.related)), *pair_evidence(self.forms.pairs, self.forms.counts)]
        self.evidence = np.stack(figures, axis=1, dtype=np.float32)

    def second_round(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        affinity = expit(self.evidence @ weights)
        kept = affinity > NEGLIGIBLE
        neighbours = neighbour_evidence(self.forms.pairs, affinity[kept], kept, len(self.forms.counts))
        return np.column_stack([self.evidence[kept], *neighbours]), self.related[kept]


def fit_weights(examples: list[Examples]) -> Weights:
    first = _logistic([(one.evidence, one.related) for one in examples])
    return [first.tolist(), _logistic([one.second_round(first) for one in examples]).tolist()]


def _logistic(tables: list[tuple[np.ndarray, np.ndarray]]) -> np.ndarray:
    """Ridge logistic regression by Newton's method, with about the same say for every set."""
    parts = []
    for evidence, related in tables:
        judged = np.flatnonzero(related >= 0)
        step = 1 + len(judged) // _MOST_PAIRS
        rows = judged[::step]
        parts.append((evidence[rows], related[rows], np.full(len(rows), step / ((related > 0).sum() + 500))))
    x, y, say = (np.concatenate(column).astype(np.float64) for column in zip(*parts, strict=True))
    say /= say.sum()
    ridge, weights = np.diag(3e-4 * x.var(axis=0) + 1e-9), np.zeros(x.shape[1])
    for _ in range(9):
        p = expit(x @ weights)
        weights -= np.linalg.solve((x.T * (say * p * (1 - p))) @ x + ridge, x.T @ (say * (p - y)) + ridge @ weights)
    return weights.round(3)


if __name__ == "__main__":
    chosen = fit_weights([Examples(one) for one in gold_sets(data_folder()) if one.task != "large"])
    with open(str(files("paramorph_spark.lexemes") / "weights.json"), "w") as file:
        print(json.dumps(chosen).replace("], ", "],\n "), file=file)
