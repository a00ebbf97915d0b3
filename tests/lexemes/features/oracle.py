"""Slow and obvious notions on strings, in which the features' descriptions are written out again."""

from collections import defaultdict
from itertools import combinations
from math import exp
from typing import NamedTuple

import numpy as np

from paramorph_spark.text.letters import shared_length, skeleton

VOWELS = set("aeiou")
ROUNDING = 2e-3
"""The tolerance for cosines, since a vector's entry may round the other way in single precision."""


class Place(NamedTuple):
    """`start` and `end` have no accents."""

    host: str
    start: str
    end: str


class Cut(NamedTuple):
    """A host around a run of its letters."""

    host: str
    prefix: str
    core: str
    ending: str

    @classmethod
    def of(cls, host, start=0, length=None):
        letters, end = skeleton(host), len(host) if length is None else start + length
        return cls(host, letters[:start], letters[start:end], letters[end:])

    @property
    def begin(self):
        return Place(self.host, self.prefix, self.core + self.ending)

    @property
    def end(self):
        return Place(self.host, self.prefix + self.core, self.ending)

    @property
    def affixes(self):
        return self.prefix, self.ending

    def part(self, start, length):
        """The cut around some of the core's letters."""
        return Cut.of(self.host, len(self.prefix) + start, length)


def places_of(host):
    return [Cut.of(host, 0, length).end for length in range(len(host) + 1)]


def best_run(one, other, worth=lambda cut: len(cut.core)):
    """The two cuts around the first of the runs that their cores share and that are worth most."""
    runs = [
        (one.part(mine, length), other.part(theirs, length))
        for mine in range(len(one.core))
        for theirs in range(len(other.core))
        if one.core[mine] == other.core[theirs]
        for length in [shared_length(one.core[mine:], other.core[theirs:])]
    ]
    return max(runs, key=lambda run: worth(run[0]) + worth(run[1]), default=(one.part(0, 0), other.part(0, 0)))


def changed_accents(one, other):
    cores = (cut.host[len(cut.prefix) :][: len(cut.core)] for cut in (one, other))
    return sum(mine != theirs for mine, theirs in zip(*cores, strict=True))


def either_order(*parts):
    return tuple(sorted(parts))


def logistic(log_odds):
    return 1 / (1 + exp(-log_odds))


def trust(count):
    return count / (count + 20)


def direction(vectors):
    """Their sum at length 1, in steps of 1/256."""
    total = sum(vectors)
    return np.round(256 * total / (np.linalg.norm(total) or 1)) / 256


def alike(rows, key):
    """For each row, all rows with its key."""
    with_key = defaultdict(list)
    for row in rows:
        with_key[key(row)].append(row)
    return {row: own for own in with_key.values() for row in own}


def usual(rows, key, value, weight=lambda row: 1, prior=None):
    """For each row, the mean of the others with its key and of one `prior`, which by default is the mean of all."""
    weights, values = {row: weight(row) for row in rows}, {row: value(row) * weight(row) for row in rows}
    if prior is None:
        prior = sum(values.values()) / sum(weights.values())
    return {
        row: (sum(map(values.get, own)) - values[row] + prior) / (sum(map(weights.get, own)) - weights[row] + 1)
        for row, own in alike(rows, key).items()
    }


def assert_features(features, columns, rows, *, constant=(), tolerance=1e-4):
    """`rows` has a dict of expected values for each row of `columns`. No feature may be missing, or mimic another."""
    assert set(rows[0]) == set(columns) == set(features)
    expected = {name: np.array([row[name] for row in rows], float) for name in features}

    def is_close(found, wanted):
        return np.allclose(found, wanted, rtol=tolerance, atol=tolerance * min(1, np.abs(wanted).max()))

    assert {len(column) for column in columns.values()} == {len(rows)}
    assert [name for name in features if not is_close(columns[name], expected[name])] == []
    assert {name for name in features if is_close(expected[name][0], expected[name])} == set(constant)
    assert [names for names in combinations(features, 2) if is_close(*map(expected.get, names))] == []
