"""The score of a sub-hypothesis, log Pr(h) - log Pr(null), as a column expression.

h is one paradigm of M stems and D suffixes. Its null has the same M·D words as stems, with the empty suffix.
"""

import math
from dataclasses import dataclass

from pyspark.sql import Column
from pyspark.sql import functions as F

from paramorph_spark.model.prior import log_prior_table


@dataclass(frozen=True)
class Prior:
    """The prior on positive integers, in SQL."""

    name: str

    @property
    def cost_of_one(self) -> float:
        return -float(log_prior_table(self.name, 2)[1])

    def log(self, n: str) -> str:
        if self.name == "inverse-square":
            return f"(-{self.cost_of_one!r}D - 2 * ln({n}))"
        # Rissanen's iterated logarithms, while they are positive. Five suffice below 2^65536.
        terms = [f"log2({n})"]
        for _ in range(4):
            terms.append(f"log2(greatest({terms[-1]}, 1D))")
        return f"(-{self.cost_of_one!r}D - ln(2) * ({' + '.join(terms)}))"


def _total(values: str, name: str, term: str) -> str:
    return f"aggregate({values}, 0D, (sum_to_{name}, {name}) -> sum_to_{name} + {term})"


def _log_factorial(n: str) -> str:
    """Spark has no log-gamma. Past 20, Stirling's series is right to twelve places."""
    stirling = f"({n} + 0.5D) * ln({n}) - {n} + {math.log(2 * math.pi) / 2!r}D"
    series = f"1 / (12D * {n}) - 1 / (360 * pow({n}, 3)) + 1 / (1260 * pow({n}, 5))"
    return f"if({n} <= 20, ln(factorial(int({n}))), {stirling} + {series})"


def _log_letters(counts: str) -> str:
    """The product in equation 3: the sum of c log c, less S log S."""
    return (
        f"aggregate({counts}, struct(0D AS s, 0D AS c_log_c), "
        "(t, c) -> struct(t.s + c AS s, t.c_log_c + c * ln(c) AS c_log_c), t -> t.c_log_c - t.s * ln(t.s))"
    )


def log_score(prior: Prior) -> Column:
    """Reads `m`, `d`, `stem_features` (sorted pairs of feature and count), `suffix_letters` and `suffix_lengths`."""
    stem_letters = "map_from_entries(filter(stem_features, f -> f.feature % 2 = 0))"
    stem_lengths = "filter(stem_features, f -> f.feature % 2 != 0)"
    length = "((1 - f.feature) div 2)"

    def letter_counts(per_stem: str, per_suffix: str) -> str:
        count = f"{per_stem} * coalesce(in_stems, 0) + {per_suffix} * coalesce(in_suffixes, 0)"
        return f"map_values(map_zip_with({stem_letters}, suffix_letters, (l, in_stems, in_suffixes) -> {count}))"

    # Equations 6 and 7 are 1 where there is one paradigm.
    hypothesis = {
        "1 stems and suffixes": f"{prior.log('m')} + {prior.log('d')}",
        "2 stem lengths": _total(stem_lengths, "f", f"f.count * {prior.log(length)}"),
        "2 suffix lengths": _total("suffix_lengths", "x", prior.log("x + 1")),
        "3 spellings": f"{_log_factorial('m')} + {_log_factorial('d')} + {_log_letters(letter_counts('1', '1'))}",
        "4 paradigms": "-ln(m)",
        "5 paradigm sizes": "-ln(d)",
    }
    word_lengths = _total("suffix_lengths", "x", prior.log(f"{length} + x"))
    null = {
        "1 stems and suffixes": f"{prior.log('m * d')} + {prior.log('1')}",
        "2 stem lengths": _total(stem_lengths, "f", f"f.count * {word_lengths}"),
        "2 suffix lengths": prior.log("1"),
        "3 spellings": f"{_log_factorial('(m * d)')} + {_log_letters(letter_counts('d', 'm'))}",
        "4 paradigms": "-ln(m * d)",
    }
    return F.expr(f"({' + '.join(hypothesis.values())}) - ({' + '.join(null.values())})")
