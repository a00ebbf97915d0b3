"""Fitting a scorer with one hidden layer, by scikit-learn."""

import warnings
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler
from threadpoolctl import threadpool_limits

from paramorph_spark.model.scorer import Features, check_features
from paramorph_spark.morphs.network import Network
from training.fitting import Sample

_BATCH = 500
_LEARNING_RATE = 0.004
_DIGITS = 5


@dataclass(frozen=True)
class Layer:
    """The size of a network, and of its fitting."""

    units: int
    penalty: float
    """On the squared weights. It keeps the network from learning the habits of a few gold files."""
    rows: int
    """Drawn from all samples, by their weights."""
    passes: int = 10


def fit_network(
    features: Features, samples: Sequence[Sample], layer: Layer, *, without: Collection[str] = ()
) -> Network:
    """Fit on the samples whose language is not in `without`. The same samples always give the same network."""
    samples = [sample for sample in samples if sample.language not in without]
    for sample in samples:
        check_features(sample.name, sample.columns, features)
    table = np.concatenate([np.stack([one.columns[name] for name in features], 1, dtype=np.float32) for one in samples])
    truth, weights = (np.concatenate([getattr(one, name) for one in samples]) for name in ("truth", "weights"))
    random = np.random.default_rng(0)
    drawn = random.choice(len(table), layer.rows, p=weights / weights.sum())
    scaler = StandardScaler().fit(table[drawn])
    classifier = MLPClassifier(
        (layer.units,),
        alpha=layer.penalty,
        batch_size=_BATCH,
        learning_rate_init=_LEARNING_RATE,
        max_iter=layer.passes,
        random_state=0,
    )
    # The passes are few on purpose.
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning), threadpool_limits(1):
        classifier.fit(scaler.transform(table[drawn]), random.random(layer.rows) < truth[drawn])

    # The scaling goes into the weights, so the network takes the figures as they are.
    first_weights = classifier.coefs_[0] / scaler.scale_[:, None]
    return Network(
        features=dict(features),
        fitted_on=[sample.name for sample in samples],
        weights={name: _rounded(row) for name, row in zip(features, first_weights, strict=True)},
        unit_biases=_rounded(classifier.intercepts_[0] - scaler.mean_ @ first_weights),
        unit_weights=_rounded(classifier.coefs_[1][:, 0]),
        bias=_rounded(classifier.intercepts_[1])[0],
    )


def _rounded(numbers: np.ndarray) -> list[float]:
    return [round(number, _DIGITS) for number in numbers.tolist()]
