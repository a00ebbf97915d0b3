"""The compiled steps against slow, obvious ones."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paramorph_spark.morphs import inventory
from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.pieces import UNIQUE, Pieces, mean_among, mean_of_others

lexicons = st.lists(st.text("ab𐐨", min_size=1, max_size=5), min_size=1, max_size=8, unique=True)


def spans(word):
    return itertools.combinations(range(len(word) + 1), 2)


@given(lexicons)
def test_equal_pieces_get_equal_numbers_and_lone_ones_none(words):
    pieces = Pieces.of(words)
    found = [
        (word[start:end], pieces.number(first + start, end - start))
        for word, first in zip(words, pieces.word_starts, strict=False)
        for start, end in spans(word)
    ]
    occurrences = Counter(text for text, _ in found)
    assert all(pieces.occurrences[number] == occurrences[text] for text, number in found)
    assert all((number == UNIQUE) == (occurrences[text] == 1) for text, number in found)
    repeated = {(text, number) for text, number in found if number != UNIQUE}
    assert len(repeated) == len(dict(repeated)) == len({number for _, number in repeated})


@given(lexicons, st.integers(1, 3))
def test_a_node_counts_the_forms_of_its_lexeme_that_begin_with_it(words, lexemes):
    branches = Branches.of(Pieces.of(words), np.arange(len(words)) % lexemes)
    expected = [
        sum(other.startswith(word[:end]) for other in words[row % lexemes :: lexemes])
        for row, word in enumerate(words)
        for end in range(1, len(word) + 1)
    ]
    assert branches.forms[branches.node].tolist() == expected


def test_means_by_piece():
    pieces, values = np.array([1, 1, UNIQUE, UNIQUE, 2], np.int32), np.array([1, 3, 5, 7, 4], np.float32)
    assert mean_among(pieces, values).tolist() == [2, 2, 5, 7, 4]
    assert mean_of_others(pieces, values).tolist() == [3.5, 2.5, 4, 4, 4]


@settings(max_examples=25)
@given(lexicons, st.randoms(use_true_random=False))
def test_the_inventorys_chances_are_sums_over_all_spellings(words, chance):
    pieces = Pieces.of(words)
    chances = np.array([chance.uniform(0.3, 0.7) if before else 1 for before in pieces.before], np.float32)
    ended = np.append(chances, np.float32(1))
    roots = inventory.find_roots(pieces, ended)
    places = list(itertools.pairwise(pieces.word_starts))
    text = "".join(words)

    def expected_count(row, start, end, kind):
        own_kind = 0 if end <= roots[row, 0] else 2 if start >= roots[row, 1] else 1
        return (kind == own_kind) * ended[start] * ended[end] * np.prod(1 - ended[start + 1 : end], dtype=float)

    counts, totals = Counter(), [1.0] * 3
    for row, (first, last) in enumerate(places):
        for start, end in itertools.combinations(range(first, last + 1), 2):
            for kind in range(3):
                counts[text[start:end], kind] += expected_count(row, start, end, kind)
                totals[kind] += expected_count(row, start, end, kind)

    def emitted(row, start, end, kind):
        letters = math.prod(inventory._GOES_ON * text.count(letter) / len(text) for letter in text[start:end])
        others = counts[text[start:end], kind] - expected_count(row, start, end, kind)
        return inventory._NEW_SHARE[kind] * letters + max(others - inventory._DISCOUNT, 0) / totals[kind]

    found = inventory.inventory_chances(pieces, chances)
    for row, (first, last) in enumerate(places):
        through = Counter()
        for size in range(last - first):
            for cuts in itertools.combinations(range(first + 1, last), size):
                morphs = list(itertools.pairwise([first, *cuts, last]))
                for kinds in itertools.product(range(3), repeat=size + 1):
                    probability = math.prod(inventory._FOLLOWS[step] for step in itertools.pairwise([3, *kinds, 3]))
                    if probability:
                        probability *= math.prod(
                            emitted(row, *span, kind) for span, kind in zip(morphs, kinds, strict=True)
                        )
                        through.update(dict.fromkeys([first, *cuts], probability))
        assert found[first:last] == pytest.approx(
            [through[place] / through[first] for place in range(first, last)], abs=1e-3
        )
