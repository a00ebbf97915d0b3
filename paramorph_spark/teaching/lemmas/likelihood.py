"""How likely each edit is in this language, learned by expectation maximization from the headwords alone.

A host w is a form of a headword h, or else has none and is spelled letter by letter:

    P(w) = π · P_letters(w) + (1 − π) · Σ_h P(h) · P(start edit | h) · ∏ P(inner change) · P(end edit | h)

An edge's edit is estimated among the headwords that have the letters which it removes, and then among those that
share one and two letters more with h. Each estimate is smoothed by the one before, and the first by the chances of
what is removed and what is added, taken apart. The counts are always those of the *other* headwords, so that no
pair of words vouches for itself.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import numbered, paired, sum_by
from paramorph_spark.teaching.lemmas.dictionary import NONE, Dictionary
from paramorph_spark.teaching.lemmas.edits import INNER_CHANGES, find_edits

_ROUNDS = 4
_DISCOUNT = 0.3
"""Taken from each expected count, so that faint chances do not add up to an edit."""
_SMOOTHING = (2, 10, 10)
"""For each length of context, the weight of the estimate before it, times the root of the number of trials."""
_NEW_AFFIX, _NEW_CHANGE = 2, 0.3
"""The same for an added affix and an inner change that are spelled letter by letter."""
_LOSS_OF_A_LETTER = 0.05
_LONGEST_CONTEXT = 9
_BY_HISTORY = 0.7
"""The share of a new affix's cost that comes from the model of spelling. The rest is that of its letters alone."""
_MORE_FORMS = 0.3
"""P(h) grows with its other forms, to this power."""
_RELATIVES = 2
"""What is added to the log odds of a headword that all of a host's lexeme has; and again if all its ties have it."""
_FIRST_TRUST, _FIRST_LOSS = 0.6, 2
"""Before anything is counted, letters cost this share, and one that a headword loses costs so much."""
_IMPOSSIBLE = -1e3


class Estimate(NamedTuple):
    """After a round. All but `of_none` have a row for each host and headword."""

    chances: np.ndarray
    of_none: np.ndarray
    """For each host, the chance that it has no headword."""
    log_odds: np.ndarray
    """Against the host's being spelled letter by letter."""
    start: np.ndarray
    inside: np.ndarray
    end: np.ndarray
    """The log chances of the three edits."""


class _Tally:
    """Expected counts of something that each row has, among the rows of other headwords."""

    def __init__(self, numbers: np.ndarray, entry: np.ndarray) -> None:
        self._numbers, self._own = numbers, numbered(paired(numbers, entry))

    def __call__(self, chances: np.ndarray) -> np.ndarray:
        return np.maximum(sum_by(self._numbers, chances) - sum_by(self._own, chances) - _DISCOUNT, 0)


class _Edge:
    """The edits at the start or at the end."""

    def __init__(self, rows: Rows, *, at_end: bool) -> None:
        dictionary, host, self._entry = rows.dictionary, rows.host, rows.entry
        self._added, self._removed = (rows.edits.after if at_end else rows.edits.before).T
        start = dictionary.last[host] - self._added if at_end else dictionary.first[host]
        letters = dictionary.letter_costs[start + self._added] - dictionary.letter_costs[start]
        by_history = dictionary.spelling_costs[start + self._added + at_end] - dictionary.spelling_costs[start]
        self._as_new = np.exp(-_BY_HISTORY * by_history - (1 - _BY_HISTORY) * (letters + self._added / 2 + 1))
        self.first_cost = _FIRST_TRUST * letters + _FIRST_LOSS * self._removed

        added = numbered(dictionary.edge(host, self._added, at_end=at_end))
        removed = numbered(dictionary.edge(self._entry, self._removed, at_end=at_end))
        self.edit = numbered(paired(added, removed))
        self._of_added, self._of_removed = _Tally(added, self._entry), _Tally(removed, self._entry)

        # A context is a number for so many letters at a headword's edge. There is a row of them for each length.
        self._headwords, headword = np.unique(self._entry, return_inverse=True)
        edges = [dictionary.edge(self._headwords, n, at_end=at_end) + np.uint64(n) for n in range(_LONGEST_CONTEXT + 1)]
        self._all_contexts = numbered(np.concatenate(edges)).reshape(len(edges), -1)
        lengths = (np.minimum(self._removed + more, _LONGEST_CONTEXT) for more in range(len(_SMOOTHING)))
        self._contexts = [self._all_contexts[length, headword] for length in lengths]
        self._of_edit = [_Tally(numbered(paired(self.edit, context)), self._entry) for context in self._contexts]

    def log_chances(self, chances: np.ndarray, forms: np.ndarray) -> np.ndarray:
        """`forms` is the expected number of each entry's forms."""
        totals = np.bincount(self._all_contexts.ravel(), np.tile(forms[self._headwords], len(self._all_contexts)))
        trials = [np.maximum(totals[context] - forms[self._entry], 0) for context in self._contexts]
        of_added = _smoothed(self._of_added(chances), chances.sum(), self._as_new, _NEW_AFFIX)
        of_removed = (self._of_removed(chances) + 2 * _LOSS_OF_A_LETTER**self._removed) / (trials[0] + 2)
        estimate = of_added * of_removed
        for tally, tried, smoothing in zip(self._of_edit, trials, _SMOOTHING, strict=True):
            estimate = _smoothed(tally(chances), tried, estimate, smoothing)
        return _log(estimate)


