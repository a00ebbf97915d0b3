"""Suffix chains: a form is a shorter form and one more suffix."""

import numpy as np

from paramorph_spark.lexemes.affinity import Ties
from paramorph_spark.lexemes.pairs import TELLING_STEM
from paramorph_spark.lexemes.spelling import LEAST_SHARE, LEAST_SUPPORT, Spelling

RAREST_BASE = 30
"""A form this many times rarer than its longer relative is more likely a slip (lov) than its base."""
_LEAST_AFFINITY = 0.1
"""Lower than the threshold of a lexeme, because derivations are links of a chain too."""


def find_parents(forms: list[str], counts: np.ndarray, groups: np.ndarray, ties: Ties) -> list[int]:
    """For each form, the form that begins it and is most firmly tied to it, or -1."""
    parents = [-1] * len(forms)
    lengths = np.fromiter(map(len, forms), np.int64, len(forms))
    least = max(LEAST_SUPPORT, LEAST_SHARE * ties.support.max(initial=0))
    firm = (ties.affinity >= _LEAST_AFFINITY) & (ties.support >= least)
    one, other = ties.one[firm], ties.other[firm]
    short, long = np.where(lengths[one] < lengths[other], (one, other), (other, one))
    # Across lexemes, a short start or one more letter is mostly chance: car, carr, carrie.
    derived = (lengths[short] > TELLING_STEM) & (lengths[long] > lengths[short] + 1)
    likely = (counts[short] * RAREST_BASE >= counts[long]) & (derived | (groups[short] == groups[long]))
    short, long = short[likely], long[likely]
    order = np.argsort((ties.affinity * ties.support)[firm][likely], kind="stable")
    for parent, child in zip(short[order].tolist(), long[order].tolist(), strict=True):
        if forms[child].startswith(forms[parent]):
            parents[child] = parent
    return parents


def chain_cuts(
    forms: list[str], parents: list[int], heads: list[int], spellings: list[Spelling | None], stem_lengths: list[int]
) -> list[tuple[int, ...]]:
    """Where each form's morphs meet. A form with no shorter relative keeps the method's cut."""
    free = set(parents)
    cuts: list[tuple[int, ...]] = [()] * len(forms)
    for form in _shortest_first(forms):
        parent, spelling, size = parents[form], spellings[form], len(forms[form])
        if parent >= 0 and _change(spelling) in (None, _change(spellings[parent])):
            cuts[form] = (*cuts[parent], len(forms[parent]))
        elif spelling and spelling.suffix:
            end = size - len(spelling.suffix)
            cuts[form] = (*(cut for cut in cuts[heads[form]] if cut < end), end)
        elif 0 < stem_lengths[form] < size - (form in free):
            # The last letter of a form that takes suffixes is no morph: love+s, not lov+e+s.
            cuts[form] = (stem_lengths[form],)
    return cuts


def find_heads(forms: list[str], counts: np.ndarray, groups: np.ndarray) -> list[int]:
    """For each form, the shortest form of its lexeme that is not too rare. A group is numbered by a common form."""
    eligible, group_of = (counts * RAREST_BASE >= counts[groups]).tolist(), groups.tolist()
    heads: dict[int, int] = {}
    for form in _shortest_first(forms):
        if eligible[form]:
            heads.setdefault(group_of[form], form)
    return [heads[group] for group in group_of]


def _change(spelling: Spelling | None) -> tuple[str, str] | None:
    return (spelling.underlying, spelling.surface) if spelling and spelling.kind and spelling.suffix else None


def _shortest_first(forms: list[str]) -> list[int]:
    return sorted(range(len(forms)), key=lambda form: len(forms[form]))
