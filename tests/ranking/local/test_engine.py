import random
import subprocess
import sys

import pytest

from paramorph_spark.model.analysis import Ranking
from paramorph_spark.ranking import proof, top_n
from paramorph_spark.ranking.inventory import MASKED_SUFFIXES
from paramorph_spark.ranking.local import engine, visitor
from paramorph_spark.ranking.local.candidates import find_candidates
from paramorph_spark.ranking.local.engine import rank_lexicons
from paramorph_spark.ranking.proof import Budget
from paramorph_spark.settings.method import MethodSettings
from tests import oracle
from tests.ranking.lexicons import SMALL, many_suffixes


def rank(lexicons, **settings):
    return rank_lexicons(lexicons, MethodSettings(**settings))


def assert_same(ranking, expected):
    assert [(sub.suffixes, sub.stem_count) for sub in ranking.subhypotheses] == [(x, len(m)) for _, x, m in expected]
    assert [sub.log_score for sub in ranking.subhypotheses] == pytest.approx([entry[0] for entry in expected], abs=1e-9)


@pytest.mark.parametrize(
    ("shortest", "n", "prior"),
    [(1, 3, "inverse-square"), (2, 12, "rissanen"), (3, 1, "rissanen"), (2, 999, "inverse-square")],
)
def test_exact_equals_brute_force(shortest, n, prior):
    rankings = rank(SMALL, search="exact", top_n=n, min_stem_length=shortest, prior=prior)
    for language, words in SMALL.items():
        assert rankings[language].proven
        assert_same(rankings[language], oracle.all_subhypotheses(words, shortest, prior)[:n])


@pytest.mark.parametrize("seed", range(3))
def test_exact_finds_sets_of_suffixes_that_have_no_bit_in_the_mask(seed):
    words = many_suffixes(seed)
    ranking = rank({"x": words}, search="exact", top_n=40)["x"]
    assert_same(ranking, oracle.all_subhypotheses(words, 3)[:40])
    masked = set(find_candidates(words, MethodSettings())[0].texts(range(MASKED_SUFFIXES)))
    assert any(len(set(sub.suffixes) - masked) >= 3 for sub in ranking.subhypotheses)


def plain_beam(words, shortest, width):
    """Every extension of each level's best is scored."""
    everything = oracle.all_subhypotheses(words, shortest)
    taken = [own for own in oracle.candidates(words, shortest).values() if len(own) > 1]
    commonest = sorted(set().union(*taken), key=lambda suffix: (-sum(suffix in own for own in taken), suffix))
    level, met = [(suffix,) for suffix in commonest[:width]], set()
    while True:
        grown = [x for _, x, _ in everything if any(len(x) == len(old) + 1 and set(old) < set(x) for old in level)]
        level = grown[:width]
        met |= set(grown)
        best = [entry for entry in everything if entry[1] in met][:width]
        if not {entry[1] for entry in best} & set(level):
            return best


@pytest.mark.parametrize("width", [1, 2, 6])
def test_the_beam_equals_one_that_scores_every_extension(width, monkeypatch):
    monkeypatch.setattr("paramorph_spark.ranking.beam._SPARE", 0)
    rankings = rank(SMALL, search="beam", top_n=width, min_stem_length=1)
    for language, words in SMALL.items():
        assert_same(rankings[language], plain_beam(words, 1, width))


def test_auto_keeps_the_beams_result_when_the_budget_runs_out(monkeypatch):
    beam = rank(SMALL, search="beam", top_n=5)
    monkeypatch.setattr(top_n, "budget_for", lambda *_: Budget(nodes=1, work=1, rounds=1))
    auto = rank(SMALL, top_n=5)
    unproven = [language for language in SMALL if not auto[language].proven]
    assert len(unproven) > 10
    assert all(auto[language] == beam[language] for language in unproven)


def test_the_result_owes_nothing_to_word_order_threads_or_the_size_of_batches(monkeypatch):
    usual = rank(SMALL, search="exact", top_n=7, min_stem_length=1)
    monkeypatch.setattr(engine, "usable_cores", lambda: 5)
    monkeypatch.setattr(visitor, "_SPARE_ROOM", 0)
    monkeypatch.setattr(proof, "_NODES_A_ROUND", 3)
    shuffled = {language: random.Random(0).sample(words, len(words)) for language, words in SMALL.items()}
    assert rank(shuffled, search="exact", top_n=7, min_stem_length=1) == usual


@pytest.mark.parametrize("words", [[], ["a"], ["ab", "cd"], ["walk", "walks"], ["walk", "walks", "cat", "cato"]])
def test_a_lexicon_with_no_sub_hypothesis_has_an_empty_proven_ranking(words):
    assert rank({"x": words}) == {"x": Ranking([], proven=True)}


def test_an_error_stops_the_languages_that_have_not_begun(monkeypatch):
    asked = []

    class Lexicons(dict):
        def __getitem__(self, language):
            asked.append(language)
            return SMALL["l20"]

    def fail(_):
        raise RuntimeError("stop")

    monkeypatch.setattr(engine, "usable_cores", lambda: 1)
    with pytest.raises(RuntimeError, match="stop"):
        rank_lexicons(Lexicons.fromkeys(map(str, range(500))), MethodSettings(), fail)
    assert 0 < len(asked) < 500


def test_it_imports_nothing_heavy():
    code = "import sys, paramorph_spark.ranking.local.engine, paramorph_spark.search.learner; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True).stdout.split()
    assert not {"pyspark", "pandas", "scipy.special"} & set(modules)
