"""What each lexeme's forms have after its root."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import greatest
from paramorph_spark.lexemes.lexemes import Lexemes

_MOST_ENDINGS = 500
"""Classes are told apart by the commonest endings."""
_LEAST_LEXEMES = 3
"""An ending that fewer lexemes take is in no class."""


@dataclass(frozen=True)
class Endings:
    """The arrays have a row for each lexeme."""

    lexemes: Lexemes
    of_host: list[str | None]
    """None for a host that does not begin with its lexeme's root."""
    common: list[str]
    """The commonest first."""
    tokens: sparse.csr_matrix
    """A column for each common ending, with the count of the form that has it."""
    rare: np.ndarray
    """How many forms have another ending."""
    chance: np.ndarray
    """Of a boundary after the root."""
    commonness: np.ndarray
    """The count of the lexeme's commonest form, over the least count of the lexicon."""

    @classmethod
    def of(cls, lexemes: Lexemes, chances: np.ndarray) -> Endings:
        """`chances` are those of a boundary at each place."""
        hosts, lexeme, roots = lexemes.hosts, lexemes.of_host, lexemes.root_spellings
        forms = zip(hosts.spellings, map(roots.__getitem__, lexeme.tolist()), strict=True)
        endings = [form[len(root) :] if form.startswith(root) else None for form, root in forms]
        # A lone form is no proof of an ending.
        has_relatives = (lexemes.grouping.sizes > 1)[lexeme].tolist()
        uses = Counter(
            ending for ending, counts in zip(endings, has_relatives, strict=True) if counts and ending is not None
        )
        common = [ending for ending, count in uses.most_common(_MOST_ENDINGS) if count >= _LEAST_LEXEMES]
        columns: dict[str | None, int] = {None: -2} | {ending: column for column, ending in enumerate(common)}
        column = np.array([columns.get(ending, -1) for ending in endings])
        known = column >= 0
        tokens = sparse.csr_matrix((hosts.counts[known], (lexeme[known], column[known])), (len(roots), len(common)))
        return cls(
            lexemes,
            endings,
            common,
            tokens,
            rare=np.bincount(lexeme, column == -1),
            chance=chances[lexemes.roots.start + lexemes.roots.length],
            commonness=greatest(len(roots), lexeme, hosts.counts) / hosts.counts.min(),
        )
