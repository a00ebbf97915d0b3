"""How a headword is edited into a host: at its start, inside, and at its end.

`haus` becomes `häusern` by nothing at its start, `a>ä` inside, and `>ern` at its end.
"""

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.hashing import key_of
from paramorph_spark.lexemes.spelled import Spelled
from paramorph_spark.runtime.kernels import compiled

INNER_CHANGES = 3
"""So many are told apart. Any more count as a part of the last."""
_LONGEST_GAP = 2
_GAP, _LETTER_IN_GAP, _PREFIX, _LOST_PREFIX, _OTHER_ACCENT = 1.1, 0.1, 0.3, 0.5, 0.3
"""What each takes from an alignment, in which a shared letter is worth 1."""
_COST_OF_ACCENT, _COST_OF_GAP = 3.0, 1.5
"""Minus the log chance of an inner change that was never seen; a gap's is also for each letter that it removes."""


class Edits(NamedTuple):
    """A row for each host and headword. The *core* runs from the first letter that they share to the last."""

    before: np.ndarray
    after: np.ndarray
    """The letters on each side of the core: a column for the host, and one for the headword."""
    shared: np.ndarray
    changes: np.ndarray
    """A key for each change inside the core, and then zeros."""
    change_costs: np.ndarray


@compiled
def find_edits(spelled: Spelled, letter_costs: np.ndarray, hosts: np.ndarray, headwords: np.ndarray) -> Edits:
    """By the best local alignment. Two words with no letter in common have an empty core at their start."""
    rows, starts, longest = len(hosts), spelled.starts, len(spelled.powers)
    edits = Edits(
        np.zeros((rows, 2), np.int32),
        np.zeros((rows, 2), np.int32),
        np.zeros(rows, np.int32),
        np.zeros((rows, INNER_CHANGES), np.uint64),
        np.zeros((rows, INNER_CHANGES), np.float32),
    )
    worth, steps = np.zeros((longest, longest)), np.zeros((longest, longest, 2), np.int32)
    for row in range(rows):
        one, other = starts[hosts[row]], starts[headwords[row]]
        length, other_length = starts[hosts[row] + 1] - 1 - one, starts[headwords[row] + 1] - 1 - other
        here, there = _align(spelled, one, length, other, other_length, worth, steps)
        edits.after[row, 0], edits.after[row, 1] = length - here - 1, other_length - there - 1
        changes = 0
        while here >= 0:
            edits.shared[row] += 1
            edits.before[row, 0], edits.before[row, 1] = here, there
            mine, theirs = one + here, other + there
            if spelled.accents[mine] != spelled.accents[theirs]:
                key = key_of(key_of(1, spelled.accents[mine]), spelled.accents[theirs])
                changes = _add_change(edits, row, changes, key, _COST_OF_ACCENT)
            back, other_back = steps[here, there, 0], steps[here, there, 1]
            if back == 0:
                break
            if back + other_back > 2:
                key = key_of(
                    _key_between(spelled, mine - back, mine), _key_between(spelled, theirs - other_back, theirs)
                )
                cost = letter_costs[mine] - letter_costs[mine - back + 1] + _COST_OF_GAP * other_back
                changes = _add_change(edits, row, changes, key, cost)
            here, there = here - back, there - other_back
    return edits


@compiled(forceinline=True)
def _align(
    spelled: Spelled, one: int, length: int, other: int, other_length: int, worth: np.ndarray, steps: np.ndarray
) -> tuple[int, int]:
    """The last two letters of the best core, or -1. `steps` leads from each two shared letters to those before."""
    letters, accents, best, best_here, best_there = spelled.letters, spelled.accents, -np.inf, -1, -1
    for here in range(length):
        for there in range(other_length):
            worth[here, there] = -np.inf
            if letters[one + here] != letters[other + there]:
                continue
            so_far, steps[here, there, 0] = -_PREFIX * (here + there > 0) - _LOST_PREFIX * (there > 0), 0
            for back in range(1, min(here, _LONGEST_GAP + 1) + 1):
                for other_back in range(1, min(there, _LONGEST_GAP + 1) + 1):
                    skipped = back + other_back - 2
                    gap = _GAP + _LETTER_IN_GAP * (skipped - 1) if skipped else 0.0
                    if worth[here - back, there - other_back] - gap > so_far:
                        so_far = worth[here - back, there - other_back] - gap
                        steps[here, there, 0], steps[here, there, 1] = back, other_back
            worth[here, there] = so_far + 1 - _OTHER_ACCENT * (accents[one + here] != accents[other + there])
            if worth[here, there] > best:
                best, best_here, best_there = worth[here, there], here, there
    return best_here, best_there


@compiled(forceinline=True)
def _key_between(spelled: Spelled, letter: int, later_letter: int) -> np.uint64:
    key = key_of(0, 0)
    for place in range(letter + 1, later_letter):
        key = key_of(key_of(key, spelled.letters[place]), spelled.accents[place])
    return key


@compiled(forceinline=True)
def _add_change(edits: Edits, row: int, changes: int, key: np.uint64, cost: float) -> int:
    column = min(changes, INNER_CHANGES - 1)
    edits.changes[row, column] = key_of(edits.changes[row, column], key)
    edits.change_costs[row, column] += cost
    return changes + 1
