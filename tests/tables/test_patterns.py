from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.tables.likeness import likenesses
from paramorph_spark.tables.patterns import Pattern, pattern_of


@pytest.mark.parametrize(
    ("root", "form", "text", "other_root", "other_form"),
    [
        ("walk", "walk", "ε", "talk", "talk"),
        ("habl", "habló", "-ó", "cant", "cantó"),
        ("sema", "kusema", "ku-", "soma", "kusoma"),
        ("mach", "gemacht", "ge…t", "sag", "gesagt"),
        ("haus", "häuser", "a>ä -er", "wald", "wälder"),
        ("sulat", "sumulat", "-um-", "bili", "bumili"),
        ("książk", "książek", "-e-", "matk", "matek"),
        ("książk", "książce", "k>ε -ce", "matk", "matce"),
        ("stop", "stopped", "-~ed", "nod", "nodded"),
        ("sulat", "nagsusulat", "nag~~-", "basa", "nagbabasa"),
        ("haus", "häuser", "a>ä -er", "kind", None),
        ("go", "went", "go>ε -went", "forgo", None),
    ],
)
def test_a_pattern_is_named_and_suits_other_roots(root, form, text, other_root, other_form):
    pattern = pattern_of(root, form).with_copies(root)
    assert (str(pattern), pattern.spell(other_root)) == (text, other_form)


@given(st.text("abc", min_size=1, max_size=5), st.text("abc", min_size=1, max_size=7))
def test_any_form_is_spelled_from_its_root_and_leads_back_to_it(root, form):
    for pattern in (pattern_of(root, form), pattern_of(root, form).with_copies(root)):
        assert pattern.spell(root) == form
        every_root = ("".join(letters) for length in range(1, 6) for letters in product("abc", repeat=length))
        if not pattern.replaces_root:
            found = {each for each in pattern.roots_of(form) if len(each) <= 5}
            assert found == {each for each in every_root if pattern.spell(each) == form}


@cache
def plain_distance(one, other):
    """The affixes are spelled from the root outwards."""
    if not one or not other:
        return 0.35 * len(one + other)
    pair = {one[-1], other[-1]}
    cost = 0 if len(pair) == 1 else 0.2 if pair == set("aá") else 0.4 if pair <= set("aáe") else 1
    gap = 0.9 + min(plain_distance(one[:-1], other), plain_distance(one, other[:-1]))
    return min(cost + plain_distance(one[:-1], other[:-1]), gap)


@given(st.lists(st.tuples(st.text("aek", max_size=2), st.text("aáebn", max_size=4)), min_size=1, max_size=6))
def test_likeness_is_that_of_a_plain_edit_distance(affixes):
    def likeness(one, other):
        distance = plain_distance(one[0][::-1], other[0][::-1]) + plain_distance(one[1], other[1])
        return np.exp(-1.5 * distance / (1 + min(len("".join(one)), len("".join(other)))) ** 0.7)

    found = likenesses([Pattern(prefix, (), ending) for prefix, ending in affixes], frozenset("ae"))
    assert np.allclose(found, [[likeness(one, other) for other in affixes] for one in affixes], atol=1e-5)
