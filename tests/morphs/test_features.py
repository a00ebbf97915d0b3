from functools import cache
from math import log, log1p
from statistics import fmean

import numpy as np

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.morphs.cells import FORMS, Cells
from paramorph_spark.morphs.classes import NO_CLASS, Classes
from paramorph_spark.morphs.endings import Endings
from tests.lexemes.features.lexicon import sample
from tests.lexemes.features.oracle import assert_features


class Tables:
    """Two classes that are drawn at random. Each lacks one of the common endings."""

    def __init__(self):
        known, draw, lexemes = sample(), np.random.default_rng(0), Lexemes(sample().grouping)
        self.chances = dict(zip(known.places, draw.random(len(known.places)), strict=True))
        endings = Endings.of(lexemes, np.array(list(self.chances.values())))
        self.roots, self.cuts, self.common = lexemes.root_spellings, known.runs(lexemes.roots), endings.common
        size, width = len(self.roots), len(self.common)
        shares = draw.uniform(0.1, 1, (2, width)) * (1 - np.identity(width)[-2:])
        number, band = draw.integers(2, size=(2, size))
        self.forms = [
            {end: known.counts[root + end] for end in self.common if root + end in members}
            for root, members in zip(self.roots, known.members, strict=True)
        ]
        self.of_class = [[end for end, share in zip(self.common, own, strict=True) if share] for own in shares]
        self.seen = {
            lexeme: seen
            for lexeme, forms in enumerate(self.forms)
            if (seen := {end: forms[end] for end in self.of_class[number[lexeme]] if end in forms})
        }
        """For each lexeme that has a class, the counts of its forms in that."""
        number[[lexeme not in self.seen for lexeme in range(size)]] = NO_CLASS
        self.classes = Classes(endings, number, draw.random(size), band, shares, draw.uniform(0.1, 1, (2, 2, width)))

    def cells(self, lexeme):
        return self.of_class[self.classes.number[lexeme]]

    def is_found(self, lexeme, ending):
        return self.roots[lexeme] + ending in sample().counts

    def seen_chance(self, lexeme, ending):
        classes = self.classes
        return classes.seen_chances[classes.number[lexeme], classes.band[lexeme], self.common.index(ending)]

    def classmates(self, lexeme):
        return [other for other in self.seen if self.classes.number[other] == self.classes.number[lexeme]]

    def expected_count(self, lexeme, ending):
        """Each ending has a usual part of a lexeme's count, of which the lexemes with most forms know best."""
        others = [self.seen[other] for other in self.classmates(lexeme)]

        def usual_part(end):
            parts = [seen.get(end, 0) / sum(seen.values()) for seen in others]
            return max(fmean(parts, [len(seen) ** 2 for seen in others]), 1e-4)

        return usual_part(ending) * sum(self.seen[lexeme].values()) / sum(map(usual_part, self.seen[lexeme]))

    def likenesses(self, lexeme):
        root, seen = self.cuts[lexeme].core, self.seen[lexeme]
        return {
            "last_letter": root[-1:],
            "last_two": root[-2:],
            "last_three": root[-3:],
            "last_five": root[-5:],
            "letter_before_last": root[-2:-1],
            "first_two": root[:2],
            "commonest_ending": max(seen, key=seen.get),
        }

    def share_with(self, ending, beside=None):
        """Among all lexemes with a class, or those that have the ending `beside`."""
        having = [self.forms[lexeme] for lexeme in self.seen if ending in self.forms[lexeme]]
        if beside is None:
            return (len(having) + 0.5) / len(self.seen)
        both = sum(beside in forms for forms in having)
        return (both + 0.5 * self.share_with(ending)) / (self.share_with(beside) * len(self.seen))


def test_each_feature_of_an_empty_cell():
    known, tables = sample(), Tables()
    classes, least, expected_count = tables.classes, min(known.counts.values()), cache(tables.expected_count)

    def row(lexeme, ending):
        seen, cells = tables.seen[lexeme], tables.cells(lexeme)
        should_show = [other for other in tables.classmates(lexeme) if expected_count(other, ending) > least]
        shown = sum(tables.is_found(other, ending) for other in should_show)
        votes = [log(tables.share_with(ending, beside)) for beside in tables.forms[lexeme]]
        figures = {
            "lexeme_count": log(sum(seen.values()) / least),
            "counted": True,
            "forms": log(len(seen)),
            "lone_form": len(seen) == 1,
            "filled": len(seen) / len(cells),
            "found_elsewhere": log1p(sum(tables.is_found(lexeme, end) for end in cells if end not in seen)),
            "strays": 1 - len(seen) / len(known.members[lexeme]),
            "confidence": classes.confidence[lexeme],
            "boundary_chance": tables.chances[tables.cuts[lexeme].end],
            "root_length": log(len(tables.roots[lexeme])),
            "share_in_class": classes.shares[classes.number[lexeme], tables.common.index(ending)],
            "seen_chance": log(tables.seen_chance(lexeme, ending)),
            "expected_count": log(expected_count(lexeme, ending) / least),
            "found_as_expected": log((shown + 0.5) / (len(should_show) + 0.5)),
            "ending_length": log1p(len(ending)),
            "company": fmean(votes) - log(tables.share_with(ending)),
            "best_company": max(votes),
            "worst_company": min(votes) - log(tables.share_with(ending)),
        }
        with_cell = [other for other in tables.seen if other != lexeme and ending in tables.cells(other)]
        for name, likeness in tables.likenesses(lexeme).items():
            alike = [other for other in with_cell if tables.likenesses(other)[name] == likeness]
            found = sum(tables.is_found(other, ending) for other in alike)
            expected = sum(tables.seen_chance(other, ending) for other in alike)
            figures |= {f"{name}_fit": log((found + 0.5) / (expected + 0.5)), f"{name}_evidence": log1p(expected)}
        return figures

    empty = [(n, ending) for n in tables.seen for ending in tables.cells(n) if not tables.is_found(n, ending)]
    rows = [row(*cell) for cell in empty]
    assert_features(FORMS.features, Cells(classes).describe_empty(), rows, constant=["counted"])
