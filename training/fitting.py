"""Fitting a scorer with one hidden layer.

Gold sets draw the line between inflection and derivation in different places. So each may have an offset of its own
while the network is fitted, as in a mixed-effects model, and the network learns what holds within every set.
scikit-learn's networks have no such term, which is why the descent is written out here.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.linear_model import Ridge
from sklearn.preprocessing import StandardScaler
from threadpoolctl import threadpool_limits

from paramorph_spark.model.scorer import Columns, Features, Network, check_features, logistic, on_log_scale

_BATCH = 500
_RATE = 0.01
_WARMING_STEPS = 20
"""The rate of learning rises to `_RATE` in so many steps, and then falls to zero, so that the fit settles."""
_MOMENTUM, _SMOOTHING = 0.9, 0.99
"""Adam's rates for the mean of the gradients, and of their squares."""
_RARE = 0.001
"""On a log scale, figures beyond this quantile at either end are too rare to learn from, and count as it."""
_UNIT = 0.15
"""The quantile of a figure that is the unit of its log scale. It is low, so that the log spreads most values out."""
_FOR_SCALING = 30_000
"""Rows."""
_DIGITS = 5


@dataclass(frozen=True)
class Sample:
    """The judged rows of one gold set."""

    name: str
    """What the scorer's file says it was fitted on."""
    language: str
    columns: Columns
    truth: np.ndarray
    """From 0 to 1."""
    weights: np.ndarray
    """Each row's weight in the fitting, against the rows of all samples."""
    convention: str = ""
    """Samples with the same gold name it here, and share an offset."""


@dataclass(frozen=True)
class Layer:
    """The size of a network, and of its fitting."""

    units: int
    penalty: float
    """On the squared weights. It keeps the network from learning the habits of a few gold files."""
    steps: int
    offset_variance: float = 0
    """How free each sample's own offset is. At 0 there is none."""


