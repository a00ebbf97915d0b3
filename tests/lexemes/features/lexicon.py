"""A small invented lexicon, and a state of the work on it that is drawn at random, so that it needs no scorer."""

import random
from collections import Counter
from dataclasses import replace
from functools import cache, cached_property
from math import log
from statistics import fmean, pstdev
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import numbered
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.places import Places
from paramorph_spark.lexemes.roots import NOWHERE
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.vectors import FRAME_DIMENSIONS, TOPIC_DIMENSIONS, rounded, unit_rows
from paramorph_spark.text.letters import shared_length
from tests.lexemes.features.oracle import VOWELS, Cut, direction, either_order, places_of, trust, usual

RICHNESS = 0.7
TOPIC, FRAME = slice(TOPIC_DIMENSIONS), slice(TOPIC_DIMENSIONS, None)


def forms_of(root):
    """With endings, prefixes, an infix, reduplication, an accent, a changed vowel and a doubled letter."""
    return [
        *(prefix + root + ending for prefix in ("", "ne", "mu") for ending in ("", "a", "is", "omu")),
        root[0] + "um" + root[1:],
        root[:2] + root,
        root[0] + {"a": "á", "i": "í", "o": "ó"}[root[1]] + root[2:] + "a",
        root[:-2] + "e" + root[-1],
        root + root[-1] + "es",
        root + "eritan",
    ]


def invented_lexemes(size):
    """The first lexeme has every form, and the second a suppletive one. The last are lone words and compounds."""
    draw, shape = random.Random(size), ["bdklpt", "aio", "lmnrs", "aiou", "dgkt"]
    roots = list(dict.fromkeys("".join(map(draw.choice, shape[: draw.choice([3, 5, 5])])) for _ in range(size)))
    lexemes = [forms_of(roots[0]), [*forms_of(roots[1])[:4], "vuze"]]
    for forms in map(forms_of, roots[2:]):
        lexemes.append([form for rank, form in enumerate(forms) if draw.random() < (0.6 if rank < 4 else 0.15)])
    long_roots = [root for root in roots if len(root) == 5]
    return [*lexemes, [roots[0] + roots[1]], [long_roots[0] + long_roots[1] + "a"], [long_roots[2] + "bave"], ["o"]]


class Pair(NamedTuple):
    short: Cut
    long: Cut
    affinity: float
    gaps: tuple
    rejoined: int
    outer: tuple
    """The affixes of each host, beyond the gaps."""

    @classmethod
    def of(cls, short, long, affinity):
        gaps_before, before, prefixes = rejoin(short.prefix[::-1], long.prefix[::-1])
        gaps_after, after, endings = rejoin(short.ending, long.ending)
        outer = either_order(*((prefix[::-1], ending) for prefix, ending in zip(prefixes, endings, strict=True)))
        return cls(short, long, affinity, either_order(*gaps_before, *gaps_after), before + after, outer)

    @property
    def pattern(self):
        return self.gaps, self.outer

    @property
    def prefixes(self):
        return either_order(self.short.prefix, self.long.prefix)

    @property
    def endings(self):
        return either_order(self.short.ending, self.long.ending)


def rejoin(one, other):
    """The gaps after which two strings are alike again, the number of letters that are, and the two rests."""
    for mine, theirs in [(0, 1), (1, 0), (0, 2), (1, 1), (2, 0), (1, 2), (2, 1), (2, 2)]:
        run = one[mine:][: shared_length(one[mine:], other[theirs:])]
        if run and run not in VOWELS:
            gaps, letters, rests = rejoin(one[mine + len(run) :], other[theirs + len(run) :])
            return [either_order(one[:mine], other[:theirs]), *gaps], letters + len(run), rests
    return [], 0, (one, other)


