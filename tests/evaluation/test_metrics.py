import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.evaluation.metrics import base_accuracy, best_match_scores, by_word_scores, groups, pair_scores

labellings = st.lists(st.sets(st.sampled_from("abcd"), min_size=1, max_size=3), min_size=7, max_size=7).map(
    lambda labels: dict(enumerate(labels))
)


@given(labellings, labellings)
def test_pairs_equal_those_listed(gold, predicted):
    right, found = ({(a, b) for a, b in itertools.combinations(x, 2) if x[a] & x[b]} for x in (gold, predicted))
    scores = pair_scores(gold, predicted)
    assert scores["precision"] == pytest.approx(100 * len(right & found) / len(found))
    assert scores["recall"] == pytest.approx(100 * len(right & found) / len(right))


some_words = st.dictionaries(st.integers(0, 11), st.sets(st.sampled_from("abcdefg"), min_size=1, max_size=3))


@given(some_words, some_words)
def test_scores_by_word_equal_those_of_listed_relatives(gold, predicted):
    words, precisions, recalls = gold.keys() & predicted.keys(), [], []
    for word in words:
        right, found = ({other for other in words - {word} if x[word] & x[other]} for x in (gold, predicted))
        precisions += [100 * len(right & found) / len(found)] if found else []
        recalls += [100 * len(right & found) / len(right)] if right else []
    precision, recall = (sum(shares) / max(len(shares), 1) for shares in (precisions, recalls))
    f1 = 2 * precision * recall / (precision + recall) if precision else 0
    assert by_word_scores(gold, predicted) == pytest.approx({"precision": precision, "recall": recall, "f1": f1})


def test_a_huge_lexeme_is_scored_by_word_without_listing_its_pairs():
    gold = {word: {word // 2} for word in range(100_000)}
    scores = by_word_scores(gold, dict.fromkeys(gold, "x"))
    assert (scores["precision"], scores["recall"]) == pytest.approx((100 / 99_999, 100))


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
