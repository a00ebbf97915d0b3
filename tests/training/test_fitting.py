import numpy as np
import pytest

lightgbm = pytest.importorskip("lightgbm")

from training.fitting import Boosting, Sample, fit_scorer, scorer_of  # noqa: E402

FEATURES = {"a": "The first figure.", "b": "The second."}
TABLE = np.random.default_rng(0).normal(size=(3000, 2)).astype(np.float32)
COLUMNS = {"a": TABLE[:, 0], "b": TABLE[:, 1]}


def test_the_scorer_agrees_with_lightgbm():
    rows = lightgbm.Dataset(TABLE, TABLE[:, 0] * TABLE[:, 1] > 0.1)
    booster = lightgbm.train({"objective": "binary", "verbosity": -1, "num_threads": 1}, rows, 20)
    assert np.allclose(scorer_of(booster, FEATURES, []).probabilities(COLUMNS), booster.predict(TABLE), atol=1e-3)


def test_a_language_that_is_left_out_has_no_say():
    truth = COLUMNS["a"] > 0
    samples = [
        Sample("first", "xx", COLUMNS, truth, np.ones(3000)),
        Sample("second", "yy", COLUMNS, ~truth, np.full(3000, 9.0)),
    ]
    scorer = fit_scorer(FEATURES, samples, Boosting(trees=20), without=["yy"])
    assert scorer.fitted_on == ["first"]
    assert np.mean((scorer.probabilities(COLUMNS) > 0.5) == truth) > 0.97
    assert np.mean((fit_scorer(FEATURES, samples, Boosting(trees=20)).probabilities(COLUMNS) > 0.5) == truth) < 0.1