class Sample:
    """`grouping` is what the code is given. The rest says the same in strings and dicts."""

    def __init__(self, size, counted):
        draw = np.random.default_rng(size)
        self.lexeme_of = {form: number for number, forms in enumerate(invented_lexemes(size)) for form in forms}
        self.counts = {form: int(2 * 500 ** draw.random()) if counted else 1 for form in self.lexeme_of}
        lexicon = Lexicon.from_counts(self.counts)
        parts = [draw.normal(0.3, size=(len(lexicon), width)) for width in (TOPIC_DIMENSIONS, FRAME_DIMENSIONS)]
        vectors = rounded(np.hstack(list(map(unit_rows, parts)))).astype(np.float32)
        self.hosts, self.vectors = lexicon.words, dict(zip(lexicon.words, vectors.astype(float), strict=True))
        self.places = [place for host in self.hosts for place in places_of(host)]
        self.worth, self._share = cache(self.worth), cache(self._share)
        self.with_start = Counter(place.start for place in self.places)
        self.with_end = Counter(place.end for place in self.places)

        begins = np.concatenate([draw.dirichlet([4] + [1] * len(host)) for host in self.hosts])
        ends = np.concatenate([draw.dirichlet(np.arange(len(host) + 1) + 0.5) for host in self.hosts])
        self.begins, self.ends = (dict(zip(self.places, own.tolist(), strict=True)) for own in (begins, ends))
        start = Grouping.start(Partings(Places(Hosts.of(replace(lexicon, vectors=vectors))), begins, ends))
        # Some lexemes are still in two parts, so that groups have something to propose.
        halves = {host: lexeme > 1 and lexeme % 2 and draw.random() < 0.5 for host, lexeme in self.lexeme_of.items()}
        groups = numbered(np.array([2 * self.lexeme_of[host] + halves[host] for host in self.hosts]))
        affinity = draw.uniform(0.02, 1, len(start.affinity)).astype(np.float32)
        self.grouping = replace(start, groups=groups, affinity=affinity, richness=RICHNESS)
        self.group_of = dict(zip(self.hosts, groups.tolist(), strict=True))
        self.members = [[host for host in self.hosts if self.group_of[host] == own] for own in range(groups.max() + 1)]
        self.tokens = [sum(map(self.counts.get, members)) for members in self.members]

    def cut(self, place, length):
        return Cut.of(self.places[place].host, len(self.places[place].start), length)

    def cuts(self, shared):
        """Each host that has its group's run of letters, cut around that."""
        spans = zip(self.hosts, shared.places, shared.length[self.grouping.groups], strict=True)
        return {host: self.cut(place, length) for host, place, length in spans if place != NOWHERE}

    def runs(self, shared):
        """Each group's most typical host, cut around the group's run of letters."""
        return list(map(self.cut, shared.start, shared.length))

    @cached_property
    def pairs(self):
        pairs = self.grouping.pairs
        shorts, longs = (map(self.cut, start, pairs.length) for start in (pairs.short_start, pairs.long_start))
        return list(map(Pair.of, shorts, longs, self.grouping.affinity.tolist()))

    def is_inside(self, pair):
        return self.group_of[pair.short.host] == self.group_of[pair.long.host]

    def centroids(self, part):
        """For each group, the direction of its hosts' topics or frames."""
        return [direction(trust(self.counts[host]) * self.vectors[host][part] for host in own) for own in self.members]

    def standardized(self, count):
        mean, spread = self._log_counts
        return (log(count) - mean) / (spread + 0.1)

    @cached_property
    def usual_ends(self):
        return usual(self.places, lambda place: place.end, self.ends.get, prior=0)

    def root_letters(self, cut):
        """How many of the core's letters are likely of the root."""
        return sum(self._in_root[place] for place in self._before_letters(cut))

    def worth(self, cut):
        return sum((self._in_root[place] + 0.1) * -log(self._share(place)) for place in self._before_letters(cut))

    def cost(self, cut):
        """Of the core's letters, by Witten and Bell's model of all other places."""
        return sum(self._costs[place] for place in self._before_letters(cut))

    def chance_cost(self, cut, *, with_edge=False):
        """Of the core's letters, each after the one before; `with_edge`, also of the host's ending there."""
        places = self._before_letters(cut) + [cut.end] * with_edge
        return sum(-log(self._share(place, back=1)) for place in places)

    def surprise(self, one, other):
        return (self.chance_cost(one) + self.chance_cost(other)) / 2 - log(len(self.hosts))

    def _before_letters(self, cut):
        return self._places_of[cut.host][len(cut.prefix) :][: len(cut.core)]

    def _share(self, place, back=0):
        following = self._following[back, place.start[-back:] if back else ""]
        return following[place.end[:1]] / following.total()

    @cached_property
    def _places_of(self):
        return {host: places_of(host) for host in self.hosts}

    @cached_property
    def _log_counts(self):
        logs = list(map(log, self.counts.values()))
        return fmean(logs), pstdev(logs)

    @cached_property
    def _following(self):
        following = {}
        for _, start, end in self.places:
            for back in range(4):
                following.setdefault((back, start[-back:] if back else ""), Counter())[end[:1]] += 1
        return following

    @cached_property
    def _costs(self):
        def cost(place):
            chance = self._share(place)
            for back in (1, 2, 3):
                following = self._following[back, place.start[-back:]]
                reserve = 2 * len(following)
                chance = (following[place.end[:1]] - 1 + reserve * chance) / (following.total() - 1 + reserve)
            return -log(chance)

        return {place: cost(place) for place in self.places}

    @cached_property
    def _in_root(self):
        return {
            place: max(sum(self.begins[earlier] - self.ends[earlier] for earlier in places[: letter + 1]), 0)
            for places in self._places_of.values()
            for letter, place in enumerate(places)
        }


@cache
def sample(size=30, *, counted=True):
    return Sample(size, counted)
