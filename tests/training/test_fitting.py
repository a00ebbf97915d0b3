import numpy as np
import pytest

pytest.importorskip("sklearn")

from training.fitting import Layer, Sample, best_offset, fit_line, fit_network

FEATURES = {"a": "The first figure.", "b": "The second."}
TABLE = np.exp(3 * np.random.default_rng(0).normal(size=(3000, 2)))
COLUMNS = {"a": TABLE[:, 0], "b": TABLE[:, 1]}
LAYER = Layer(units=8, penalty=1e-5, steps=200)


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


def test_sets_that_differ_only_in_how_much_they_join_teach_the_same_slope():
    """The set that joins more also has the greater figures, which would steepen one line through both."""
    draw, samples = np.random.default_rng(0), []
    for name, centre, offset in (("strict", 1, -2), ("loose", 20, 2)):
        figures = centre * np.exp(draw.normal(size=3000))
        truth = np.full(3000, 1 / (1 + np.exp(-offset)))
        samples.append(Sample(name, name, {"a": figures, "b": np.ones(3000)}, truth, np.ones(3000)))
    plain = fit_network(FEATURES, samples, Layer(8, 1e-3, 600))
    with_offsets = fit_network(FEATURES, samples, Layer(8, 1e-2, 1500, offset_variance=1000))
    assert best_offset(plain, samples[1]) - best_offset(plain, samples[0]) < 2
    assert best_offset(with_offsets, samples[1]) - best_offset(with_offsets, samples[0]) == pytest.approx(4, abs=0.4)


def test_a_line_is_fitted_and_stays_within_what_it_has_seen():
    a, b = np.random.default_rng(0).uniform(0, 1, (2, 500))
    line = fit_line(FEATURES, [Sample("all", "xx", {"a": a, "b": b}, 3 * a - b, np.ones(500))], penalty=1e-6)
    found = line.log_odds({"a": np.array([0.5, 9, -9]), "b": np.array([0.25, 0, 0])})
    assert found == pytest.approx([1.25, max(3 * a - b), min(3 * a - b)], abs=1e-3)


def test_a_figure_that_is_no_number_is_refused():
    sample = Sample("first", "xx", {**COLUMNS, "b": np.full(3000, np.nan)}, np.ones(3000), np.ones(3000))
    with pytest.raises(ValueError, match="finite: b"):
        fit_network(FEATURES, [sample], LAYER)
