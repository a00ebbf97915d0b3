from itertools import combinations, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.evaluation.metrics import base_accuracy, best_match_scores, groups, pair_scores


def labellings(labels):
    rest = st.dictionaries(st.sampled_from("bcdefghij"), st.sets(st.sampled_from(labels), min_size=1, max_size=3))
    return rest.map(lambda words: {"a": {labels[0]}, **words})


def percentages(correct, predicted, gold):
    precision, recall = correct / (predicted or 1), correct / (gold or 1)
    f1 = 2 * precision * recall / (precision + recall or 1)
    return pytest.approx({"precision": 100 * precision, "recall": 100 * recall, "f1": 100 * f1})


@given(labellings("123456"), labellings("123456"))
def test_pair_scores_equal_a_listing_of_all_pairs(gold, predicted):
    pairs = list(combinations(gold.keys() & predicted.keys(), 2))
    true, found = ({(a, b) for a, b in pairs if labels[a] & labels[b]} for labels in (gold, predicted))
    assert pair_scores(gold, predicted) == percentages(len(true & found), len(found), len(true))


@given(labellings("1234"), labellings("1234"))
def test_best_match_equals_the_best_of_all_matchings(gold, predicted):
    true = [set(words) for words in groups(gold).values()]
    found = [gold.keys() & words for words in groups(predicted).values()]
    best = max(
        sum(len(a & b) for a, b in zip(found, order, strict=False))
        for order in permutations(true + [set()] * (len(found) - len(true)))
    )
    assert best_match_scores(gold, predicted) == percentages(best, sum(map(len, found)), sum(map(len, true)))


def test_five_billion_pairs_are_counted_without_being_listed():
    gold = {f"w{n}": {"all", str(n // 2)} for n in range(100_000)}
    predicted = {word: (str(n % 2),) for n, word in enumerate(gold)}
    halves = 50_000 * 49_999
    assert pair_scores(gold, predicted) == percentages(halves, halves, 50_000 * 99_999)


def test_a_word_is_its_own_base_only_where_it_has_no_other():
    gold = {"build": {"build"}, "building": {"building", "build"}, "loving": {"love"}, "unseen": {"see"}}
    predicted = {"build": ["build"], "building": ["building"], "loving": ["love"], "unjudged": ["x"]}
    assert base_accuracy(gold, predicted) == {"accuracy": pytest.approx(200 / 3)}
