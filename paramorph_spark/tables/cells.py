"""Word classes and their cells, made by merging the grids of inflection classes."""

from collections import Counter
from itertools import combinations
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.scorer import Network
from paramorph_spark.tables.filled import NONE
from paramorph_spark.tables.grids import Grid
from paramorph_spark.tables.kinship import ClassPairs
from paramorph_spark.tables.patterns import Pattern
from paramorph_spark.tables.slots import Slots

_LEAST_KINSHIP = 0.55
"""The mean probability, over two groups of inflection classes, at which they are one word class."""
_TWINS = 0.76
"""Two whole grids that use the same consonants this far are one word class, whatever their parts are."""
_LEAST_RICH_SHARE = 0.02
"""Of a word class's rich lexemes, that show a cell. Fewer show a derivation that strayed into some lexemes."""


class Layout(NamedTuple):
    """Where each pattern stands in the tables."""

    word_class: np.ndarray
    """For each inflection class; `NONE` for one with no slots."""
    word_class_of_cell: np.ndarray
    in_class: dict[tuple[int, Pattern], int]
    """The cell of a pattern in an inflection class, which is `NONE` for a slot that is in no cell."""
    in_word_class: dict[tuple[int, Pattern], int]
    """The cell in which a word class uses a pattern most."""


def find_layout(slots: Slots, patterns: list[Pattern], classes: int, network: Network) -> Layout:
    """`patterns` are the common ones, and `classes` is the number of inflection classes."""
    word_class, of_cell, cell_of_slot = np.full(classes, NONE), list[int](), np.full(len(slots.number), NONE)
    for number, grid in enumerate(_word_classes(slots, network)):
        word_class[grid.classes] = number
        for cell, share in zip(grid.cells, grid.shares(slots.rich_rate), strict=True):
            if share >= _LEAST_RICH_SHARE:
                cell_of_slot[cell] = len(of_cell)
                of_cell.append(number)

    in_class, users = {}, Counter[tuple[tuple[int, Pattern], int]]()
    for number, pattern, cell, count in zip(slots.number, slots.pattern, cell_of_slot, slots.users, strict=True):
        in_class[int(number), patterns[pattern]] = int(cell)
        users[(int(word_class[number]), patterns[pattern]), int(cell)] += count
    in_word_class = {key: cell for (key, cell), _ in reversed(users.most_common())}
    return Layout(word_class, np.array(of_cell, np.int64), in_class, in_word_class)


def _word_classes(slots: Slots, network: Network) -> list[Grid]:
    """Inflection classes merge by average link, and each merge lines up their cells."""
    pairs = ClassPairs(slots)
    grids, kinship = dict(enumerate(pairs.grids)), np.zeros((len(pairs.grids), len(pairs.grids)))
    if len(grids) > 1:
        kinship[pairs.rich, pairs.poor] = kinship[pairs.poor, pairs.rich] = network.probabilities(pairs.columns())
    while kinship.max(initial=0) >= _LEAST_KINSHIP:
        one, other = divmod(int(kinship.argmax()), len(kinship))
        sizes = [grids[one].size, grids[other].size]
        kinship[one] = kinship[:, one] = np.average(kinship[[one, other]], axis=0, weights=sizes)
        kinship[other] = kinship[:, other] = kinship[one, one] = 0
        grids[one] = grids[one].joined(grids.pop(other))
    return _with_twins_joined(list(grids.values()))


def _with_twins_joined(grids: list[Grid]) -> list[Grid]:
    """A few odd classes can keep two halves of a word class apart, such as the front and back nouns of Hungarian."""
    while len(grids) > 1:
        likeness, one, other = max(
            (grids[one].same_consonants(grids[other]), one, other) for one, other in combinations(range(len(grids)), 2)
        )
        if likeness < _TWINS:
            break
        grids[one] = grids[one].joined(grids.pop(other))
    return grids
