"""Fitting a scorer with LightGBM, with all languages or with some left out."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import lightgbm
import numpy as np

from paramorph_spark.model.scorer import Columns, Features, Scorer, Split, Tree, check_features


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
class Boosting:
    """The size of a scorer. Its time for a row grows with `trees` times `leaves`."""

    trees: int = 150
    leaves: int = 31
    learning_rate: float = 0.1
    least_rows: int = 100
    """In a leaf."""
    directions: Mapping[str, int] = field(default_factory=dict)
    """1 for a feature that may only raise the score, and -1 for one that may only lower it."""


def fit_scorer(
    features: Features, samples: Sequence[Sample], boosting: Boosting, *, without: Collection[str] = ()
) -> Scorer:
    """Fit on the samples whose language is not in `without`. The same samples always give the same scorer."""
    samples = [sample for sample in samples if sample.language not in without]
    for sample in samples:
        check_features(sample.name, sample.columns, features)
    table = np.concatenate([np.stack([one.columns[name] for name in features], 1, dtype=np.float32) for one in samples])
    if not np.isfinite(table).all():
        broken = [name for name, finite in zip(features, np.isfinite(table).all(axis=0), strict=True) if not finite]
        raise ValueError(f"These features are not always finite: {', '.join(broken)}.")
    weights = np.concatenate([sample.weights for sample in samples])
    parameters = {
        "objective": "cross_entropy",
        "num_leaves": boosting.leaves,
        "learning_rate": boosting.learning_rate,
        "min_data_in_leaf": boosting.least_rows,
        "monotone_constraints": [boosting.directions.get(name, 0) for name in features],
        "feature_fraction": 0.5,
        "lambda_l2": 20,
        "max_bin": 63,
        "bin_construct_sample_cnt": 50_000,
        "use_missing": False,
        "deterministic": True,
        "force_row_wise": True,
        "num_threads": 1,
        "seed": 0,
        "verbosity": -1,
    }
    truth = np.concatenate([sample.truth for sample in samples])
    rows = lightgbm.Dataset(table, truth, weight=weights / weights.mean())
    booster = lightgbm.train(parameters, rows, boosting.trees)
    return scorer_of(booster, features, [sample.name for sample in samples])


def scorer_of(booster: lightgbm.Booster, features: Features, fitted_on: list[str]) -> Scorer:
    """LightGBM's trees in the package's own form."""
    trees = [_tree(tree["tree_structure"], list(features)) for tree in booster.dump_model()["tree_info"]]
    return Scorer(dict(features), fitted_on, trees)


def _tree(root: dict[str, Any], names: list[str]) -> Tree:
    splits: list[Split] = []
    log_odds: dict[int, float] = {}
    waiting = [(0, root)]
    while waiting:
        leaf, node = waiting.pop()
        if "leaf_value" in node:
            log_odds[leaf] = round(node["leaf_value"], 4)
        else:
            splits.append(Split(leaf, names[node["split_feature"]], _single_precision(node["threshold"])))
            waiting += [(len(splits), node["right_child"]), (leaf, node["left_child"])]
    return Tree(splits, [log_odds[leaf] for leaf in range(len(log_odds))])


def _single_precision(threshold: float) -> float:
    """A short number that parts single-precision figures exactly where `threshold` does."""
    single = np.float32(threshold)
    if float(single) > threshold:
        single = np.nextafter(single, np.float32(-np.inf))
    return float(str(single))
