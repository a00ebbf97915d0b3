"""The lexemes that show their inflection class best."""

from collections.abc import Iterator

import numpy as np

from paramorph_spark.lexemes.arrays import numbered, paired
from paramorph_spark.tables.filled import NONE, Filled

_TELLING_ROOT = 4
"""Shorter roots often take a class's patterns by chance."""
_FULLNESS_WEIGHT = 8
_STRAY_WEIGHT = 2
_COMMONNESS_WEIGHT = 0.3
_TELLING_WEIGHT = 3
"""What a full table, forms outside it, the log count and a long enough root weigh. Odd proportions weigh 1."""


def example_lexemes(filled: Filled) -> Iterator[np.ndarray]:
    """For each inflection class, its lexemes, the best example first.

    A good example has the class's usual patterns, has no other forms, and is common. Its forms are also used in the
    usual proportions, which those of `on`, `only` and `ons` are not.
    """
    placed = np.flatnonzero(filled.cell != NONE)
    lexeme, size = filled.lexeme[placed], len(filled.roots)
    number = filled.inflection_class[lexeme]
    slot, logs = numbered(paired(number, filled.pattern[placed])), np.log(filled.count[placed])
    forms, users = np.maximum(np.bincount(lexeme, minlength=size), 1), np.bincount(slot)[slot]

    worth = np.bincount(lexeme, np.sqrt(users), size)
    level = np.bincount(lexeme, logs, size) / forms
    relative = logs - level[lexeme]
    oddness = np.sqrt(np.bincount(lexeme, (relative - np.bincount(slot, relative)[slot] / users) ** 2, size) / forms)
    is_telling = np.fromiter(map(len, filled.roots), np.int64, size) >= _TELLING_ROOT
    merit = _COMMONNESS_WEIGHT * level - _STRAY_WEIGHT * (1 - forms / filled.sizes) - oddness
    merit += _TELLING_WEIGHT * is_telling
    for own in range(filled.inflection_class.max() + 1):
        members = np.flatnonzero(filled.inflection_class == own)
        fullness = worth[members] / worth[members].max()
        yield members[np.argsort(-(merit[members] + _FULLNESS_WEIGHT * fullness), kind="stable")]
