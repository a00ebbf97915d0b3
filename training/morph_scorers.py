"""Fitting the scorer of morph boundaries, on the lexemes that the other scorers find."""

from collections.abc import Container, Sequence

import numpy as np

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.scorer import Columns, Scorers
from paramorph_spark.morphs.evidence import BOUNDARIES, boundary_columns
from paramorph_spark.runtime.threads import in_parallel
from training.fitting import Layer, Sample, fit_network
from training.lexeme_scorers import THRESHOLD
from training.morph_sets import BoundarySet

LAYER = Layer(units=32, penalty=4e-3, steps=2000, offset_variance=3)
_FULL_SET = 10_000
"""A set with fewer judged rows has less weight."""


class MorphFitting:
    """It keeps the rows that it fitted on, so that languages can be left out at little cost."""

    def __init__(self, boundary_sets: Sequence[BoundarySet], scorers: Scorers) -> None:
        """`scorers` are those of the lexeme stage."""
        self.samples = in_parallel(lambda one: boundary_sample(one, scorers), boundary_sets)

    def without(self, languages: Container[str]) -> Scorers:
        """The scorer, fitted on the rows of the other languages."""
        return Scorers({BOUNDARIES: fit_network(BOUNDARIES.features, self.samples, LAYER, without=languages)})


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


def _sample(one: BoundarySet, columns: Columns, truth: np.ndarray) -> Sample:
    weight = one.weight * min(1, len(truth) / _FULL_SET) ** 0.5
    return Sample(one.name, one.language, columns, truth, np.full(len(truth), weight / len(truth)))
