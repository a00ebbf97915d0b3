import random

import numpy as np
import pytest

from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.model.cuts import find_cuts
from paramorph_spark.model.hypothesis import apply_cuts, empty_hypothesis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.probability import log_probability
from paramorph_spark.search.learner import learn_stems
from paramorph_spark.settings import Settings
from tests import oracle, plain_search

EXAMPLE = "walk+ walk+s walk+ed look+ look+s look+ed far+ door+ door+s cat+ cat+s"


@pytest.mark.parametrize(
    ("split", "model", "expected"),
    [
        (EXAMPLE, 2002, -82.035466),
        (EXAMPLE, 2001, -78.447264),
        (EXAMPLE.replace("+", ""), 2002, -142.548413),
        (EXAMPLE.split(" far")[0], 2002, -37.720935),
        (EXAMPLE.split(" far")[0].replace("+", ""), 2002, -81.458991),
    ],
)
def test_the_papers_running_example(split, model, expected):
    cuts = find_cuts(split.replace("+", "").split(), 1)
    lengths = np.array([len(word.split("+")[0]) for word in split.split()])
    h = empty_hypothesis(cuts, "inverse-square")
    apply_cuts(cuts, h, np.flatnonzero(cuts.length == lengths[cuts.word]).astype(np.uint32))
    assert round(log_probability(h, model), 6) == expected


@pytest.mark.parametrize("prior", ["inverse-square", "rissanen"])
@pytest.mark.parametrize("seed", range(10))
def test_incremental_probability_equals_recomputation(seed, prior):
    words, draw = oracle.random_words(seed), random.Random(seed)
    cuts = find_cuts(words, 1)
    h, pairs = empty_hypothesis(cuts, prior), {}
    for cut in draw.choices(range(len(cuts.word)), k=200):
        apply_cuts(cuts, h, np.array([cut], np.uint32))
        word, length = words[cuts.word[cut]], cuts.length[cut]
        pairs[word] = word[:length], word[length:]
        for model in (2001, 2002):
            assert log_probability(h, model) == pytest.approx(
                oracle.log_probability(pairs.values(), model, prior), abs=1e-6
            )


def learned(words, ranked, **settings):
    analysis = learn_stems(Lexicon(words, [1] * len(words)), ranked, Settings(**settings))
    return dict(zip(words, zip(analysis.stems, analysis.suffixes, strict=True), strict=True)), analysis.facts[
        "log_probability"
    ]


def assert_local_maximum(h, reported, shortest, model):
    assert reported == pytest.approx(oracle.log_probability(h.values(), model), abs=1e-6)
    assert all(oracle.log_probability(n.values(), model) < reported + 1e-5 for n in oracle.neighbours(h, shortest))


@pytest.mark.parametrize("seed", range(30))
def test_combination_equals_the_oracle_and_the_climb_rises_to_a_local_maximum(seed):
    words, shortest = oracle.random_words(seed, stems=14), 1 + seed % 3
    ranked = [SubHypothesis(x, len(stems), score) for score, x, stems in oracle.all_subhypotheses(words, shortest)[:8]]
    directed, before = learned(words, ranked, method="directed", min_stem_length=shortest)
    assert directed == oracle.combine(words, [sub.suffixes for sub in ranked], shortest)
    climbed, after = learned(words, ranked, min_stem_length=shortest)
    assert after >= before
    plain = plain_search.search(words, plain_search.find_cuts(words, shortest), [sub.suffixes for sub in ranked])
    assert [len(stem) for stem, _ in climbed.values()] == plain
    assert_local_maximum(climbed, after, shortest, 2002)


@pytest.mark.parametrize("moves", ["all-nodes", "one-node"])
@pytest.mark.parametrize("seed", range(15))
def test_the_2001_system_keeps_its_invariants(seed, moves):
    words = oracle.random_words(seed, stems=40)
    h, reported = learned(words, [], method="hillclimb", min_stem_length=1, moves=moves)
    taken = oracle.suffixes_by_stem(h.values())
    assert sorted(stem + suffix for stem in taken for suffix in taken[stem]) == words
    assert sum(map(len, taken.values())) == len(words)
    assert set(taken) <= set(words)
    assert_local_maximum(h, reported, 1, 2001)