def fit_network(
    features: Features, samples: Sequence[Sample], layer: Layer, *, without: Container[str] = ()
) -> Network:
    """Fit on the samples whose language is not in `without`. The same samples always give the same network."""
    samples = [sample for sample in samples if sample.language not in without]
    table = _table(features, samples)
    some = table[:: 1 + len(table) // _FOR_SCALING]
    scales = {name: _log_scale(column) for name, column in zip(features, some.T, strict=True)}
    for place, scale in enumerate(scales.values()):
        table[:, place] = on_log_scale(table[:, place], scale)
    scaler = StandardScaler().fit(some)
    with threadpool_limits(1):
        weights, unit_biases, unit_weights, bias = _descend(scaler.transform(table, copy=False), samples, layer)

    # The scaling goes into the weights, so the network takes the figures as they are.
    weights = weights / scaler.scale_[:, None]
    return Network(
        features=dict(features),
        fitted_on=list(dict.fromkeys(sample.name for sample in samples)),
        weights={name: _rounded(row) for name, row in zip(features, weights, strict=True)},
        unit_biases=_rounded(unit_biases - scaler.mean_ @ weights),
        unit_weights=_rounded(unit_weights),
        bias=_rounded(bias)[0],
        scales=scales,
    )


def fit_line(features: Features, samples: Sequence[Sample], penalty: float) -> Network:
    """A ridge regression of `truth`, which may be any number. It never goes beyond the range of its samples' truths.

    As a network it has two units: one that is cut off at the least truth, less one that starts at the greatest.
    """
    table, truth = _table(features, samples), np.concatenate([sample.truth for sample in samples])
    scaler = StandardScaler().fit(table)
    ridge = Ridge(penalty).fit(scaler.transform(table), truth)
    slopes = ridge.coef_ / scaler.scale_
    limits = np.quantile(ridge.predict(scaler.transform(table)), [0, 1])
    return Network(
        features=dict(features),
        fitted_on=[sample.name for sample in samples],
        weights={name: _rounded(np.full(2, slope)) for name, slope in zip(features, slopes, strict=True)},
        unit_biases=_rounded(ridge.intercept_ - scaler.mean_ @ slopes - limits),
        unit_weights=[1, -1],
        bias=_rounded(limits)[0],
    )


def best_offset(network: Network, sample: Sample) -> float:
    """What must be added to the network's log odds, for it to expect as many true rows as the sample has."""
    log_odds, weights, offset = network.log_odds(sample.columns), sample.weights / sample.weights.sum(), 0.0
    for _ in range(10):
        chances = logistic(log_odds + offset)
        offset += np.clip(weights @ (sample.truth - chances) / (weights @ (chances * (1 - chances))), -1, 1)
    return float(offset)


def _table(features: Features, samples: Sequence[Sample]) -> np.ndarray:
    for sample in samples:
        check_features(sample.name, sample.columns, features)
    table = np.concatenate([np.stack([one.columns[name] for name in features], 1, dtype=np.float32) for one in samples])
    if broken := [name for name, finite in zip(features, np.isfinite(table).all(axis=0), strict=True) if not finite]:
        raise ValueError(f"These features are not always finite: {', '.join(broken)}.")
    return table


def _descend(table: np.ndarray, samples: Sequence[Sample], layer: Layer) -> list[np.ndarray]:
    """Adam's descent on the cross entropy. Each batch draws its rows by their weights."""
    random, width = np.random.default_rng(0), table.shape[1]
    truth, shares = (np.concatenate([getattr(one, name) for one in samples]) for name in ("truth", "weights"))
    conventions, convention = np.unique([one.convention or one.name for one in samples], return_inverse=True)
    convention = np.repeat(convention, [len(one.truth) for one in samples])
    times_drawn = random.multinomial(layer.steps * _BATCH, shares.astype(float) / shares.sum(dtype=float))
    batches = random.permutation(np.repeat(np.arange(len(table)), times_drawn)).reshape(layer.steps, _BATCH)

    first = random.normal(0, width**-0.5, (width, layer.units)), np.zeros(layer.units)
    second = random.normal(0, layer.units**-0.5, layer.units), np.zeros(1), np.zeros(len(conventions))
    parameters = [values.astype(np.float32) for values in (*first, *second)]
    weights, unit_biases, unit_weights, bias, offsets = parameters
    means, squares = ([np.zeros_like(values) for values in parameters] for _ in range(2))
    for step, rows in enumerate(batches, start=1):
        figures = table[rows]
        units = np.maximum(figures @ weights + unit_biases, 0)
        chances = logistic(units @ unit_weights + bias + offsets[convention[rows]])
        errors = (chances - truth[rows]).astype(np.float32) / _BATCH
        unit_errors = errors[:, None] * unit_weights * (units > 0)
        gradients = [
            figures.T @ unit_errors + layer.penalty * weights,
            unit_errors.sum(axis=0),
            errors @ units + layer.penalty * unit_weights,
            errors.sum(keepdims=True),
            layer.offset_variance * np.bincount(convention[rows], errors, len(offsets)) + offsets / len(offsets),
        ]
        rate = _RATE * min(1, step / _WARMING_STEPS) * (1 - step / layer.steps) * (1 - _SMOOTHING**step) ** 0.5
        for values, gradient, mean, square in zip(parameters, gradients, means, squares, strict=True):
            mean += (1 - _MOMENTUM) * (gradient - mean)
            square += (1 - _SMOOTHING) * (gradient**2 - square)
            values -= rate * mean / (np.sqrt(square) + 1e-8)
    return [weights, unit_biases, unit_weights, bias]


def _log_scale(column: np.ndarray) -> list[float]:
    sizes = np.abs(column[column != 0])
    unit = np.quantile(sizes, _UNIT) if len(sizes) else 1
    return [float(f"{value:.4g}") for value in (unit, *np.quantile(column, [_RARE, 1 - _RARE]))]


def _rounded(numbers: np.ndarray) -> list[float]:
    return [round(number, _DIGITS) for number in numbers.tolist()]
