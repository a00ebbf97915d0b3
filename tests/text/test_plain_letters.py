import pytest
from icu4py.breakers import WordBreaker

from paramorph_spark.model.analysis import ROOT, Cut
from paramorph_spark.segmentation.terms import index_terms


@pytest.mark.parametrize(
    ("word", "terms"),
    [
        ("col·legi", ["coll4", "colleg6"]),
        ("пам'ять", ["памя4", "память6"]),
        ("nag-aral", ["naga4", "nagara6"]),
        ("łódka", ["lodk4", "lodka6"]),
        ("ılık", ["ilik4", "ilik6"]),
        ("đồng", ["dong4", "dong6"]),
    ],
)
def test_a_term_has_plain_letters_and_unicodes_word_breaks_leave_it_whole(word, terms):
    assert index_terms(word, Cut((word,), (ROOT,)))[1:] == terms
    assert [piece for term in terms for piece in WordBreaker(term, "und")] == terms
