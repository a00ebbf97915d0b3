"""Fit the morph stage's two scorers, and write them into the package: `python -m training.morphs DATA`."""

import sys
from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from paramorph_spark.model.scorer import Network
from paramorph_spark.morphs import cells, learner, places
from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.hosts import Hosts
from paramorph_spark.morphs.pieces import Pieces
from paramorph_spark.morphs.structure import Structure
from training.fitting import Layer, Sample, fit_network
from training.morph_sets import BoundarySet, FormSet, boundary_sets, form_sets

_BOUNDARY_LAYER = Layer(units=32, penalty=0.5, rows=60_000)
_FORM_LAYER = Layer(units=32, penalty=0.02, rows=100_000)
_SAY_OF_FEW = 0.5
"""A small lexicon's say in the fitting, where a whole one's is 1."""


def boundary_sample(one: BoundarySet) -> Sample:
    """The inner places of the gold's words. A place's truth is the share of its word's analyses that cut there."""
    hosts = Hosts.of(one.analysis.lexicon, one.analysis.lexemes)
    pieces = Pieces.of(hosts.spellings)
    columns = places.describe_places(pieces, Branches.of(pieces, hosts.lexeme), hosts.counts)
    inner = np.flatnonzero(pieces.before)
    judged = np.array([word in one.gold for word in hosts.spellings])[pieces.word[inner]]
    truth = [
        np.mean([place in cuts for cuts in one.gold[word]])
        for word in hosts.spellings
        if word in one.gold
        for place in range(1, len(word))
    ]
    return _sample(one, {name: column[judged] for name, column in columns.items()}, np.array(truth))


def form_sample(one: FormSet, boundary_scorer: Network) -> Sample:
    """The empty cells of the inflection tables, and whether the whole list has each one's form."""
    all_cells = cells.Cells(Structure.of(Hosts.of(one.analysis.lexicon, one.analysis.lexemes), boundary_scorer))
    truth = np.array([form in one.attested for form in all_cells.spellings.to_pylist()], float)
    return _sample(one, all_cells.describe_empty(), truth)


def _sample(one: BoundarySet | FormSet, columns: dict[str, np.ndarray], truth: np.ndarray) -> Sample:
    say = _SAY_OF_FEW if one.name.startswith("few/") else 1
    return Sample(one.name, one.language, columns, truth, np.full(len(truth), say / len(truth)))


def fit_boundaries(samples: Sequence[Sample], without: Collection[str] = ()) -> Network:
    return fit_network(places.FEATURES, samples, _BOUNDARY_LAYER, without=without)


def fit_forms(samples: Sequence[Sample], without: Collection[str] = ()) -> Network:
    return fit_network(cells.FEATURES, samples, _FORM_LAYER, without=without)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    boundaries = fit_boundaries([boundary_sample(one) for one in boundary_sets(Path(sys.argv[1]))])
    forms = fit_forms([form_sample(one, boundaries) for one in form_sets()])
    for name, scorer in learner.Scorers(boundaries, forms)._asdict().items():
        file = Path(learner.__file__).with_name(f"{name}.json")
        file.write_text(scorer.text(), encoding="utf-8")
        print(f"Wrote {file}.")


if __name__ == "__main__":
    main()
