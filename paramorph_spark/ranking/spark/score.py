"""The score of a sub-hypothesis, log Pr(h) - log Pr(null), as a column expression.

It decides which nodes' sums reach the driver. Its last bits depend on the JVM, so `ranking.score` has the last word.
"""

import functools
import math

from pyspark.sql import Column
from pyspark.sql import functions as F

from paramorph_spark.model.prior import cost_of_one
from paramorph_spark.ranking.score import LARGEST_EXACT_FACTORIAL

_ITERATED_LOGARITHMS = 5
"""Rissanen's prior has no more positive terms below 2^65536."""


def _log_prior(n: str, prior: str) -> str:
    """The prior on positive integers."""
    if prior == "inverse-square":
        return f"(-{cost_of_one(prior)!r}D - 2 * ln({n}))"
    # Rissanen's iterated logarithms, while they are positive.
    terms = [f"log2({n})"]
    while len(terms) < _ITERATED_LOGARITHMS:
        terms.append(f"log2(greatest({terms[-1]}, 1D))")
    return f"(-{cost_of_one(prior)!r}D - ln(2) * ({' + '.join(terms)}))"


def _total(values: str, name: str, term: str) -> str:
    return f"aggregate({values}, 0D, (sum_to_{name}, {name}) -> sum_to_{name} + {term})"


def _log_factorial(n: str) -> str:
    """Spark has no log-gamma. Stirling's series stands in for it."""
    stirling = f"({n} + 0.5D) * ln({n}) - {n} + {math.log(2 * math.pi) / 2!r}D"
    series = f"1 / (12D * {n}) - 1 / (360 * pow({n}, 3)) + 1 / (1260 * pow({n}, 5))"
    return f"if({n} <= {LARGEST_EXACT_FACTORIAL}, ln(factorial(int({n}))), {stirling} + {series})"


def _log_letters(counts: str) -> str:
    """The product in equation 3: the sum of c log c, less S log S."""
    return (
        f"aggregate({counts}, struct(0D AS s, 0D AS c_log_c), "
        "(t, c) -> struct(t.s + c AS s, t.c_log_c + c * ln(c) AS c_log_c), t -> t.c_log_c - t.s * ln(t.s))"
    )


def log_score(prior: str) -> Column:
    """Reads `m`, `d`, the maps `stem_letters` and `suffix_letters`, and `stem_lengths` and `suffix_lengths`."""
    log_prior = functools.partial(_log_prior, prior=prior)

    def letter_counts(per_stem: str, per_suffix: str) -> str:
        count = f"{per_stem} * coalesce(in_stems, 0) + {per_suffix} * coalesce(in_suffixes, 0)"
        return f"map_values(map_zip_with(stem_letters, suffix_letters, (letter, in_stems, in_suffixes) -> {count}))"

    # Steps 4 and 5 cancel, and equations 6 and 7 are 1 where there is one paradigm.
    hypothesis = {
        "1 stems and suffixes": f"{log_prior('m')} + {log_prior('d')}",
        "2 stem lengths": _total("stem_lengths", "stems", f"stems.count * {log_prior('stems.length')}"),
        "2 suffix lengths": _total("suffix_lengths", "x", log_prior("x + 1")),
        "3 spellings": f"{_log_factorial('m')} + {_log_factorial('d')} + {_log_letters(letter_counts('1', '1'))}",
    }
    word_lengths = _total("suffix_lengths", "x", log_prior("stems.length + x"))
    null = {
        "1 stems and suffixes": f"{log_prior('m * d')} + {log_prior('1')}",
        "2 stem lengths": _total("stem_lengths", "stems", f"stems.count * {word_lengths}"),
        "2 suffix lengths": log_prior("1"),
        "3 spellings": f"{_log_factorial('(m * d)')} + {_log_letters(letter_counts('d', 'm'))}",
    }
    return F.expr(f"({' + '.join(hypothesis.values())}) - ({' + '.join(null.values())})")