class Rows:
    """The candidates: a row for each host and headword, host by host."""

    def __init__(
        self, dictionary: Dictionary, host: np.ndarray, entry: np.ndarray, groups: np.ndarray, ties: sparse.csr_array
    ) -> None:
        """`groups` has each host's lexeme as it was learned, and `ties` the affinities between hosts."""
        self.dictionary, self.host, self.entry, self.groups, self._ties = dictionary, host, entry, groups, ties
        self.edits = find_edits(dictionary.spelled, dictionary.letter_costs, host, entry)
        self.start, self.end = _Edge(self, at_end=False), _Edge(self, at_end=True)
        self._of_change = _Tally(numbered(self.edits.changes.ravel()), np.repeat(entry, INNER_CHANGES))
        self._in_group = numbered(paired(groups[host], entry))
        self.is_open = dictionary.settled[host] == NONE
        self.is_given = dictionary.settled[host] == entry
        self.fellows = np.bincount(groups)[groups][host] - 1
        """The other hosts of the row's lexeme."""
        self.tied = ties.sum(axis=1)[host]
        """The sum of its host's affinities."""
        self.as_letters = -np.diff(dictionary.spelling_costs[dictionary.first[: dictionary.hosts + 1]])
        """For each host, the log of P_letters."""

    def estimate(self) -> Estimate:
        costs = self.start.first_cost + self.end.first_cost + _FIRST_TRUST * self.edits.change_costs.sum(axis=1)
        chances, of_none = self._normalized(-costs - (self.edits.before[:, 0] > 0), _FIRST_TRUST * self.as_letters)
        for _ in range(_ROUNDS):
            forms = np.bincount(self.entry, chances, len(self.dictionary))
            start, end = (edge.log_chances(chances, forms) for edge in (self.start, self.end))
            inside = self._inner_log_chances(chances)
            weights = ((forms[self.dictionary.hosts :] + 1) ** _MORE_FORMS).sum()
            prior = _MORE_FORMS * np.log1p(self.other_forms(chances)) - np.log(weights)
            joint = start + inside + end + prior + _RELATIVES * (self.of_fellows(chances) + self.of_ties(chances))
            unlisted = self.unlisted_share(of_none)
            chances, of_none = self._normalized(joint + np.log1p(-unlisted), self.as_letters + np.log(unlisted))
        return Estimate(chances, of_none, joint - self.as_letters[self.host], start, inside, end)

    def unlisted_share(self, of_none: np.ndarray) -> float:
        """π, among the hosts whose headword is not given."""
        return (of_none.sum() + 1) / (np.count_nonzero(self.dictionary.settled == NONE) + 2)

    def other_forms(self, chances: np.ndarray) -> np.ndarray:
        return np.maximum(sum_by(self.entry, chances) - chances, 0)

    def of_fellows(self, chances: np.ndarray) -> np.ndarray:
        """The share of the other hosts of the row's lexeme that have its headword."""
        return np.maximum(sum_by(self._in_group, chances) - chances, 0) / (self.fellows + 0.5)

    def of_ties(self, chances: np.ndarray) -> np.ndarray:
        """The same for the hosts that it is tied to, by their affinities."""
        chosen = sparse.csr_array((chances, (self.host, self.entry)), (self.dictionary.hosts, len(self.dictionary)))
        chosen.data[chosen.data < _DISCOUNT**3] = 0
        chosen.eliminate_zeros()
        return (self._ties @ chosen)[self.host, self.entry] / (self.tied + 0.5)

    def _inner_log_chances(self, chances: np.ndarray) -> np.ndarray:
        counts = self._of_change(np.repeat(chances, INNER_CHANGES)).reshape(-1, INNER_CHANGES)
        estimate = _smoothed(counts, chances.sum(), np.exp(-self.edits.change_costs), _NEW_CHANGE)
        return (_log(estimate) * (self.edits.changes > 0)).sum(axis=1)

    def _normalized(self, joint: np.ndarray, of_none: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From log probabilities to each host's chances. A host whose headword is given has that one."""
        joint = np.where(self.is_open, joint, np.where(self.is_given, 0, _IMPOSSIBLE))
        of_none = np.where(self.dictionary.settled == NONE, of_none, _IMPOSSIBLE)
        most = of_none.copy()
        np.maximum.at(most, self.host, joint)
        odds, odds_of_none = np.exp(joint - most[self.host]), np.exp(of_none - most)
        total = np.bincount(self.host, odds, len(most)) + odds_of_none
        return odds / total[self.host], odds_of_none / total


def _smoothed(counts: np.ndarray, trials: np.ndarray | float, prior: np.ndarray, smoothing: float) -> np.ndarray:
    weight = smoothing * np.sqrt(trials + 1)
    return (counts + weight * prior) / (trials + weight)


def _log(chances: np.ndarray) -> np.ndarray:
    return np.log(np.maximum(chances, np.finfo(float).tiny))
