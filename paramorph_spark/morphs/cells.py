"""The empty cells of the inflection tables, and what says whether each was missed by chance or does not exist."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.lexemes.arrays import best_rows, numbered, paired
from paramorph_spark.model.scorer import Scorer
from paramorph_spark.morphs.classes import NO_CLASS, Classes

_LIKENESSES = {
    "last_letter": "whose roots end in the same letter",
    "last_two": "whose roots end in the same two letters",
    "last_three": "whose roots end in the same three letters",
    "last_five": "whose roots end in the same five letters",
    "letter_before_last": "whose roots have the same letter before the last",
    "first_two": "whose roots begin with the same two letters",
    "commonest_ending": "whose commonest form has the same ending",
}
_FEATURES = {
    "lexeme_count": "the log of the lexeme's count over the lexicon's least count",
    "counted": "whether the lexicon has counts",
    "forms": "the log number of the lexeme's forms that have an ending of the class",
    "lone_form": "whether that is one",
    "filled": "the share of the class's endings that the lexeme has",
    "found_elsewhere": "the log of one more than the number of its cells whose form is a word of another lexeme",
    "strays": "the share of the lexeme's forms that have no ending of the class",
    "confidence": "the probability of the lexeme's class",
    "boundary_chance": "the chance of a boundary after the root",
    "root_length": "the log length of the root",
    "share_in_class": "the share of the class's richest lexemes that have the ending",
    "seen_chance": "the log chance that a lexeme of this class, with this many forms, shows the ending",
    "expected_count": "the log count that the form should have, from its lexeme's, over the lexicon's least count",
    "found_as_expected": "the log of found over expected forms with the ending, among the class's common lexemes",
    "ending_length": "the log of one more than the length of the ending",
    "company": "how much likelier the ending is, in the log and on average, beside each ending that the lexeme has",
    "best_company": "the greatest log share of lexemes with one of its endings that also have this one",
    "worst_company": "the least such share, over the ending's usual share",
    **{
        f"{likeness}_{name}": f"{meaning}, among lexemes {alike}"
        for likeness, alike in _LIKENESSES.items()
        for name, meaning in (
            ("fit", "the log of found over expected forms with the ending"),
            ("evidence", "the log of one more than the number expected"),
        )
    },
}
FORMS = Scorer("forms", _FEATURES)
_SMOOTHING = 0.5
"""Added to both found and expected numbers of forms."""
_LEAST_PART = 1e-4
"""The part of its lexeme's count that is expected of an ending that no member shows."""
_LEAST_EXISTING = 0.3
"""An ending is a class's own if its form is seen or likely in this share of the lexemes."""

Figures = Iterator[tuple[str, np.ndarray]]


