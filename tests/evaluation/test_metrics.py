import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.evaluation.metrics import base_accuracy, best_match_scores, groups, pair_scores

labellings = st.lists(st.sets(st.sampled_from("abcd"), min_size=1, max_size=3), min_size=7, max_size=7).map(
    lambda labels: dict(enumerate(labels))
)


@given(labellings, labellings)
def test_pairs_equal_those_listed(gold, predicted):
    right, found = ({(a, b) for a, b in itertools.combinations(x, 2) if x[a] & x[b]} for x in (gold, predicted))
    scores = pair_scores(gold, predicted)
    assert scores["precision"] == pytest.approx(100 * len(right & found) / len(found))
    assert scores["recall"] == pytest.approx(100 * len(right & found) / len(right))


@given(labellings, labellings)
def test_best_match_equals_the_best_permutation(gold, predicted):
    right, found = ([set(groups(x)[label]) for label in "abcd"] for x in (gold, predicted))
    best = max(sum(len(a & b) for a, b in zip(right, order, strict=True)) for order in itertools.permutations(found))
    assert best_match_scores(gold, predicted)["recall"] == pytest.approx(100 * best / sum(map(len, right)))


def test_a_group_of_five_thousand_million_pairs():
    words = range(100_000)
    assert pair_scores({word: {word // 2} for word in words}, dict.fromkeys(words, "x"))["precision"] == 100 / 99_999


def test_a_word_with_another_base_is_not_its_own():
    gold = {"building": {"building", "build"}, "far": {"far"}}
    assert base_accuracy(gold, {"building": ["building"], "far": ["far"]}) == {"accuracy": 50}


def test_best_match_adds_up_over_thousands_of_clusters():
    gold = {word: {word // 3} for word in range(6000)}
    predicted = {word: {word // 2} for word in gold}
    assert best_match_scores(gold, predicted)["f1"] == pytest.approx(200 / 3)
