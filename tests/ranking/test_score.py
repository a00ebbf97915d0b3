import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.ranking import score
from paramorph_spark.ranking.local.engine import rank_lexicons
from paramorph_spark.settings.method import MethodSettings


@given(st.floats(1e-12, 1e18))
def test_our_logarithm_is_the_librarys_but_for_rounding(x):
    assert score._log(x) == pytest.approx(math.log(x), rel=1e-15, abs=1e-300)


@pytest.mark.parametrize("n", [*range(1, 30), 1000, 10**7])
def test_log_factorial(n):
    assert score._log_factorial(n) == pytest.approx(math.lgamma(n + 1), rel=1e-14, abs=1e-12)


def test_the_papers_example_has_the_same_bits_on_every_machine():
    words = ["walk", "walks", "walked", "look", "looks", "looked"]
    best = rank_lexicons({"en": words}, MethodSettings(min_stem_length=4))["en"].subhypotheses[0]
    assert best.log_score == pytest.approx(-37.720935 - -81.458991, abs=1e-6)
    assert best.log_score.hex() == "0x1.5de789da49959p+5"
