"""Fitting the two scorers of the morph stage, on the lexemes that the other scorers find."""

from collections.abc import Container, Sequence

import numpy as np

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.scorer import Columns, Scorers
from paramorph_spark.morphs.boundaries import boundary_chances
from paramorph_spark.morphs.cells import FORMS, Cells
from paramorph_spark.morphs.classes import find_classes
from paramorph_spark.morphs.endings import Endings
from paramorph_spark.morphs.evidence import BOUNDARIES, boundary_columns
from paramorph_spark.runtime.threads import in_parallel
from training.fitting import Layer, Sample, fit_network
from training.lexeme_scorers import THRESHOLD
from training.morph_sets import BoundarySet, FormSet

LAYERS = {
    BOUNDARIES: Layer(units=32, penalty=4e-3, steps=2000, offset_variance=3),
    FORMS: Layer(units=32, penalty=4e-5, steps=2000),
}
_FULL_SET = 10_000
"""A set with fewer judged rows has less weight."""


class MorphFitting:
    """It keeps the rows that it fitted on, so that languages can be left out at little cost."""

    def __init__(self, boundary_sets: Sequence[BoundarySet], form_sets: Sequence[FormSet], scorers: Scorers) -> None:
        """`scorers` are those of the lexeme stage."""
        self.samples = {BOUNDARIES: in_parallel(lambda one: boundary_sample(one, scorers), boundary_sets)}
        scorers = Scorers(scorers | self.without(()))
        if form_sets:
            self.samples[FORMS] = in_parallel(lambda one: form_sample(one, scorers), form_sets)

    def without(self, languages: Container[str]) -> Scorers:
        """Both scorers, fitted on the rows of the other languages."""
        return Scorers(
            (scorer, fit_network(scorer.features, samples, LAYERS[scorer], without=languages))
            for scorer, samples in self.samples.items()
        )


def boundary_sample(one: BoundarySet, scorers: Scorers) -> Sample:
    """The inner places of the gold's words. A place's truth is the share of its word's analyses that cut there."""
    lexemes = Lexemes.of(one.lexicon, scorers, THRESHOLD)
    hosts, rows, truth = lexemes.hosts, [], []
    for host, spelling in enumerate(hosts.spellings):
        if analyses := one.gold.get(hosts.written(spelling)):
            for place in range(hosts.spelled.starts[host] + 1, hosts.spelled.starts[host + 1] - 1):
                start, end = (hosts.written(part) for part in _parts(spelling, hosts.spelled.offsets[place]))
                if start + end == hosts.written(spelling):  # The gold cannot cut inside a Hangul syllable.
                    rows.append(place)
                    truth.append(np.mean([len(start) in cuts for cuts in analyses]))
    return _sample(one, {name: column[rows] for name, column in boundary_columns(lexemes).items()}, np.array(truth))


def _parts(text: str, length: int) -> tuple[str, str]:
    return text[:length], text[length:]


def form_sample(one: FormSet, scorers: Scorers) -> Sample:
    """The empty cells of the inflection tables, and whether the whole list has each one's form."""
    lexemes = Lexemes.of(one.lexicon, scorers, THRESHOLD)
    cells = Cells(find_classes(Endings.of(lexemes, boundary_chances(lexemes, scorers))))
    return _sample(
        one, cells.describe_empty(), np.array([form in one.attested for form in cells.spellings.to_pylist()], float)
    )


def _sample(one: BoundarySet | FormSet, columns: Columns, truth: np.ndarray) -> Sample:
    weight = one.weight * min(1, len(truth) / _FULL_SET) ** 0.5
    return Sample(one.name, one.language, columns, truth, np.full(len(truth), weight / len(truth)))
