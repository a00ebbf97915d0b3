"""The empty cells of the inflection tables, and what says whether each was missed by chance or does not exist."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from paramorph_spark.morphs.classes import NO_CLASS, Classes
from paramorph_spark.morphs.pieces import UNIQUE, Pieces
from paramorph_spark.morphs.roots import RootChoices

_TAILS = (1, 2, 3)
"""The numbers of a root's last letters by which it is compared with other roots."""
FEATURES = {
    "share_in_class": "the share of the class's richest lexemes that have the ending",
    "seen_chance": "the log chance that a lexeme of this class, with this many forms, shows the ending",
    "expected_count": "the log count that the form should have, from its lexeme's, over the lexicon's least count",
    "lexeme_count": "the log of the lexeme's count over the lexicon's least count",
    "counted": "whether the lexicon has counts",
    "forms": "the log number of the lexeme's forms that have an ending of the class",
    "lone_form": "whether that is one",
    "filled": "the share of the class's endings that the lexeme has",
    "strays": "the share of the lexeme's forms that have no ending of the class",
    "confidence": "the probability of the lexeme's root and class",
    "boundary_chance": "the chance of a boundary after the root",
    "root_length": "the log length of the root",
    "ending_length": "the log of one more than the length of the ending",
    "company": "how much likelier the ending is, in the log and on average, beside each ending that the lexeme has",
    "best_company": "the greatest log share of lexemes with one of its endings that also have this one",
    **{
        f"tail_{size}_{name}": meaning.format(size)
        for size in _TAILS
        for name, meaning in (
            ("fit", "the log of seen over expected forms with the ending, among roots with the same last {} letters"),
            ("evidence", "the log of one more than the number expected, for the last {} letters"),
        )
    },
}
_SMOOTHING = 0.5
"""Added to both seen and expected numbers of forms."""
_LEAST_PART = 1e-4
"""The part of its lexeme's count that is expected of an ending that no member shows."""


class Cells(NamedTuple):
    """A row for each ending of a lexeme's class that the lexeme was not seen with."""

    lexeme: np.ndarray
    ending: np.ndarray
    columns: dict[str, np.ndarray]


def empty_cells(
    choices: RootChoices, classes: Classes, pieces: Pieces, of_word: np.ndarray, counts: np.ndarray
) -> Cells:
    """`of_word` and `counts` give each word's lexeme and count. There must be a class."""
    members = np.flatnonzero(classes.number != NO_CLASS)
    root, number = classes.choice[members], classes.number[members]
    member, ending = np.nonzero((classes.shares > 0)[number])
    tokens = choices.tokens[root]
    count = np.asarray(tokens[member, ending]).ravel()
    seen, in_class = count > 0, number[member]
    chance = classes.seen_chances[in_class, classes.band[members][member], ending]
    forms, total = np.bincount(member, seen), np.bincount(member, count)

    # A cell's usual part of its lexeme's count. The richest lexemes have most say, since they miss fewest forms.
    cell = in_class * len(choices.endings) + ending
    say = forms[member] ** 2
    usual_part = np.bincount(cell, say * count / total[member]) / np.maximum(np.bincount(cell, say), 1)
    usual_part = np.maximum(usual_part, _LEAST_PART)[cell]
    expected = usual_part * (total / np.bincount(member, usual_part * seen))[member]
    counted = counts.max() > counts.min()

    of_lexeme = {
        "lexeme_count": np.log(total / counts.min()) * counted,
        "counted": np.full(len(members), counted),
        "forms": np.log(forms),
        "lone_form": forms == 1,
        "filled": forms / np.bincount(member),
        "strays": 1 - forms / np.bincount(of_word)[members],
        "confidence": classes.confidence[members],
        "boundary_chance": choices.chance[root],
        "root_length": np.log(choices.length[root]),
    }
    of_cell = {
        "share_in_class": classes.shares[in_class, ending],
        "seen_chance": np.log(chance),
        "expected_count": np.log(expected / counts.min()) * counted,
        "ending_length": np.log1p(list(map(len, choices.endings)))[ending],
    }
    root_end = pieces.word_starts[choices.word[root]] + choices.length[root]
    for size in _TAILS:
        letters = np.minimum(size, choices.length[root])
        tail = pieces.number(root_end - letters, letters)
        alike = np.unique(tail[member].astype(np.int64) * len(choices.endings) + ending, return_inverse=True)[1]
        telling = (tail != UNIQUE)[member]
        others_seen = np.bincount(alike, seen)[alike] * telling
        others_expected = np.maximum(np.bincount(alike, chance)[alike] - chance, 0) * telling
        of_cell[f"tail_{size}_fit"] = np.log((others_seen + _SMOOTHING) / (others_expected + _SMOOTHING))
        of_cell[f"tail_{size}_evidence"] = np.log1p(others_expected)

    empty = np.flatnonzero(~seen)
    columns = {name: values.astype(np.float32)[member[empty]] for name, values in of_lexeme.items()}
    columns |= {name: values[empty].astype(np.float32) for name, values in of_cell.items()}
    columns |= _company((tokens > 0).astype(np.float32), member[empty], ending[empty])
    return Cells(members[member[empty]], ending[empty], columns)


def _company(seen: sparse.csr_matrix, member: np.ndarray, ending: np.ndarray) -> dict[str, np.ndarray]:
    """What the endings that a lexeme has say, one by one, about an ending that it lacks."""
    together = (seen.T @ seen).toarray()
    alone = together.diagonal() + _SMOOTHING
    given = np.log((together + _SMOOTHING * alone / seen.shape[0]) / alone[:, None])
    own = seen[member]
    votes, firsts = given[own.indices, np.repeat(ending, np.diff(own.indptr))], own.indptr[:-1]
    mean = np.add.reduceat(votes, firsts) / np.diff(own.indptr)
    return {"company": mean - np.log(alone / seen.shape[0])[ending], "best_company": np.maximum.reduceat(votes, firsts)}
