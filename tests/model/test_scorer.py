import math
import random

import numpy as np
import pytest

from paramorph_spark.model.scorer import Network, ScorerMismatch

FEATURES = {"length": "Letters in the stem.", "ratio": "The log ratio of two counts."}


def random_network(seed):
    draw = random.Random(seed)
    length, ratio, biases, weights = ([draw.uniform(-1, 1) for _ in range(5)] for _ in range(4))
    inputs = {"length": length, "ratio": ratio}
    return Network(FEATURES, ["made-up rows"], inputs, biases, weights, 0.3, {"ratio": [0.5, -3, 4]})


def plain_probability(network, length, ratio):
    ratio = math.copysign(math.log(1 + abs(min(max(ratio, -3), 4)) / 0.5), ratio)
    units = zip(*network.weights.values(), network.unit_biases, network.unit_weights, strict=True)
    total = network.bias + sum(weight * max(0, a * length + b * ratio + bias) for a, b, bias, weight in units)
    return 1 / (1 + math.exp(-total))


@pytest.mark.parametrize(("seed", "size"), [(0, 0), (1, 1), (2, 257), (3, 20_000)])
def test_probabilities_equal_those_of_one_row_at_a_time(seed, size):
    network, draw = random_network(seed), np.random.default_rng(seed)
    length, ratio = draw.integers(0, 11, size), draw.integers(-6, 7, size)
    plain = [plain_probability(network, *row) for row in zip(length, ratio, strict=True)]
    assert np.allclose(network.probabilities({"ratio": ratio, "length": length}), plain, atol=1e-5)


def test_the_file_keeps_everything_and_must_match_the_code(tmp_path):
    network, file = random_network(0), tmp_path / "scorer.json"
    file.write_text(network.text())
    assert Network.read(file, FEATURES) == network
    with pytest.raises(ScorerMismatch, match=r"scorer\.json .* crowd, ratio"):
        Network.read(file, {"length": "", "crowd": ""})
    with pytest.raises(ScorerMismatch, match="ratio"):
        network.probabilities({"length": np.ones(2)})
