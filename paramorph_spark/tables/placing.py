"""Each lexeme's root and class, and the cell of each of its forms."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, paired
from paramorph_spark.model.vectors import rounded, unit_rows
from paramorph_spark.tables.cells import Layout
from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.forms import Forms, Rooted
from paramorph_spark.tables.mixture import Members, Mixture, Rows, membership, posterior
from paramorph_spark.tables.patterns import Pattern
from paramorph_spark.tables.readings import Readings
from paramorph_spark.tables.shapes import as_texts, root_log_probabilities

MOST_CELLS = 120
"""Of a word class. Where affixes stack there is no last cell, so the most used are kept."""
_RICHEST = 30
_LEAST_SHARE = 0.2
"""Of so many of a word class's richest lexemes, that must show a cell."""
_SURE_ALONE = 0.7
"""A lexeme with one form in a cell has a class only if its word class is likelier than this."""
_TELLING_LETTERS = 2
"""That form's affixes must also be so long, since any name may end in the letter of an ending."""
_MOST_CHANGED_LETTERS = 3
"""At the start of an ending, that may belong to a changed root: the `qu` of `fi+que` stands for the `c` of `fic`."""
_LEAST_LIKENESS_OF_FRAMES = 0.3
_LEAST_LEXEMES = 3
_LEAST_CELLS = 2
"""With fewer lexemes it is no class, and with fewer cells no word class."""


def fill_cells(rooted: Rooted, readings: Readings, mixture: Mixture, members: Members, layout: Layout) -> Filled:
    """Its forms are the hosts, in their order."""
    forms = rooted.forms
    lengths, number, sure = _likeliest_readings(rooted, readings, mixture, members, layout)
    pattern, moved = rooted.given.copy(), np.flatnonzero((lengths != rooted.lengths)[forms.lexeme])
    pattern[moved] = rooted.numbers(moved, lengths)
    patterns = rooted.patterns
    cell = _cells_by_pattern(forms, number[forms.lexeme], pattern, patterns, layout)
    word_class = np.where(number == NONE, NONE, layout.word_class[number])
    cell[~np.isin(cell, _usual_cells(forms, word_class, cell))] = NONE
    if forms.frames is not None:
        is_changed = np.array([bool(each.changes) for each in patterns])[pattern]
        _place_by_frames(forms, word_class[forms.lexeme], is_changed, cell)

    is_marked = np.array([each.letters >= _TELLING_LETTERS for each in patterns])[pattern]
    placed, marked = (np.bincount(forms.lexeme, (cell != NONE) & which) for which in (True, is_marked))
    has_class = (placed > 1) | ((marked > 0) & sure)
    has_class &= (np.bincount(number[has_class], minlength=len(mixture)) >= _LEAST_LEXEMES)[number]
    in_use = np.unique(cell[has_class[forms.lexeme] & (cell != NONE)])
    has_class &= (np.bincount(layout.word_class_of_cell[in_use], minlength=len(mixture)) >= _LEAST_CELLS)[word_class]

    roots = rooted.roots(np.arange(len(lengths)), np.where(has_class, lengths, rooted.lengths))
    pattern = np.where(has_class[forms.lexeme], pattern, rooted.given)
    number, word_class = (_largest_first(np.where(has_class, each, NONE)) for each in (number, word_class))
    cell = _largest_first(np.where(has_class[forms.lexeme], cell, NONE), within=word_class[forms.lexeme])
    return Filled(roots, number, word_class, forms.lexeme, cell, pattern, forms.counts / forms.counts.min(), patterns)


def without_classes(rooted: Rooted) -> Filled:
    forms, nothing = rooted.forms, np.full(len(rooted.lengths), NONE)
    counts = forms.counts / forms.counts.min()
    return Filled(
        forms.roots, nothing, nothing, forms.lexeme, nothing[forms.lexeme], rooted.given, counts, rooted.patterns
    )


