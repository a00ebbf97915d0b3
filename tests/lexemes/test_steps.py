"""The compiled steps, against slow and obvious ones."""

import random
from collections import defaultdict
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paramorph_spark.lexemes import candidates
from paramorph_spark.lexemes.alignment import align, find_cores
from paramorph_spark.lexemes.clitics import Clitics
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.merging import joining_affinities, merge_groups
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.places import Places
from paramorph_spark.lexemes.roots import NOWHERE, Shared
from paramorph_spark.lexemes.spelled import spell_out
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.text.letters import skeleton, to_jamo
from tests.lexemes.invented import ROOTS, commonest


def places_of(words):
    return Places(Hosts.of(Lexicon.from_counts(words if isinstance(words, dict) else dict.fromkeys(words, 1))))


def spans(word):
    return list(combinations(range(len(word) + 1), 2))


@settings(deadline=None)
@given(
    st.lists(
        st.text("aä\u0301한क्\0\U000f0001", max_size=5).map(lambda rest: to_jamo(f"b{rest}")), min_size=1, max_size=5
    )
)
def test_pieces_have_equal_keys_where_their_skeletons_are_equal(words):
    spelled, keys = spell_out(words), defaultdict(set)
    for word, first in zip(words, spelled.starts, strict=False):
        for start, end in spans(skeleton(word)):
            text = word[spelled.offsets[first + start] : spelled.offsets[first + end]]
            assert skeleton(text) == skeleton(word)[start:end]
            keys[skeleton(text)].add(spelled.pieces(np.array([first + start]), np.array([first + end]))[0])
    assert {len(own) for own in keys.values()} == {1} and len(set.union(*keys.values())) == len(keys)


def test_length_marks_and_ethiopic_vowels_are_accents():
    spelled = spell_out(["dita", "diːtaː", "ሰበረ", "ሳቢር"])
    whole = spelled.pieces(spelled.starts[:-1], spelled.starts[1:] - 1)
    assert whole[0] == whole[1] != whole[2] == whole[3]
    assert np.count_nonzero(spelled.accents) == 5


@pytest.mark.parametrize(("language", "vowels", "consonants"), [("ru", "аеиоу", "нстрлк"), ("fi", "aeiou", "ntslkm")])
def test_vowels_are_told_from_consonants_though_some_words_are_foreign(language, vowels, consonants):
    places = places_of(commonest(language, 3000) | dict.fromkeys(["ոն", "նոր", "որոն"], 1))
    found = {chr(letter - 1) for letter in places.spelled.letters[places.is_vowel]}
    assert found >= set(vowels) and found.isdisjoint(consonants)


@pytest.mark.parametrize("seed", range(5))
def test_the_core_is_the_shared_piece_that_is_worth_most(seed):
    draw = random.Random(seed)
    words = ["".join(draw.choices("abc", k=draw.randint(1, 7))) for _ in range(12)]
    spelled = spell_out(words)
    worth = np.cumsum([draw.random() for _ in range(len(spelled.letters) + 1)])
    one, other = np.array(list(combinations(range(12), 2)), np.int32).T
    for a, b, (start, other_start, length) in zip(one, other, find_cores(spelled, worth, one, other).T, strict=True):
        mine, theirs = spelled.starts[a], spelled.starts[b]
        shared = [
            (worth[mine + j] - worth[mine + i] + worth[theirs + m] - worth[theirs + k], mine + i, theirs + k, j - i)
            for i, j in spans(words[a])
            for k, m in spans(words[b])
            if words[a][i:j] == words[b][k:m]
        ]
        assert (start, other_start, length) == (max(shared)[1:] if shared else (mine, theirs, 0))


@pytest.mark.parametrize("seed", range(3))
def test_candidates_are_the_hosts_with_most_likely_roots_in_common(seed, monkeypatch):
    monkeypatch.setattr(candidates, "SEARCHES", [candidates.Search(roots=30, partners=3, consonants_only=False)])
    draw = random.Random(seed)
    places = places_of({"".join(draw.sample("abcdefg", draw.randint(2, 6))) for _ in range(25)})
    begins, ends = np.random.default_rng(seed).uniform(0.03, 0.3, (2, len(places))).astype(np.float32)
    offers = [
        {word[i:j]: begins[first + i] * ends[first + j] for i, j in spans(word) if j - i > 1}
        for word, first in zip(places.hosts.spellings, places.spelled.starts, strict=False)
    ]
    expected = set()
    for host, own in enumerate(offers):
        scores = {
            partner: sum(
                own[root] * theirs[root] / sum(root in each for each in offers) for root in own.keys() & theirs
            )
            for partner, theirs in enumerate(offers)
            if partner != host and own.keys() & theirs
        }
        expected |= {tuple(sorted((host, partner))) for partner in sorted(scores, key=scores.get)[-3:]}
    assert set(zip(*candidates.candidate_pairs(Partings(places, begins, ends)), strict=True)) == expected


