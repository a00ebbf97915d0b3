"""What says whether two inflection classes are of one word class.

Hungarian front and back nouns share no ending, but every ending has a near twin. Polish masculine and feminine nouns
differ in most, but share `-ach` and `-ami`. Polish adjectives have a little of both with them, and are no nouns.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from paramorph_spark.model.scorer import Columns, Scorer
from paramorph_spark.tables.grids import Grid
from paramorph_spark.tables.slots import Slots

WORD_CLASSES = Scorer(
    "word_classes",
    {
        "agreement": "the share of the two classes' cells that line up, each weighed by its rate, letters and affinity",
        "twin_letters": "the letters of the cells that line up, each weighed by its rate and its squared affinity",
        "rich_twins": "of the long patterns of the class with more cells, the share with a close twin in the other",
        "poor_twins": "the same for the class with fewer cells",
        "same_letters": "the letters, after the first, of the patterns that both have, weighed by their use",
        "same_consonants": "how far the two use the same strings of consonants in their patterns, as often",
        "same_parts": "how far the two spend their counts on the same patterns, the bare root aside",
        "rich_cells": "the cells that a usual lexeme shows in the class with more",
        "poor_cells": "the same in the class with fewer",
        "poor_share": "the share of all lexemes that are in the class with fewer cells",
        "regularity": "the share of forms that have a common pattern, in the class where it is lower",
        "classes": "the number of the language's inflection classes",
    },
)


class ClassPairs:
    """Each two inflection classes that have slots. `rich` and `poor` are rows of `grids`; the rich shows more cells."""

    def __init__(self, slots: Slots) -> None:
        self._slots = slots
        _, self._firsts, self._row = np.unique(slots.number, return_index=True, return_inverse=True)
        self.grids = [Grid.of_class(slots, number) for number in slots.number[self._firsts]]
        self._cells = np.array([grid.rates.sum() for grid in self.grids])
        pairs = list(combinations(np.argsort(-self._cells, kind="stable"), 2))
        self.rich, self.poor = np.array(pairs, np.int64).reshape(-1, 2).T

    def columns(self) -> Columns:
        """There must be a pair."""
        slots, rich, poor = self._slots, self.rich, self.poor
        lined_up = [
            dict(_line_figures(self.grids[one], self.grids[other])) for one, other in zip(rich, poor, strict=True)
        ]
        use, part = self._by_pattern(slots.users / slots.class_size), self._by_pattern(slots.part * (slots.letters > 0))
        later_letters = self._by_pattern(slots.letters - 1).max(axis=0).clip(0)
        sizes, regularity = slots.class_size[self._firsts], slots.regularity[self._firsts]
        return {name: np.array([row[name] for row in lined_up]) for name in lined_up[0]} | {
            "same_letters": (np.sqrt(np.minimum(use[rich], use[poor])) * later_letters).sum(axis=1),
            "same_parts": np.sqrt(part[rich] * part[poor]).sum(axis=1),
            "rich_cells": self._cells[rich],
            "poor_cells": self._cells[poor],
            "poor_share": sizes[poor] / sizes.sum(),
            "regularity": np.minimum(regularity[rich], regularity[poor]),
            "classes": np.full(len(rich), len(self.grids)),
        }

    def _by_pattern(self, values: np.ndarray) -> np.ndarray:
        """A value for each slot, as a table by class and pattern."""
        table = np.zeros((len(self.grids), self._slots.pattern.max() + 1), np.float32)
        table[self._row, self._slots.pattern] = values
        return table


def _line_figures(rich: Grid, poor: Grid) -> Iterator[tuple[str, float]]:
    ours, theirs, affinity = rich.lined_up(poor)
    both = np.minimum(rich.rates[ours], poor.rates[theirs])
    whole = sum((grid.rates * (1 + grid.letters)).sum() for grid in (rich, poor))
    yield "agreement", (affinity * both * (2 + rich.letters[ours] + poor.letters[theirs])).sum() / whole
    yield "same_consonants", rich.same_consonants(poor)
    yield "twin_letters", (affinity**2 * np.sqrt(both) * np.minimum(rich.letters[ours], poor.letters[theirs])).sum()
    for name, grid, cells in (("rich_twins", rich, ours), ("poor_twins", poor, theirs)):
        weights = np.sqrt(grid.rates) * grid.letters**2
        yield name, (affinity**3 * weights[cells]).sum() / (weights.sum() + 0.1)
