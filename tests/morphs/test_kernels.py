"""The inventory of morphs, against sums over all spellings."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paramorph_spark.lexemes.spelled import spell_out
from paramorph_spark.morphs import inventory

words = st.text("ab𐐨", min_size=1, max_size=4)


def spans(word):
    return itertools.combinations(range(len(word) + 1), 2)


def weight_of(kind):
    return 1 / (1 + kind)


def own_counts(word, chances, kinds):
    """For each span, its kind and its expected count."""
    counts = {(i, j): chances[i] * chances[j] * np.prod(1 - chances[i + 1 : j], dtype=float) for i, j in spans(word)}
    return {
        (i, j): (kinds[(i + j - 1) // 2], count * (count >= inventory.NEGLIGIBLE)) for (i, j), count in counts.items()
    }


def starting(word, counts, text, own=None):
    """By place and kind, the share of all spellings' probability in which such a morph starts there."""
    totals = [1 + sum(count for (_, kind), count in counts.items() if kind == each) for each in range(3)]

    def emitted(start, end, kind):
        letters = (inventory.GOES_ON * max(text.count(letter), 1) / (len(text) + 1) for letter in word[start:end])
        others = counts[word[start:end], kind] - (own[start, end][1] if own and own[start, end][0] == kind else 0)
        return inventory.NEW_SHARE[kind] * math.prod(letters) + max(others - inventory.DISCOUNT, 0) / totals[kind]

    through = np.zeros((len(word) + 1, 3))
    for cuts in (cuts for size in range(len(word)) for cuts in itertools.combinations(range(1, len(word)), size)):
        morphs = list(itertools.pairwise([0, *cuts, len(word)]))
        for kinds in itertools.product(range(3), repeat=len(morphs)):
            steps = (inventory.FOLLOWS[step] for step in itertools.pairwise([3, *kinds, 3]))
            emissions = (emitted(*span, kind) for span, kind in zip(morphs, kinds, strict=True))
            through[[0, *cuts], kinds] += math.prod(steps) * math.prod(emissions)
    return through / through[0].sum()


@settings(max_examples=25, deadline=None)
@given(st.lists(words, min_size=1, max_size=8, unique=True), words, st.randoms(use_true_random=False))
def test_chances_are_sums_over_all_spellings(lexicon, new_word, draw):
    chances = [np.array([1, *(draw.uniform(0.3, 0.7) for _ in word[1:]), 1], np.float32) for word in lexicon]
    kinds = [np.array([draw.randrange(3) for _ in own], np.int8) for own in chances]
    of_words, counts = list(map(own_counts, lexicon, chances, kinds)), Counter()
    for word, own in zip(lexicon, of_words, strict=True):
        for (start, end), (kind, count) in own.items():
            counts[word[start:end], kind] += count * weight_of(kind)

    arrays = spell_out(lexicon), np.concatenate(chances), np.concatenate(kinds)
    stock = inventory.count_morphs(*arrays, weight_of(arrays[2]).astype(np.float32))
    found = inventory.spell_lexicon(stock, *arrays)
    for word, own, first in zip(lexicon, of_words, arrays[0].starts, strict=False):
        expected = starting(word, counts, "".join(lexicon), own).sum(axis=1)[:-1]
        assert found[first : first + len(word)] == pytest.approx(expected, abs=1e-3)
    expected = starting(new_word, counts, "".join(lexicon))
    assert inventory.spell_word(stock, spell_out([new_word])) == pytest.approx(expected, abs=1e-3)
