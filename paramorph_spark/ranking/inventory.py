"""What the search knows of a language: its letters and its candidate suffixes. It never sees a stem."""

from collections.abc import Iterable, Sequence

from paramorph_spark.ranking.alphabet import Alphabet

Node = tuple[int, ...]
"""A set of suffixes, as their ids in ascending order, so the commonest is first."""

MASKED_SUFFIXES = 63
"""The commonest suffixes have a bit each in a stem's mask, which is a signed 64-bit integer."""


class Inventory:
    """A suffix's id is its place in `suffixes`: by number of stems descending, then by code point.

    `pairings` counts the rows of the candidate table that have one of these suffixes.
    """

    def __init__(self, alphabet: Alphabet, suffixes: Sequence[str], pairings: int) -> None:
        self.alphabet = alphabet
        self.pairings = pairings
        self.suffixes = alphabet.spell(suffixes)
        # One string takes a tenth of a list's memory, and Spark's driver holds every language's.
        self._text = "".join(suffixes)

    def __len__(self) -> int:
        return len(self.suffixes.price)

    def texts(self, ids: Iterable[int]) -> list[str]:
        start = self.suffixes.start
        return [self._text[start[suffix] : start[suffix + 1]] for suffix in ids]
