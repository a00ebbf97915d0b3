"""The compiled steps, against slow and obvious ones."""

import random
from collections import defaultdict
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paramorph_spark.lexemes.cuts import find_cuts
from paramorph_spark.lexemes.letters import cut_after, shared_length, skeleton
from paramorph_spark.lexemes.merging import merge_groups
from paramorph_spark.lexemes.pairs import Reach, find_pairs
from paramorph_spark.lexemes.spelled import spell_out


@pytest.mark.parametrize("backwards", [False, True])
def test_pairs_equal_those_of_all_words(backwards):
    draw, alternations = random.Random(0), defaultdict(list)
    words = sorted({"".join(draw.sample("abcde", draw.randint(1, 5))) for _ in range(200)})
    for (i, a), (j, b) in combinations(enumerate(word[::-1] if backwards else word for word in words), 2):
        if (shared := shared_length(a, b)) >= 2:
            alternations[frozenset([a[shared:], b[shared:]])].append((i, j, shared >= 3))
    expected = {(i, j, sum(pair[2] for pair in own)) for own in alternations.values() for i, j, _ in own}
    cuts = find_cuts(words).mirrored() if backwards else find_cuts(words)
    pairs = find_pairs(cuts, cuts.ending, Reach(5, 10**6, 0))
    found = zip(cuts.form[pairs.first], cuts.form[pairs.second], pairs.support, strict=True)
    assert len(pairs.first) > 0
    assert {(min(i, j), max(i, j), n) for i, j, n in found} == {pair for pair in expected if pair[2] >= 2}


@pytest.mark.parametrize("silence", [1, 0.6])
@pytest.mark.parametrize("seed", range(10))
def test_merging_equals_merging_the_best_two_each_time(seed, silence):
    draw = np.random.default_rng(seed)
    half, sizes = np.triu(draw.random((18, 18)) * (draw.random((18, 18)) < 0.4), 1), draw.integers(1, 4, 18)
    affinity, groups = half + half.T, [[word] for word in range(18)]
    weights = np.outer(sizes, sizes) * np.where(affinity > 0, 1, silence)
    while len(groups) > 1:
        means = [
            (np.average(affinity[np.ix_(*two)], weights=weights[np.ix_(*two)]), two) for two in combinations(groups, 2)
        ]
        mean, (a, b) = max(means)
        if mean <= 0.25:
            break
        groups = [group for group in groups if group not in (a, b)] + [a + b]
    one, other = map(np.ascontiguousarray, np.nonzero(half))
    into = merge_groups(sizes, one, other, half[one, other], 0.25, float(silence))
    assert {tuple(np.flatnonzero(into == group)) for group in into} == {tuple(sorted(group)) for group in groups}


@settings(deadline=None)
@given(st.lists(st.text("aä\u0301한क्\0\U000f0001", max_size=5), min_size=1, max_size=5))
def test_arrays_spell_the_skeletons(words):
    letters = [code for word in words for code in (*(ord(letter) + 1 for letter in skeleton(word)), 0)]
    assert spell_out(words).letters.tolist() == letters


def test_a_cut_keeps_accents_and_may_fall_inside_a_syllable():
    assert cut_after("häuser", 2) == ("hä", "user")
    assert cut_after("만난다", 5)[0] == "만나"
    assert cut_after("né", 2) == ("né", "")