def _likeliest_readings(
    rooted: Rooted, readings: Readings, mixture: Mixture, members: Members, layout: Layout
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each lexeme: the length of its root, its class, and whether its word class is sure.

    The root's letters count here. The fitting leaves them out, or it would split a class by them.
    """
    usable = np.bincount(readings.lexeme, readings.sizes) > 0
    rows = Rows.of(rooted.forms, readings, usable)
    roots, known = (
        as_texts(rooted.roots(readings.lexeme[each], readings.length[each])) for each in (rows.reading, members.reading)
    )
    joint = mixture.log_joint(rows)
    joint += root_log_probabilities(roots, known, members.number, len(mixture))
    chances = posterior(joint, rows)

    word_classes, column = np.unique(layout.word_class, return_inverse=True)
    of_word_class = (membership(column, len(word_classes)) @ (membership(rows.lexeme, usable.sum()) @ chances).T).T
    chances *= column == of_word_class.argmax(axis=1)[rows.lexeme, None]
    likeliest = chances.argmax(axis=1)
    best = best_rows(rows.lexeme, chances[np.arange(len(chances)), likeliest])

    lengths, number, sure = rooted.lengths.copy(), np.full(len(usable), NONE), np.zeros(len(usable), bool)
    lengths[usable], number[usable] = readings.length[rows.reading[best]], likeliest[best]
    sure[usable] = of_word_class.max(axis=1) > _SURE_ALONE
    return lengths, number, sure


def _cells_by_pattern(
    forms: Forms, number: np.ndarray, pattern: np.ndarray, patterns: list[Pattern], layout: Layout
) -> np.ndarray:
    """Where forms of a lexeme want one cell, the one with the best claim has it, and of those the commonest."""
    hosts = np.flatnonzero(number != NONE)
    keys, kind = np.unique(paired(number[hosts], pattern[hosts]), return_inverse=True)
    claims = [_claim(layout, key >> 32, patterns[key & 0xFFFFFFFF]) for key in keys.tolist()]
    wanted, weakness = np.array(claims, np.int64).reshape(-1, 2)[kind].T
    order = np.lexsort((-forms.counts[hosts], weakness))
    order = order[wanted[order] != NONE]
    winners = order[np.unique(paired(forms.lexeme[hosts[order]], wanted[order]), return_index=True)[1]]
    cell = np.full(len(number), NONE)
    cell[hosts[winners]] = wanted[winners]
    return cell


def _claim(layout: Layout, number: int, pattern: Pattern) -> tuple[int, int]:
    """The cell that a pattern has in its class, or else in its word class; and how many steps it took to find it."""
    for step, plainer in enumerate(_ever_plainer(pattern)):
        if (cell := layout.in_class.get((number, plainer))) is not None:
            return cell, 2 * step
        if (cell := layout.in_word_class.get((int(layout.word_class[number]), plainer))) is not None:
            return cell, 2 * step + 1
    return NONE, 0


def _ever_plainer(pattern: Pattern) -> Iterator[Pattern]:
    """A form with a changed root belongs where its affixes do."""
    yield pattern
    if pattern.undoubled != pattern:
        yield pattern.undoubled
    prefix, changes, ending = pattern
    if changes and not pattern.replaces_root:
        yield Pattern(prefix, (), ending)
        if changes[-1].place == -1:
            for lost in range(1, min(_MOST_CHANGED_LETTERS, len(ending))):
                yield Pattern(prefix, (), ending[lost:])


def _usual_cells(forms: Forms, word_class: np.ndarray, cell: np.ndarray) -> list[int]:
    """Those that the richest lexemes show. A rare inflection turns up there, and a stray derivation does not."""
    usual, placed = [], np.flatnonzero(cell != NONE)
    for number in np.unique(word_class[forms.lexeme[placed]]):
        hosts = placed[word_class[forms.lexeme[placed]] == number]
        lexeme, own = forms.lexeme[hosts], cell[hosts]
        users = np.bincount(own)
        # Common cells count most, or those lexemes would be the richest that took in most strays.
        richness = np.bincount(lexeme, np.log1p(forms.counts[hosts] / forms.counts.min()) * users[own])
        judges = min(_RICHEST, max(_LEAST_LEXEMES, int(np.count_nonzero(richness)) // 5))
        richest = np.argsort(-richness, kind="stable")[:judges]
        shown = np.bincount(own, np.isin(lexeme, richest))
        kept = np.flatnonzero((shown >= _LEAST_SHARE * judges) & (users >= _LEAST_LEXEMES))
        usual += kept[np.argsort(-users[kept], kind="stable")[:MOST_CELLS]].tolist()
    return usual


def _place_by_frames(forms: Forms, word_class: np.ndarray, is_changed: np.ndarray, cell: np.ndarray) -> None:
    """An irregular form takes the empty cell whose forms stand in the most like places: `went` that of `walked`."""
    assert forms.frames is not None
    placed = np.flatnonzero(cell != NONE)
    centres, owner = np.zeros((cell.max() + 1, forms.frames.shape[1])), np.zeros(cell.max() + 1, np.int64)
    np.add.at(centres, cell[placed], forms.frames[placed])
    centres, owner[cell[placed]] = rounded(unit_rows(centres)), word_class[placed]
    taken = defaultdict(set)
    for lexeme, own in zip(forms.lexeme[placed].tolist(), cell[placed].tolist(), strict=True):
        taken[lexeme].add(own)
    irregular = np.flatnonzero(is_changed & (cell == NONE) & (word_class != NONE))
    for host in irregular[np.argsort(-forms.counts[irregular], kind="stable")].tolist() if len(placed) else ():
        likeness = (centres * forms.frames[host]).sum(axis=1) * (owner == word_class[host])
        likeness[list(taken[forms.lexeme[host]])] = 0
        if likeness.max() > _LEAST_LIKENESS_OF_FRAMES:
            cell[host] = likeness.argmax()
            taken[forms.lexeme[host]].add(cell[host])


def _largest_first(numbers: np.ndarray, within: np.ndarray | None = None) -> np.ndarray:
    """Numbered anew from 0, by how often each number occurs. `NONE` stays."""
    distinct, first, sizes = np.unique(numbers, return_index=True, return_counts=True)
    order = np.lexsort((-sizes, np.zeros(len(first)) if within is None else within[first], distinct == NONE))
    renumbered = np.where(distinct == NONE, NONE, np.argsort(order))
    return renumbered[np.searchsorted(distinct, numbers)]
