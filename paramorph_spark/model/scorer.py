"""A fitted scorer with one hidden layer, and the text file that holds it.

It carries over to new languages better than boosted trees, which learn the fitted languages' affixes by heart.
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib.resources.abc import Traversable
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.scorer_files import FOLDER
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.runtime.threads import in_parallel

Features = Mapping[str, str]
"""The name of each figure that a scorer sees, and a line that says what it measures."""
Columns = dict[str, np.ndarray]
"""For each feature's name, a finite number for each row."""

_SUREST = 15
"""In log odds."""
_BLOCK = 256
"""Rows that are scored together; their figures stay in the processor's cache."""
_CHUNK = 64 * _BLOCK
"""Rows whose columns are copied side by side at a time."""


class ScorerMismatch(ValueError):
    """A scorer's file and the code that computes its features do not agree."""


@dataclass(frozen=True)
class Scorer:
    """A decision that a fitted network makes. The network ships in a file of this name."""

    name: str
    features: Features = field(compare=False)

    @property
    def file(self) -> Traversable:
        return FOLDER / f"{self.name}.json"


class Scorers(dict[Scorer, "Network"]):
    """A network for each scorer. One that it was not given is read from the package, when it is first needed."""

    def __missing__(self, scorer: Scorer) -> Network:
        self[scorer] = Network.read(scorer.file, scorer.features)
        return self[scorer]


SHIPPED = Scorers()


@dataclass(frozen=True)
class Network:
    """Each unit is a weighted sum of the features, cut off below zero. The log odds are a weighted sum of the units."""

    features: Features
    fitted_on: list[str]
    weights: dict[str, list[float]]
    """For each feature, its weight in each unit."""
    unit_biases: list[float]
    unit_weights: list[float]
    bias: float
    scales: dict[str, list[float]] = field(default_factory=dict)
    """The features that enter as logs, each with its scale for `on_log_scale`."""

    @classmethod
    def read(cls, file: Traversable, features: Features) -> Network:
        """The scorer in `file`, which must have been fitted on exactly the `features` that the code computes."""
        network = cls(**json.loads(file.read_text(encoding="utf-8")))
        check_features(file.name, network.weights, features)
        return network

    def text(self) -> str:
        """The scorer as JSON, with a line for each feature's meaning, and one for its weights."""
        heading = json.dumps({"fitted_on": self.fitted_on, "features": dict(self.features)}, indent=1)
        tables = f' "scales": {_line_for_each(self.scales)},\n "weights": {_line_for_each(self.weights)}'
        rest = ",\n".join(f' "{name}": {getattr(self, name)}' for name in ("unit_biases", "unit_weights", "bias"))
        return heading.removesuffix("\n}") + f",\n{tables},\n{rest}\n}}\n"

    def log_odds(self, columns: Columns) -> np.ndarray:
        """A row's result depends on no other row, and on no thread count."""
        check_features("The scorer", self.weights, columns)
        weights = np.array(list(self.weights.values()), np.float32)
        biases, unit_weights = np.array([self.unit_biases, self.unit_weights], np.float32)
        totals = np.full(len(next(iter(columns.values()))), self.bias, np.float32)

        def add_chunk(start: int) -> None:
            figures = np.stack([columns[name][start : start + _CHUNK] for name in self.weights], dtype=np.float32)
            for row, name in enumerate(self.weights):
                if name in self.scales:
                    figures[row] = on_log_scale(figures[row], self.scales[name])
            _add_units(figures, weights, biases, unit_weights, totals[start : start + _CHUNK])

        in_parallel(add_chunk, range(0, len(totals), _CHUNK))
        return totals

    def probabilities(self, columns: Columns) -> np.ndarray:
        return logistic(self.log_odds(columns))


class RowScorer(NamedTuple):
    """A network whose features are all on a log scale, as arrays for `row_log_odds`."""

    scales: np.ndarray
    weights: np.ndarray
    unit_biases: np.ndarray
    unit_weights: np.ndarray
    bias: float

    @classmethod
    def of(cls, network: Network, features: Features) -> RowScorer:
        """For rows whose figures are in the order of `features`."""
        scales, weights = (np.array([table[name] for name in features]) for table in (network.scales, network.weights))
        return cls(scales, weights, np.array(network.unit_biases), np.array(network.unit_weights), network.bias)


@compiled
def row_log_odds(scorer: RowScorer, figures: np.ndarray) -> float:
    """For kernels that score a few rows at a time."""
    sums = scorer.unit_biases.copy()
    for feature in range(len(figures)):
        figure = min(max(figures[feature], scorer.scales[feature, 1]), scorer.scales[feature, 2])
        figure = np.copysign(np.log1p(abs(figure) / scorer.scales[feature, 0]), figure)
        for unit in range(len(sums)):
            sums[unit] += figure * scorer.weights[feature, unit]
    total = scorer.bias
    for unit in range(len(sums)):
        total += scorer.unit_weights[unit] * max(sums[unit], 0)
    return total


def logistic(log_odds: np.ndarray) -> np.ndarray:
    """Probabilities, which never quite reach 0 or 1."""
    return 1 / (1 + np.exp(-log_odds.clip(-_SUREST, _SUREST)))


def on_log_scale(figures: np.ndarray, scale: Sequence[float]) -> np.ndarray:
    """The signed log of figures in the scale's unit, after they are brought within the range that was fitted."""
    unit, lowest, highest = np.array(scale, np.float32)
    units = np.clip(figures, lowest, highest) / unit
    return np.log1p(units) if lowest >= 0 else np.copysign(np.log1p(np.abs(units)), units)


def check_features(what: str, fitted: Mapping[str, object], computed: Mapping[str, object]) -> None:
    """Raise unless the features that were fitted and those that the code computes have the same names."""
    if differing := sorted(fitted.keys() ^ computed.keys()):
        raise ScorerMismatch(
            f"{what} and the code disagree about the features {', '.join(differing)}; fit it again with training/."
        )


def _line_for_each(rows: Mapping[str, list[float]]) -> str:
    return "{\n" + ",\n".join(f'  "{name}": {json.dumps(row)}' for name, row in rows.items()) + "\n }"


@compiled
def _add_units(
    figures: np.ndarray, weights: np.ndarray, biases: np.ndarray, unit_weights: np.ndarray, totals: np.ndarray
) -> None:
    """A matrix library would add in an order that depends on its threads."""
    block, sums = np.zeros((len(figures), _BLOCK), np.float32), np.empty(_BLOCK, np.float32)
    for start in range(0, len(totals), _BLOCK):
        own_totals = totals[start : start + _BLOCK]
        for feature in range(len(figures)):
            values = figures[feature, start : start + _BLOCK]
            for row in range(len(values)):
                block[feature, row] = values[row]
        for unit in range(len(biases)):
            sums[:] = biases[unit]
            for feature in range(len(figures)):
                weight = weights[feature, unit]
                for row in range(_BLOCK):
                    sums[row] += weight * block[feature, row]
            weight = unit_weights[unit]
            for row in range(len(own_totals)):
                own_totals[row] += weight * max(sums[row], np.float32(0))
