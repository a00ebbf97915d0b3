"""Suffix chains: a form is a shorter form and one more suffix."""

import numpy as np

from paramorph_spark.lexemes.affinity import Ties
from paramorph_spark.lexemes.spelling import LEAST_SUPPORT, Spelling

_LEAST_AFFINITY = 0.05
"""Lower than the threshold of a lexeme, because derivations are links of a chain too."""


def chain_cuts(
    forms: list[str], ties: Ties, heads: list[str], spellings: list[Spelling | None], stem_lengths: list[int]
) -> list[tuple[int, ...]]:
    """Where each form's morphs meet. A form with no shorter relative keeps the method's cut."""
    parents = [-1] * len(forms)
    lengths = np.fromiter(map(len, forms), np.int64, len(forms))
    firm = (ties.affinity >= _LEAST_AFFINITY) & (ties.support >= LEAST_SUPPORT)
    one, other = ties.one[firm], ties.other[firm]
    short, long = np.where(lengths[one] < lengths[other], (one, other), (other, one))
    order = np.argsort(lengths[short], kind="stable")
    for parent, child in zip(short[order].tolist(), long[order].tolist(), strict=True):
        if forms[child].startswith(forms[parent]):
            parents[child] = parent
    free = set(parents)
    cuts: list[tuple[int, ...]] = [()] * len(forms)
    for form in np.argsort(lengths, kind="stable").tolist():
        parent, spelling, size = parents[form], spellings[form], len(forms[form])
        if parent >= 0 and (not spelling or not spelling.kind or forms[parent] != heads[form]):
            cuts[form] = (*cuts[parent], len(forms[parent]))
        elif spelling and spelling.suffix:
            inherited = cuts[parent] if parent >= 0 else ()
            end = size - len(spelling.suffix)
            cuts[form] = (*(cut for cut in inherited if cut < end), end)
        elif 0 < stem_lengths[form] < size - (form in free):
            # The last letter of a form that takes suffixes is no morph: love+s, not lov+e+s.
            cuts[form] = (stem_lengths[form],)
    return cuts
