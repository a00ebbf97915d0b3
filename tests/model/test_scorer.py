import math
import random

import numpy as np
import pytest

from paramorph_spark.model.scorer import Scorer, ScorerMismatch, Split, Tree

FEATURES = {"length": "Letters in the stem.", "support": "Stems that take both endings."}


def random_scorer(seed):
    draw, trees = random.Random(seed), []
    for size in (0, 1, 7, 40):
        splits = [Split(draw.randint(0, n), draw.choice(list(FEATURES)), draw.randint(0, 9)) for n in range(size)]
        trees.append(Tree(splits, [draw.uniform(-1, 1) for _ in range(size + 1)]))
    return Scorer(FEATURES, ["made-up rows"], trees)


def plain_probability(scorer, row):
    total = 0
    for tree in scorer.trees:
        leaf = 0
        for number, split in enumerate(tree.splits, start=1):
            if leaf == split.leaf and row[split.feature] > split.above:
                leaf = number
        total += tree.log_odds[leaf]
    return 1 / (1 + math.exp(-total))


@pytest.mark.parametrize(("seed", "size"), [(0, 0), (1, 1), (2, 2049), (3, 70_000)])
def test_probabilities_equal_those_of_one_row_at_a_time(seed, size):
    scorer, draw = random_scorer(seed), np.random.default_rng(seed)
    columns = {name: draw.integers(0, 11, size) for name in reversed(FEATURES)}
    plain = [[plain_probability(scorer, {"length": a, "support": b}) for b in range(11)] for a in range(11)]
    assert np.allclose(scorer.probabilities(columns), np.array(plain)[columns["length"], columns["support"]])


def test_the_file_keeps_everything_and_must_match_the_code(tmp_path):
    scorer, file = random_scorer(0), tmp_path / "scorer.json"
    file.write_text(scorer.text())
    assert Scorer.read(file, FEATURES) == scorer
    with pytest.raises(ScorerMismatch, match=r"scorer\.json .* crowd, support"):
        Scorer.read(file, {"length": "", "crowd": ""})


def test_wrong_columns_are_refused():
    with pytest.raises(ScorerMismatch, match="support"):
        random_scorer(0).probabilities({"length": np.ones(2)})
    with pytest.raises(ScorerMismatch, match="differ in length"):
        random_scorer(0).probabilities({"length": np.ones(2), "support": np.ones(3)})
