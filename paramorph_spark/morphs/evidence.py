"""What speaks for a boundary between morphs at each place: the letters around it, and the lexemes' roots."""

import numpy as np

from paramorph_spark.lexemes.arrays import mean_of_others, numbered, sum_by
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.pair_evidence import Figures, columns_of
from paramorph_spark.lexemes.places import PLACE_FEATURES
from paramorph_spark.model.scorer import Columns, Scorer

BOUNDARIES = Scorer(
    "boundaries",
    PLACE_FEATURES
    | {
        "richness": "What the scorer of richness found for the language.",
        "mean_size": "The mean log number of forms in a host's lexeme, in this language.",
        "letter_rarity": "The mean of minus the log share of a letter, in this language.",
        "doubled_letter": "Whether the letters on both sides of the place are the same.",
        "lexeme_size": "Forms in the host's lexeme.",
        "begins": "The chance that what the host shares with a relative begins here.",
        "ends": "The chance that it ends here.",
        "root_begins": "Whether the lexeme's root begins here.",
        "root_ends": "Whether it ends here.",
        "since_root_began": "Letters from the start of the root up to here.",
        "until_root_ends": "Letters from here to the end of the root.",
        "roots_end_before_end": "How often a root ends before an ending, in other hosts with this end.",
        "roots_end_before_two": "The same at other places before these two letters.",
        "roots_end_before_four": "The same before these four letters.",
        "roots_end_after_three": "The same after these three letters.",
        "roots_end_between_two": "The same between these two letters.",
        "roots_begin_after_start": "How often a root begins after a prefix, in other hosts with this start.",
        "roots_begin_after_two": "The same at other places after these two letters.",
        "roots_begin_after_four": "The same after these four letters.",
        "roots_begin_before_three": "The same before these three letters.",
        "head_as_root": "A place inside a root parts it into a head and a tail. The log size of lexemes with the head.",
        "tail_as_root": "The log size of the lexemes whose root is the tail.",
        "head_uses": "Roots that begin with the head.",
        "tail_uses": "Roots that end with the tail.",
        "usual_head_as_root": "How often the head is a root, in other roots with this tail.",
        "usual_tail_as_root": "How often the tail is a root, in other roots with this head.",
    },
)
_RICH = 5
"""A lexeme whose forms have this many relatives shows its root, and has full weight."""
_WEIGHT_OF_LONE_FORM = 0.05
_SHORT_PART = 3
"""A head or a tail of so few letters is often a root by chance, and counts for nothing."""


def boundary_columns(lexemes: Lexemes) -> Columns:
    """A row for each place, with a host's edges."""
    parts = _of_language(lexemes), _of_own_host(lexemes), _of_other_roots_edges(lexemes), _of_parts_of_root(lexemes)
    return lexemes.grouping.places.columns | columns_of(*parts)


def _of_language(lexemes: Lexemes) -> Figures:
    grouping, rows = lexemes.grouping, len(lexemes.grouping.places)
    yield "richness", np.broadcast_to(grouping.richness, rows)
    yield "mean_size", np.broadcast_to(np.log(grouping.sizes[grouping.groups]).mean(), rows)
    yield "letter_rarity", np.broadcast_to(grouping.places.letter_rarity.mean(dtype=np.float64), rows)


def _of_own_host(lexemes: Lexemes) -> Figures:
    grouping, (into_root, past_root) = lexemes.grouping, lexemes.from_root
    letters = grouping.places.spelled.letters
    yield "doubled_letter", letters == np.roll(letters, 1)
    yield "lexeme_size", grouping.sizes[grouping.groups][grouping.places.host]
    yield "begins", grouping.partings.begins
    yield "ends", grouping.partings.ends
    yield "root_begins", into_root == 0
    yield "root_ends", past_root == 0
    yield "since_root_began", np.maximum(into_root, 0)
    yield "until_root_ends", np.maximum(-past_root, 0)


def _of_other_roots_edges(lexemes: Lexemes) -> Figures:
    """An affix that rich lexemes show is likely one in a lone form too, and further inside a word."""
    places, (into_root, past_root) = lexemes.grouping.places, lexemes.from_root
    relatives = np.minimum(lexemes.grouping.sizes - 1, _RICH)[lexemes.of_host][places.host]
    weights = (relatives / _RICH + _WEIGHT_OF_LONE_FORM).astype(np.float32)
    ends, begins = (past_root == 0) & (places.end.length > 0), (into_root == 0) & (places.start.length > 0)
    yield "roots_end_before_end", mean_of_others(places.end.piece, ends, weights)
    yield "roots_end_before_two", mean_of_others(places.around(0, 2), ends, weights)
    yield "roots_end_before_four", mean_of_others(places.around(0, 4), ends, weights)
    yield "roots_end_after_three", mean_of_others(places.around(3, 0), ends, weights)
    yield "roots_end_between_two", mean_of_others(places.around(1, 1), ends, weights)
    yield "roots_begin_after_start", mean_of_others(places.start.piece, begins, weights)
    yield "roots_begin_after_two", mean_of_others(places.around(2, 0), begins, weights)
    yield "roots_begin_after_four", mean_of_others(places.around(4, 0), begins, weights)
    yield "roots_begin_before_three", mean_of_others(places.around(0, 3), begins, weights)


def _of_parts_of_root(lexemes: Lexemes) -> Figures:
    """A derived root is another root and an affix that many take: `care|ful`. Outside a root all these are 0."""
    places, roots, sizes = lexemes.grouping.places, lexemes.roots, lexemes.grouping.sizes
    (into_root, past_root), pieces = lexemes.from_root, places.spelled.pieces
    inside = np.flatnonzero((into_root > 0) & (past_root < 0))
    head_length, tail_length = into_root[inside], -past_root[inside]
    keys = pieces(inside - head_length, inside), pieces(inside, inside + tail_length)
    numbers = numbered(np.concatenate([*keys, pieces(roots.start, roots.start + roots.length)]))
    head, tail, root = np.split(numbers, [len(inside), 2 * len(inside)])
    as_root = np.bincount(root, np.log1p(sizes), len(numbers))
    # The forms of a lexeme count once between them.
    weights = 1 / sizes[lexemes.of_host[places.host[inside]]]

    def at_every_place(values: np.ndarray) -> np.ndarray:
        column = np.zeros(len(places), np.float32)
        column[inside] = values
        return column

    for name, own, length, other in (("head", head, head_length, tail), ("tail", tail, tail_length, head)):
        usual = mean_of_others(other, as_root[own] > 0, weights * (length > _SHORT_PART), prior=0)
        yield f"{name}_as_root", at_every_place(as_root[own])
        yield f"{name}_uses", at_every_place(sum_by(own, weights))
        yield f"usual_{name}_as_root", at_every_place(usual)
