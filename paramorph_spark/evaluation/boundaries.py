"""Morph boundaries: the files that hold them, and their score."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from paramorph_spark.errors import InputError
from paramorph_spark.evaluation.gold import read_rows
from paramorph_spark.evaluation.metrics import commonest_errors, coverage, f_score
from paramorph_spark.runtime.logs import log

Boundaries = frozenset[int]
"""After how many letters each morph but the last ends: `walk er s` has 4 and 6."""

_LAYOUT = "word<tab>mor ph s, other analysis"
_MORFESSOR_LINE = re.compile(r"\d+ (\S+(?: \+ \S+)*)")
_BETWEEN_MORPHS = re.compile(r" @@| \+ |\s+")
"""SIGMORPHON 2022's sign, Morfessor's, or a space."""
_SHOWN_LETTERS = 3
"""Errors are of one kind if this many letters after the boundary are the same."""


def boundaries_of(morphs: Sequence[str]) -> Boundaries:
    return frozenset(accumulate(map(len, morphs[:-1])))


def closest_analysis(cuts: Boundaries, analyses: Iterable[Boundaries]) -> Boundaries:
    """The gold analysis with most hits, and of those the one with fewest cuts."""
    return min(analyses, key=lambda analysis: (-len(analysis & cuts), len(analysis), sorted(analysis)))


@dataclass(frozen=True)
class BoundaryEvaluation:
    gold: Mapping[str, Collection[Boundaries]]
    predicted: Mapping[str, Boundaries]

    def checked(self, gold_name: str, predicted_name: str) -> "BoundaryEvaluation":
        """A score of zero would hide that there was nothing to judge."""
        judged = [self.gold[word] for word in self.predicted if word in self.gold]
        if not judged:
            raise InputError(f"{gold_name} shares no word with {predicted_name}; check that the language is the same.")
        if not any(map(any, judged)):
            raise InputError(f"{gold_name} cuts no word of {predicted_name}; give {_LAYOUT} rows.")
        return self

    def scores(self) -> dict[str, float]:
        """Boundaries are summed over the words that both have."""
        hits = found = right = 0
        for _, cuts, analysis in self._judged():
            hits, found, right = hits + len(cuts & analysis), found + len(cuts), right + len(analysis)
        return f_score(hits, found, right) | coverage(self.gold, self.predicted)

    def errors(self, most: int) -> list[str]:
        """The commonest kinds of error, by the letters after the boundary, with an example each."""
        errors = []
        for word, cuts, analysis in sorted(self._judged()):
            for cut in sorted(cuts ^ analysis):
                goes_on = "…" if word[cut + _SHOWN_LETTERS :] else ""
                name = f"{'cut' if cut in cuts else 'not cut'} before -{word[cut : cut + _SHOWN_LETTERS]}{goes_on}"
                errors.append((name, f"{_written(word, cuts)} for {_written(word, analysis)}"))
        return commonest_errors(errors, most)

    def _judged(self) -> Iterator[tuple[str, Boundaries, Boundaries]]:
        for word, cuts in self.predicted.items():
            if word in self.gold:
                yield word, cuts, closest_analysis(cuts, self.gold[word])


def _written(word: str, cuts: Boundaries) -> str:
    return "".join(f"+{letter}" if place in cuts else letter for place, letter in enumerate(word))


def read_boundaries(path: str, spell: Callable[[str], str], encoding: str | None = None) -> dict[str, list[Boundaries]]:
    """Each word's analyses, in the file's order. One whose morphs do not spell its word has no boundaries to judge."""
    analyses: defaultdict[str, list[Boundaries]] = defaultdict(list)
    left_out = []
    for number, cells in read_rows(path, encoding)[0]:
        if not any(cells):
            continue
        word, listed = _word_and_analyses(cells)
        word = spell(word)
        spelling = [morphs for morphs in listed if word and spell("".join(morphs)) == word]
        if not spelling:
            left_out.append(number)
        for morphs in spelling:
            # Spelling may change the length, as where `ß` becomes `ss`.
            cuts = (len(spell("".join(morphs[:end]))) for end in range(1, len(morphs)))
            analyses[word].append(frozenset(cut for cut in cuts if 0 < cut < len(word)))
    if not any(map(any, analyses.values())):
        raise InputError(f"{path} has no word that is cut into morphs; --metric boundaries needs {_LAYOUT} rows.")
    # The first line may be a header.
    if left_out := [number for number in left_out if number > 1]:
        rows = f"{len(left_out):,} of the rows of {path}, from line {left_out[0]}"
        log.warning(f"left out {rows}, because their morphs do not spell their word.")
    return dict(analyses)


def _word_and_analyses(cells: list[str]) -> tuple[str, list[list[str]]]:
    if len(cells) == 1 and (found := _MORFESSOR_LINE.fullmatch(cells[0])):
        morphs = found[1].split(" + ")
        return "".join(morphs), [morphs]
    # A spreadsheet may have put each analysis in a cell of its own.
    return cells[0], [_BETWEEN_MORPHS.split(one.strip()) for cell in cells[1:] for one in cell.split(",")]