class Cells:
    """Each ending of each lexeme's class. A *member* is a lexeme that has a class, and there must be one."""

    def __init__(self, classes: Classes) -> None:
        self._classes, self._endings = classes, classes.endings
        self._hosts, self._roots = classes.endings.lexemes.hosts, classes.endings.lexemes.roots
        self._lexemes = np.flatnonzero(classes.number != NO_CLASS)
        self._tokens = classes.endings.tokens[self._lexemes]
        self._member, self._ending = np.nonzero((classes.shares > 0)[classes.number[self._lexemes]])
        lexeme = self._lexemes[self._member]
        self._class = classes.number[lexeme]
        self._count = np.asarray(self._tokens[self._member, self._ending]).ravel()
        self._seen = self._count > 0
        self._chance = classes.seen_chances[self._class, classes.band[lexeme], self._ending]

        spellings = pc.binary_join_element_wise(
            pa.array(classes.endings.lexemes.root_spellings).take(lexeme),
            pa.array(classes.endings.common).take(self._ending),
            "",
        )
        self._found = pc.is_in(spellings, pa.array(self._hosts.spellings)).to_numpy(zero_copy_only=False)
        """Whether the cell's form is a word, of this lexeme or of another."""
        self._empty = np.flatnonzero(~self._found)
        self.lexeme, self.ending = lexeme[self._empty], self._ending[self._empty]
        self.spellings = spellings.take(self._empty)
        """With `lexeme` and `ending`, an entry for each *empty* cell, whose form is no word of the lexicon."""

    def describe_empty(self) -> dict[str, np.ndarray]:
        """A column for each of `FORMS`'s features."""
        member = self._member[self._empty]
        columns = {name: values.astype(np.float32)[member] for name, values in self._member_figures()}
        for figures in (self._cell_figures(), self._likeness_figures()):
            columns |= {name: values[self._empty].astype(np.float32) for name, values in figures}
        return columns | dict(self._company_figures())

    def usual_endings(self, probabilities: np.ndarray) -> np.ndarray:
        """By class and ending: whether enough lexemes have that form, given the `probabilities` of the empty cells.

        An ending that a few rich lexemes took in by mistake is neither seen nor likely in the others.
        """
        exists = self._seen.astype(np.float64)
        exists[self._empty] = probabilities
        # Lexemes that show more of their table know better. A form that is another lexeme's word says nothing.
        weight = self._by_member(self._seen)[self._member] * (self._seen | ~self._found)
        existing, judged = np.zeros((2, *self._classes.shares.shape))
        np.add.at(existing, (self._class, self._ending), weight * exists)
        np.add.at(judged, (self._class, self._ending), weight)
        shares = existing / np.maximum(judged, 1)
        second_best = np.sort(shares, axis=1)[:, -2:-1]
        return (shares >= np.minimum(_LEAST_EXISTING, second_best)) & (self._classes.shares > 0)

    def _by_member(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self._member, values)

    def _over_least_count(self, counts: np.ndarray) -> np.ndarray:
        """In the log; 0 in a lexicon without counts."""
        known = self._hosts.counts
        return np.log(counts / known.min()) * (known.max() > known.min())

    def _member_figures(self) -> Figures:
        forms, all_forms = self._by_member(self._seen), self._endings.lexemes.grouping.sizes[self._lexemes]
        yield "lexeme_count", self._over_least_count(self._by_member(self._count))
        yield "counted", np.full(len(forms), self._hosts.counted)
        yield "forms", np.log(forms)
        yield "lone_form", forms == 1
        yield "filled", forms / np.bincount(self._member)
        yield "found_elsewhere", np.log1p(self._by_member(self._found & ~self._seen))
        yield "strays", 1 - forms / all_forms
        yield "confidence", self._classes.confidence[self._lexemes]
        yield "boundary_chance", self._endings.chance[self._lexemes]
        yield "root_length", np.log(self._roots.length[self._lexemes])

    def _cell_figures(self) -> Figures:
        member, endings = self._member, self._endings.common
        total, cell = self._by_member(self._count), self._class * len(endings) + self._ending
        # A cell's usual part of its lexeme's count. The richest lexemes count most, since they miss fewest forms.
        weight = self._by_member(self._seen)[member] ** 2
        usual_part = np.bincount(cell, weight * self._count / total[member]) / np.maximum(np.bincount(cell, weight), 1)
        usual_part = np.maximum(usual_part, _LEAST_PART)[cell]
        expected = self._over_least_count(usual_part * (total / self._by_member(usual_part * self._seen))[member])
        yield "expected_count", expected
        # An ending that common lexemes lack, though it should have shown there, is one that only some lexemes take.
        should_show = expected > 0
        found, shown = (np.bincount(cell, values) + _SMOOTHING for values in (should_show & self._found, should_show))
        yield "found_as_expected", np.log(found / shown)[cell]
        yield "share_in_class", self._classes.shares[self._class, self._ending]
        yield "seen_chance", np.log(self._chance)
        yield "ending_length", np.log1p(list(map(len, endings)))[self._ending]

    def _likeness_figures(self) -> Figures:
        """Whether lexemes that are like this one, in any class, take the ending as often as they should."""
        for name, likeness in self._likenesses():
            alike = numbered(paired(numbered(likeness)[self._member], self._ending))
            found = np.bincount(alike, self._found)[alike]
            expected = np.maximum(np.bincount(alike, self._chance)[alike] - self._chance, 0)
            yield f"{name}_fit", np.log((found + _SMOOTHING) / (expected + _SMOOTHING))
            yield f"{name}_evidence", np.log1p(expected)

    def _likenesses(self) -> Figures:
        """For each member, a number that it shares with those that are like it."""
        pieces, start, length = (
            self._hosts.spelled.pieces,
            self._roots.start[self._lexemes],
            self._roots.length[self._lexemes],
        )
        end = start + length
        for name, letters in (("last_letter", 1), ("last_two", 2), ("last_three", 3), ("last_five", 5)):
            yield name, pieces(np.maximum(end - letters, start), end)
        yield "letter_before_last", pieces(np.maximum(end - 2, start), np.maximum(end - 1, start))
        yield "first_two", pieces(start, np.minimum(start + 2, end))
        yield "commonest_ending", self._ending[best_rows(self._member, self._count)]

    def _company_figures(self) -> Figures:
        """What the endings that a lexeme has say, one by one, about an ending that it lacks."""
        seen = (self._tokens > 0).astype(np.float32)
        together = (seen.T @ seen).toarray()
        alone = together.diagonal() + _SMOOTHING
        usual = alone / seen.shape[0]
        given = np.log((together + _SMOOTHING * usual) / alone[:, None])
        own = seen[self._member[self._empty]]
        votes, firsts = given[own.indices, np.repeat(self.ending, np.diff(own.indptr))], own.indptr[:-1]
        yield "company", np.add.reduceat(votes, firsts) / np.diff(own.indptr) - np.log(usual)[self.ending]
        yield "best_company", np.maximum.reduceat(votes, firsts)
        yield "worst_company", np.minimum.reduceat(votes, firsts) - np.log(usual)[self.ending]
