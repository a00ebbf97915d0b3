"""What says whether the form for an empty cell is a word that the text missed, or no word at all."""

from collections.abc import Iterator

import numpy as np

from paramorph_spark.model.scorer import Columns, Scorer
from paramorph_spark.tables.analogy import KINDS_OF_KIN, Analogies, Candidates
from paramorph_spark.tables.filled import Filled
from paramorph_spark.tables.mixture import bands_of
from paramorph_spark.text.letters import skeleton

_FEATURES = {
    "counted": "whether the lexicon has counts",
    "lexeme_count": "the lexeme's count over the lexicon's least count",
    "forms": "the number of the lexeme's filled cells",
    "filled": "the share of a usual lexeme's count that falls in those cells",
    "letters_shown": "the letters of all the options that the lexeme shows",
    "typicality": "the mean share of its inflection class's forms that have each of those options",
    "seen_elsewhere": "the number of its candidates that are words of other lexemes",
    "root_length": "the letters of the root",
    "seen_chance": "the share of the word class's lexemes, of this frequency, that fill the cell",
    "expected_count": "the count that the form should have, from its lexeme's, over the lexicon's least count",
    "found_as_expected": "of the lexemes in which the cell should show, the share in which it does",
    "rich_share": "the share of the word class's richest lexemes that fill the cell",
    "letters": "the letters of the option's prefix and ending",
    "users": "the lexemes that show the option",
    "share": "the option's share of the cell's forms",
    "usual_part": "the mean log share of their lexemes' counts that the forms with the option have",
    "twins": "the users of options that differ from it only in accents, over its own users",
    "choice": "the option's probability within the cell, from all kin and the lexeme's other forms",
    "company": "the mean log of found over expected forms with the option, beside each option that the lexeme shows",
    "best_company": "about the greatest of those logs",
    "worst_company": "about the least of those logs",
    **{
        f"{kind}_{name}": f"{meaning}, among lexemes {alike}"
        for kind, alike in KINDS_OF_KIN.items()
        for name, meaning in (
            ("choice", "the option's probability within the cell"),
            ("fit", "the log of found over expected forms with the option"),
            ("evidence", "the number of forms expected in the cell"),
        )
    },
}
FORMS = Scorer("forms", _FEATURES)
_SMOOTHING = 0.5
"""Added to both found and expected numbers of forms."""
_LEAST_PART = 1e-4
_RICHEST = 30
_SHARPNESS = 3
"""The mean of a ratio's cubes is near its greatest cube, and can be had for all lexemes by one product of tables."""

Figures = Iterator[tuple[str, np.ndarray]]


