import itertools
import json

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


@pytest.fixture
def evaluate(paramorph, tmp_path):
    def run(gold, *flags, encoding="utf-8"):
        (tmp_path / "ours").write_text("walk\twalk\nwalks\twalk\nwalked\twalke\ncat\tcat\n")
        (tmp_path / "gold").write_text(gold, encoding=encoding)
        return paramorph("evaluate", tmp_path / "ours", "--gold", tmp_path / "gold", *flags)

    return run


FORMS = ["walk", "Walks", "walked"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "gold",
    [
        "".join(f"{form}\twalk\t3\n" for form in FORMS),
        "word,lemma\r\n" + "".join(f'"{form}",walk\r\n' for form in FORMS),
        "".join(f"walk\t{form}\tV;PRS\n" for form in FORMS),
        "# text = x\n" + "".join(f"1\t{form}\twalk\tVERB\t_\t_\t0\troot\t_\t_\n\n" for form in FORMS),
    ],
)
def test_every_gold_format_scores_alike(evaluate, gold, encoding):
    scores = json.loads(evaluate(gold, "--json", encoding=encoding)[1])
    assert (scores["precision"], scores["f1"], scores["judged_words"]) == (100, 50, 3)


def test_stems_are_not_scored_as_suffixes(evaluate):
    status, _, error = evaluate("walk\tBARE\nwalks\tBARE\ncat\tBARE\n", "--metric", "suffixes")
    assert status == 2
    assert "ours holds bases" in error


@pytest.mark.parametrize(
    ("gold", "said"),
    [
        ("kot\tkot\nkota\tkot\n", "shares no word"),
        ("walk\t5\nwalks\t5\n", "list of counts"),
        ("walk\nwalks\n\ncat\n", "--metric clusters"),
        ("The cat walks home.\n", "no labelled words"),
    ],
)
def test_wrong_gold_gets_a_message(evaluate, gold, said):
    status, output, error = evaluate(gold)
    assert (status, output) == (2, "")
    assert said in error


def test_best_match_adds_up_over_thousands_of_clusters():
    gold = {word: {word // 3} for word in range(6000)}
    predicted = {word: {word // 2} for word in gold}
    assert best_match_scores(gold, predicted)["f1"] == pytest.approx(200 / 3)