def test_pairs_that_are_spelled_alike_from_different_roots_have_one_pattern():
    pairs = [("sulat", "sumulat"), ("kitob", "kumitob"), ("sulat", "susulat"), ("kitob", "kikitob"), ("kitob", "kutab")]
    places = places_of([*ROOTS, *(word for pair in pairs for word in pair)])
    one, other = np.array([[places.hosts.spellings.index(word) for word in pair] for pair in pairs], np.int32).T
    even = np.full(len(places), 1e-3, np.float32)
    found = align(Partings(places, even, even), one, other)
    assert found.pattern[0] == found.pattern[1] != found.pattern[2] != found.pattern[3]
    assert found.reduplication[2] == found.reduplication[3] != found.reduplication[0]
    assert (found.length + found.rejoined).tolist() == [5, 5, 5, 5, 3]


def test_a_group_shares_what_most_of_its_forms_have_wherever_it_stands():
    words = [
        "książka",
        "książki",
        "książkami",
        "książką",
        "książkom",
        "książce",
        "alisema",
        "kusema",
        "anasemwa",
        "went",
    ]
    groups = np.array([0] * 6 + [1] * 3 + [2], np.int32)
    spelled = spell_out(words)
    shared = Shared.of(spelled, groups, np.zeros(len(words)), None)
    found = [
        None if place == NOWHERE else word[place - first :][: shared.length[group]]
        for word, first, place, group in zip(words, spelled.starts, shared.places, groups, strict=False)
    ]
    assert found == [*["książk"] * 5, None, "sem", "sem", "sem", "went"]


@pytest.mark.parametrize("seed", range(10))
def test_merging_equals_merging_the_best_two_each_time(seed):
    draw = np.random.default_rng(seed)
    half, sizes = np.triu(draw.random((18, 18)) * (draw.random((18, 18)) < 0.4), 1), draw.integers(1, 4, 18)
    affinity, groups, joined_at = half + half.T, [[word] for word in range(18)], {}
    weights = np.outer(sizes, sizes) * np.where(affinity > 0, 1, 0.5)
    while len(groups) > 1:
        means = [
            (np.average(affinity[np.ix_(*two)], weights=weights[np.ix_(*two)]), two) for two in combinations(groups, 2)
        ]
        mean, (a, b) = max(means)
        if mean <= 0.25:
            break
        groups = [group for group in groups if group not in (a, b)] + [a + b]
        joined_at |= {(one, other): mean for one in a for other in b}
    one, other = map(np.ascontiguousarray, np.nonzero(half))
    into, merges = merge_groups(sizes, one, other, half[one, other], 0.25)
    assert {tuple(np.flatnonzero(into == group)) for group in into} == {tuple(sorted(group)) for group in groups}
    one, other = np.ascontiguousarray(np.array(list(joined_at)).T)
    assert joining_affinities(merges, 18, one, other) == pytest.approx(list(joined_at.values()))


@pytest.mark.parametrize(
    ("word", "morphs", "kinds"),
    [
        ("dell'el", "dell' el", "clitic root"),
        ("«l'el»,", "«l' el »,", "clitic root clitic"),
        ("kupu-kupu", "kupu - kupu", "root link root"),
        ("mi\u200cel", "mi\u200c el", "prefix root"),
    ],
)
def test_what_is_written_onto_a_host_comes_off(word, morphs, kinds):
    words = [start + root for start in ("", "l'", "dell'", "mi\u200c") for root in ROOTS[:9]]
    hosted = Clitics(dict.fromkeys(words, 1), counted=False).split(word)
    assert hosted.around([hosted.host], ["root"]) == (morphs.split(), kinds.split())
    assert hosted.has_clitic == ("clitic" in kinds)
