"""The fast steps of teaching, against slow and obvious ones."""

import itertools
import math
import random

import numpy as np
import pytest
from scipy import sparse

from paramorph_spark.teaching.lemmas import candidates
from paramorph_spark.teaching.lemmas.dictionary import NONE, Dictionary
from paramorph_spark.teaching.lemmas.edits import find_edits
from paramorph_spark.teaching.morphs.field import Lattice, fit_weights


def random_words(chance, number, letters="abcd", longest=7):
    return sorted({"".join(chance.choices(letters, k=chance.randint(1, longest))) for _ in range(number)})


def random_lattice(seed):
    chance, start, end, last = np.random.default_rng(seed), [], [], []
    for letters in (1, 3, 5):
        first = len(last)
        last += [first + letters] * (letters + 1)
        for one, other in itertools.combinations(range(first, len(last)), 2):
            start.append(one), end.append(other)
    of_pieces, of_places = (sparse.csr_array(chance.normal(size=(rows, 2))) for rows in (len(start), len(last)))
    return Lattice(np.array(start), np.array(end), of_pieces, of_places, chance.normal(size=len(last)), np.array(last))


def every_way(lattice, weights):
    """For each word, the log odds of each set of pieces that spells it."""
    pieces = list(zip(lattice.start.tolist(), lattice.end.tolist(), strict=True))
    of_pieces, of_places = lattice.of_pieces @ weights[:2], lattice.of_places @ weights[2:] + lattice.offsets
    for last in sorted(set(lattice.last)):
        first = list(lattice.last).index(last)
        inner = range(first + 1, last)
        cuts = (chosen for size in range(len(inner) + 1) for chosen in itertools.combinations(inner, size))
        ways = (tuple(map(pieces.index, itertools.pairwise([first, *chosen, last]))) for chosen in cuts)
        yield {way: sum(of_pieces[piece] + of_places[pieces[piece][1]] for piece in way) for way in ways}


@pytest.mark.parametrize("seed", range(3))
def test_the_fields_chances_are_sums_over_every_way_to_cut(seed):
    lattice, weights = random_lattice(seed), np.random.default_rng(seed).normal(size=4)
    expected = np.zeros(len(lattice.start))
    for ways in every_way(lattice, weights):
        for way, log_odds in ways.items():
            expected[list(way)] += math.exp(log_odds) / sum(map(math.exp, ways.values()))
    pieces, places, _ = lattice.chances(weights)
    assert pieces == pytest.approx(expected) and places == pytest.approx(np.bincount(lattice.end, expected))


def test_no_weights_nearby_make_the_corrections_likelier():
    lattice = random_lattice(0)
    given = [random.Random(0).choice(list(ways)) for ways in every_way(lattice, np.zeros(4))]
    weights = fit_weights(lattice, np.isin(np.arange(len(lattice.start)), list(itertools.chain(*given))))

    def merit(weights):
        words = zip(every_way(lattice, weights), given, strict=True)
        return (
            sum(ways[way] - math.log(sum(map(math.exp, ways.values()))) for ways, way in words) - weights @ weights / 2
        )

    assert all(merit(weights + step) < merit(weights) for step in 0.02 * np.vstack([np.eye(4), -np.eye(4)]))


@pytest.mark.parametrize("seed", range(3))
def test_candidates_are_the_headwords_that_share_most_and_lose_least(seed):
    chance = random.Random(seed)
    hosts, headwords = random_words(chance, 30), random_words(chance, 60)
    owners = {}
    for (loss, front, back), headword in itertools.product(candidates.TRIMMINGS, headwords):
        if len(headword) - front - back >= candidates.shortest_stem(front, back):
            owners.setdefault(headword[front : len(headword) - back], []).append((headword, loss))
    dictionary = Dictionary(hosts, headwords, {})
    for host, found in zip(hosts, candidates.by_spelling(dictionary), strict=True):
        merits = {}
        for start, end in itertools.combinations(range(len(host) + 1), 2):
            for headword, loss in owners.get(host[start:end], [])[: candidates.MOST_OF_A_STEM]:
                merits[headword] = max(merits.get(headword, -math.inf), end - start - (start > 0) - loss)
        best = sorted(merits.values(), reverse=True)[: candidates.MOST_BY_SPELLING]
        assert [merits[headwords[entry - len(hosts)]] for entry in found if entry != NONE] == pytest.approx(
            best, abs=1e-5
        )


def edits_of(*pairs):
    hosts, headwords = zip(*pairs, strict=True)
    dictionary, rows = Dictionary(hosts, headwords, {}), np.arange(len(pairs))
    return find_edits(dictionary.spelled, dictionary.letter_costs, rows, rows + len(pairs))


@pytest.mark.parametrize(
    ("host", "headword", "before", "after", "shared", "changes"),
    [
        ("walked", "walk", [0, 0], [2, 0], 4, 0),
        ("gesagt", "sagen", [2, 0], [1, 2], 3, 0),
        ("häusern", "haus", [0, 0], [3, 0], 4, 1),
        ("tranken", "trinken", [0, 0], [0, 0], 6, 1),
        ("go", "be", [0, 0], [2, 2], 0, 0),
    ],
)
def test_edits(host, headword, before, after, shared, changes):
    edits = edits_of((host, headword))
    found = edits.before[0].tolist(), edits.after[0].tolist(), edits.shared[0], np.count_nonzero(edits.changes)
    assert found == (before, after, shared, changes)


def test_one_inner_change_has_one_key():
    keys = edits_of(
        ("tranken", "trinken"), ("sanken", "sinken"), ("stunken", "stinken"), ("stinken", "stanken")
    ).changes
    assert keys[0, 0] == keys[1, 0] and len(set(keys[:, 0])) == 3


@pytest.mark.parametrize("seed", range(3))
def test_a_core_shares_at_least_the_common_start_and_at_most_a_common_subsequence(seed):
    def longest(one, other):
        if not one or not other:
            return 0
        return (
            1 + longest(one[1:], other[1:])
            if one[0] == other[0]
            else max(longest(one[1:], other), longest(one, other[1:]))
        )

    chance = random.Random(seed)
    pairs = list(itertools.product(random_words(chance, 12, longest=6), random_words(chance, 12, longest=6)))
    edits = edits_of(*pairs)
    for (host, headword), before, after, shared in zip(pairs, edits.before, edits.after, edits.shared, strict=True):
        cores = [
            word[front : len(word) - back] for word, front, back in zip((host, headword), before, after, strict=True)
        ]
        start = next(
            (n for n, (a, b) in enumerate(zip(host, headword, strict=False)) if a != b), min(len(host), len(headword))
        )
        assert start <= shared <= longest(*cores) and cores[0][:1] == cores[1][:1] and cores[0][-1:] == cores[1][-1:]