class Evidence:
    """For the candidates of one word class."""

    def __init__(self, analogies: Analogies) -> None:
        self._analogies, self._options, self._counted = analogies, analogies.options, analogies.vocabulary.counted
        self._letters = np.array([pattern.letters for pattern in self._options.patterns], np.float32)
        counts = analogies.shown.counts
        # The richest lexemes count most, since they miss fewest forms.
        parts = np.average(counts / counts.sum(axis=1, keepdims=True), axis=0, weights=(counts > 0).sum(axis=1) ** 2)
        self._parts = np.maximum(parts, _LEAST_PART)
        """For each cell, its usual share of a lexeme's count."""
        self._of_option = dict(self._option_figures())

    def describe(self, own: Filled, candidates: Candidates, *, is_known: bool) -> Columns:
        """A column for each of `FORMS`'s features. `is_known` says that `own` are among the word class's lexemes."""
        columns = {name: values[candidates.lexeme] for name, values in self._lexeme_figures(own, candidates)}
        columns |= {name: values[candidates.option] for name, values in self._of_option.items()}
        columns |= self._candidate_figures(own, candidates, is_known)
        return columns | dict(self._company_figures(candidates))

    def _expected_counts(self, counts: np.ndarray) -> np.ndarray:
        """By lexeme and cell."""
        return self._parts * (counts.sum(axis=1) / (self._parts * (counts > 0)).sum(axis=1))[:, None]

    def _option_figures(self) -> Figures:
        options, (uses, counts) = self._options, self._analogies.shown
        should_show = self._expected_counts(counts) > 1
        found, expected = ((each.sum(axis=0) + _SMOOTHING) for each in (should_show & (counts > 0), should_show))
        yield "found_as_expected", (found / expected)[options.column]
        richest = np.argsort(-np.log1p(counts).sum(axis=1), kind="stable")[: min(_RICHEST, 1 + len(counts) // 5)]
        yield "rich_share", (counts[richest] > 0).mean(axis=0)[options.column]
        yield "letters", self._letters
        yield "users", options.users
        yield "share", options.shares
        lexeme, option = uses.nonzero()
        log_parts = np.log(counts[lexeme, options.column[option]] / counts.sum(axis=1)[lexeme])
        yield "usual_part", np.bincount(option, log_parts) / options.users * self._counted
        plain = np.unique([skeleton(f"{each.prefix} {each.ending}") for each in options.patterns], return_inverse=True)[
            1
        ]
        yield "twins", np.bincount(plain, options.users)[plain] / options.users - 1

    def _lexeme_figures(self, own: Filled, candidates: Candidates) -> Figures:
        (uses, counts), size = candidates.shown, len(own.roots)
        yield "counted", np.full(size, self._counted)
        yield "lexeme_count", own.totals * self._counted
        yield "forms", (counts > 0).sum(axis=1)
        yield "filled", (self._parts * (counts > 0)).sum(axis=1)
        yield "letters_shown", uses @ self._letters
        (lexeme, option), of_class = uses.nonzero(), self._analogies.kin["class"].found
        shares = (of_class / (of_class.sum(axis=1, keepdims=True) + 1))[candidates.groups["class"][lexeme], option]
        yield "typicality", np.bincount(lexeme, shares, size) / np.maximum(np.diff(uses.indptr), 1)
        yield "seen_elsewhere", np.bincount(candidates.lexeme, candidates.is_seen, size)
        yield "root_length", np.fromiter(map(len, own.roots), np.int64)

    def _candidate_figures(self, own: Filled, candidates: Candidates, is_known: bool) -> Figures:
        lexeme, option, column = candidates.lexeme, candidates.option, self._options.column[candidates.option]
        chance = self._analogies.rates[bands_of(own.totals, self._counted)[lexeme], column]
        yield "seen_chance", chance
        yield "expected_count", self._expected_counts(candidates.shown.counts)[lexeme, column] * self._counted
        yield "choice", candidates.choice
        for kind, tally in self._analogies.kin.items():
            rows = candidates.groups[kind][lexeme]
            # A lexeme's own empty cell is no evidence about itself.
            expected = np.maximum(tally.expected[rows, column] - chance * is_known, 0)
            yield f"{kind}_choice", candidates.choices[kind]
            yield f"{kind}_fit", np.log((tally.found[rows, option] + _SMOOTHING) / (expected + _SMOOTHING))
            yield f"{kind}_evidence", expected

    def _company_figures(self, candidates: Candidates) -> Figures:
        found, _, expected = self._analogies.company
        fit = (found + _SMOOTHING * self._options.shares) / (expected[:, self._options.column] + _SMOOTHING)
        uses, fit = candidates.shown.uses, fit.clip(1e-4)
        sizes = np.maximum(np.diff(uses.indptr), 1)[candidates.lexeme]

        def mean_over_shown(table: np.ndarray) -> np.ndarray:
            return (uses @ table)[candidates.lexeme, candidates.option] / sizes

        yield "company", mean_over_shown(np.log(fit))
        for name, power in (("best_company", _SHARPNESS), ("worst_company", -_SHARPNESS)):
            yield name, np.log(mean_over_shown(fit**power) + 1e-6) / power
