import random
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from paramorph_spark.lexemes.grouping import merge_groups
from paramorph_spark.lexemes.learner import learn_lexemes
from paramorph_spark.lexemes.pairs import find_pairs, shared_length
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings.lexemes import LexemeSettings

_random = random.Random(0)
ROOTS = sorted({"".join(_random.choice(c) for c in ["bcfghklmpt", "aiou"] * 2 + ["bklmpt"]) for _ in range(150)})


def learned(words, **settings):
    lexicon = Lexicon.from_counts(dict.fromkeys(words, 1))
    found = learn_lexemes(Analysis.from_stems(lexicon, lexicon.words), LexemeSettings(**settings))
    return found, {word: number for number, word in enumerate(lexicon.words)}


@given(st.sets(st.text("abж𐌰", min_size=1, max_size=7), max_size=60))
def test_any_lexicon_gets_a_consistent_analysis(words):
    found, row = learned(words)
    assert ["".join(morphs) for morphs in found.morphs] == found.stems == found.lexicon.words
    for lexeme, link in zip(found.lexemes, found.links or [], strict=True):
        assert found.lexemes[row[lexeme]] == lexeme
        assert (link is not None) == (found.lexemes.count(lexeme) > 1)
        assert link is None or found.lexemes[row[link[0]]] == lexeme


def test_pairs_equal_those_of_all_words():
    words = sorted({"".join(_random.sample("abcde", _random.randint(1, 5))) for _ in range(200)})
    alternations = {}
    for (i, a), (j, b) in combinations(enumerate(words), 2):
        if (shared := shared_length(a, b)) >= 2:
            alternations.setdefault(frozenset([a[shared:], b[shared:]]), []).append((i, j, shared >= 3))
    expected = {(i, j, sum(p[2] for p in own)) for own in alternations.values() for i, j, _ in own}
    pairs = find_pairs(words)
    found = {(min(i, j), max(i, j), n) for i, j, n in zip(*pairs.words, pairs.support, strict=True)}
    assert found
    assert found == {pair for pair in expected if pair[2] >= 2}


@pytest.mark.parametrize("seed", range(20))
def test_merging_in_rounds_equals_merging_the_best_pair_each_time(seed):
    draw = np.random.default_rng(seed).random
    half = np.triu(draw((18, 18)) * (draw((18, 18)) < 0.4), 1)
    affinity, groups = half + half.T, [[word] for word in range(18)]
    while True:
        mean, a, b = max((affinity[np.ix_(a, b)].mean(), a, b) for a, b in combinations(groups, 2))
        if mean <= 0.25:
            break
        groups = [group for group in groups if group not in (a, b)] + [a + b]
    expected = [min(group) for word in range(18) for group in groups if word in group]
    assert merge_groups(sparse.csr_array(affinity), 0.25).tolist() == expected


def test_chains_and_the_threshold():
    words = ["".join(parts) for parts in product(ROOTS, ["", "ler"], ["", "imiz"], ["", "den"])]
    found, row = learned(words)
    assert found.morphs[row[ROOTS[0] + "lerimizden"]] == [ROOTS[0], "ler", "imiz", "den"]
    assert found.lexemes == [word[:5] for word in found.lexicon.words]
    assert learned(words, lexeme_threshold=1)[0].lexemes == found.lexicon.words


def test_spelling_rules_are_undone_in_the_base():
    endings = [["", "s", "ed", "ing"]] * 3 + [["e", "es", "ed", "ing"], ["", "s", "{}ed", "{}ing"]]
    found, row = learned(root + end.format(root[-1]) for n, root in enumerate(ROOTS) for end in endings[n % 5])
    assert {"deletion", "doubling"} == {rule.kind for rule in found.rules}
    assert found.bases[row[ROOTS[3] + "ing"]] == ROOTS[3] + "e"
    assert found.bases[row[ROOTS[4] + ROOTS[4][-1] + "ing"]] == ROOTS[4]


@pytest.mark.parametrize(("prefixed", "joined"), [(150, True), (8, False)])
def test_prefixes_join_only_where_they_are_widespread(prefixed, joined):
    words = [root + end for root in ROOTS for end in ("", "s")]
    found, row = learned(words + [prefix + root for root in ROOTS[:prefixed] for prefix in ("un",)])
    assert (found.lexemes[row["un" + ROOTS[0]]] == found.lexemes[row[ROOTS[0]]]) == joined
