"""A round's proposals on a gold set, as rows to fit on."""

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.grouping import Grouping, Proposals
from training.fitting import Sample
from training.gold_sets import GoldSet

SAY = {
    "lemmas": 1,
    "more-lemmas": 1,
    "wordfreq": 1,
    "novels": 0.5,
    "clustering": 0.25,
    "common": 0.4,
    "context": 2,
    "context-tenth": 1,
    "small": 0.3,
    "mirrored": 0.12,
    "mirrored-relations": 0.9,
    "thinned": 0.4,
    "isolating": 0.15,
}
"""The weight of each kind of set."""
_ROWS = 7_000
"""About the most rows that a set of weight one gives."""
_LEAST_ROWS = 2_000


def sample_of(one: GoldSet, grouping: Grouping, proposals: Proposals) -> Sample:
    """The proposals that the gold judges. The truth of one is the share of its pairs of forms that are related."""
    lemmas, judged = _lemmas_of_groups(one, grouping)
    first, second = (grouping.groups[grouping.cuts.form[cuts]] for cuts in (proposals.one, proposals.other))
    # The gold of relations also joins derivations. Lemmas do that too, but only where prefixes outdo endings.
    is_heard = one.kind != "mirrored-relations" or proposals.difference == "prefixes"
    rows = np.flatnonzero(judged[first] * judged[second] * is_heard)
    pairs = judged[first[rows]] * judged[second[rows]]
    truth = np.minimum(1, (lemmas[first[rows]] * lemmas[second[rows]]).sum(axis=1) / pairs)

    # A mistake costs as many pairs as it touches, but a few large paradigms must not decide everything.
    weights = pairs**0.75
    interest = weights * np.where(truth > 0, 3, 1)
    chance = np.minimum(1, interest * max(SAY[one.kind] * _ROWS, _LEAST_ROWS) / max(interest.sum(), 1))
    drawn = np.random.default_rng(0).random(len(rows)) < chance
    forms_of_lemma = lemmas.sum(axis=0)
    related = (forms_of_lemma * (forms_of_lemma - 1)).sum() / 2
    # Where nothing is related, every proposal is a mistake, and their number must not give the set more say.
    at_stake = related + 1000 if related else max(weights.sum(), 1000)
    weights = SAY[one.kind] * weights[drawn] / chance[drawn] / at_stake
    columns = {name: column[rows[drawn]].astype(np.float32) for name, column in proposals.columns.items()}
    return Sample(one.name, one.language, columns, truth[drawn], weights)


def _lemmas_of_groups(one: GoldSet, grouping: Grouping) -> tuple[sparse.csr_array, np.ndarray]:
    """How many judged words of each group have each lemma, and how many judged words each group has."""
    group_of = zip(one.lexicon.words, grouping.groups[grouping.forms.of_word].tolist(), strict=True)
    words = [(word, group) for word, group in group_of if word in one.gold]
    numbers: dict[str, int] = {}
    cells = [(group, numbers.setdefault(lemma, len(numbers))) for word, group in words for lemma in one.gold[word]]
    size = len(grouping.sizes)
    lemmas = sparse.csr_array((np.ones(len(cells)), tuple(np.array(cells).T)), shape=(size, len(numbers)))
    return lemmas, np.bincount([group for _, group in words], minlength=size)
