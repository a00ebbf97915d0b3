"""Fitting a scorer with one hidden layer, by scikit-learn."""

import warnings
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler
from threadpoolctl import threadpool_limits

from paramorph_spark.model.scorer import Columns, Features, Network, check_features, on_log_scale

_BATCH = 500
_FIRST_RATE = 0.01
_LAST_RATE = 0.0005
"""The rate of learning falls from pass to pass, so that the fit settles."""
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
    """Each row's say in the fitting, against the rows of all samples."""


@dataclass(frozen=True)
class Layer:
    """The size of a network, and of its fitting."""

    units: int
    penalty: float
    """On the squared weights. It keeps the network from learning the habits of a few gold files."""
    rows: int
    """Drawn for each pass from all samples, by their weights."""
    passes: int = 10
    logs: bool = False
    """Whether to put every feature on a log scale, which suits counts and shares."""


def fit_network(
    features: Features, samples: Sequence[Sample], layer: Layer, *, without: Collection[str] = ()
) -> Network:
    """Fit on the samples whose language is not in `without`. The same samples always give the same network."""
    samples = [sample for sample in samples if sample.language not in without]
    for sample in samples:
        check_features(sample.name, sample.columns, features)
    table = np.concatenate([np.stack([one.columns[name] for name in features], 1, dtype=np.float32) for one in samples])
    truth, weights = (np.concatenate([getattr(one, name) for one in samples]) for name in ("truth", "weights"))
    if broken := [name for name, column in zip(features, table.T, strict=True) if not np.isfinite(column).all()]:
        raise ValueError(f"These features are not always finite: {', '.join(broken)}.")
    some, scales = slice(None, None, 1 + len(table) // _FOR_SCALING), {}
    if layer.logs:
        scales = {name: _log_scale(column) for name, column in zip(features, table[some].T, strict=True)}
        for place, scale in enumerate(scales.values()):
            table[:, place] = on_log_scale(table[:, place], scale)
    scaler = StandardScaler().fit(table[some])
    classifier = _fitted(scaler.transform(table, copy=False), truth, weights, layer)

    # The scaling goes into the weights, so the network takes the figures as they are.
    first_weights = classifier.coefs_[0] / scaler.scale_[:, None]
    return Network(
        features=dict(features),
        fitted_on=[sample.name for sample in samples],
        weights={name: _rounded(row) for name, row in zip(features, first_weights, strict=True)},
        unit_biases=_rounded(classifier.intercepts_[0] - scaler.mean_ @ first_weights),
        unit_weights=_rounded(classifier.coefs_[1][:, 0]),
        bias=_rounded(classifier.intercepts_[1])[0],
        scales=scales,
    )


def _fitted(table: np.ndarray, truth: np.ndarray, weights: np.ndarray, layer: Layer) -> MLPClassifier:
    """Each pass draws rows by their weight, and calls each true with the probability `truth`."""
    random, shares = np.random.default_rng(0), weights.astype(np.float64) / weights.sum(dtype=np.float64)
    classifier = MLPClassifier(
        (layer.units,), alpha=layer.penalty, batch_size=_BATCH, max_iter=1, shuffle=False, random_state=0
    )
    # The passes are few on purpose.
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning), threadpool_limits(1):
        for rate in np.linspace(_FIRST_RATE, _LAST_RATE, layer.passes):
            drawn = random.permutation(np.repeat(np.arange(len(table)), random.multinomial(layer.rows, shares)))
            classifier.set_params(learning_rate_init=rate, warm_start=True)
            classifier.fit(table[drawn], random.random(layer.rows) < truth[drawn])
    return classifier


def _log_scale(column: np.ndarray) -> list[float]:
    sizes = np.abs(column[column != 0])
    unit = np.quantile(sizes, _UNIT) if len(sizes) else 1
    return [float(f"{value:.4g}") for value in (unit, *np.quantile(column, [_RARE, 1 - _RARE]))]


def _rounded(numbers: np.ndarray) -> list[float]:
    return [round(number, _DIGITS) for number in numbers.tolist()]
