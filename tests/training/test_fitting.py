import numpy as np
import pytest

pytest.importorskip("sklearn")

from training.fitting import Layer, Sample, fit_network

FEATURES = {"a": "The first figure.", "b": "The second."}
TABLE = np.exp(3 * np.random.default_rng(0).normal(size=(3000, 2)))
COLUMNS = {"a": TABLE[:, 0], "b": TABLE[:, 1]}
LAYER = Layer(units=8, penalty=0.01, rows=30_000, passes=3, logs=True)


def test_a_language_that_is_left_out_has_no_say():
    truth = COLUMNS["a"] > COLUMNS["b"]
    samples = [
        Sample("first", "xx", COLUMNS, truth, np.ones(3000)),
        Sample("second", "yy", COLUMNS, ~truth, np.full(3000, 9.0)),
    ]
    network = fit_network(FEATURES, samples, LAYER, without=["yy"])
    assert network.fitted_on == ["first"]
    assert network == fit_network(FEATURES, samples[:1], LAYER)
    assert np.mean((network.probabilities(COLUMNS) > 0.5) == truth) > 0.95
    assert np.mean((fit_network(FEATURES, samples, LAYER).probabilities(COLUMNS) > 0.5) == truth) < 0.15


def test_a_figure_that_is_no_number_is_refused():
    sample = Sample("first", "xx", {**COLUMNS, "b": np.full(3000, np.nan)}, np.ones(3000), np.ones(3000))
    with pytest.raises(ValueError, match="finite: b"):
        fit_network(FEATURES, [sample], LAYER)
