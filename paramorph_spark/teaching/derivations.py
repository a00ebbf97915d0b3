"""Patterns that derive words, which we took for inflections.

If `quickly` and `badly` are each made a lexeme of their own, `slowly` leaves `slow` too. But `news` and `lens` must
not part every plural from its singular, and people correct mistakes sooner than they confirm what is right. So the
corrections must confirm so many forms that some would have the pattern, if it made forms.
"""

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from paramorph_spark.lexemes.alignment import Pairs
from paramorph_spark.lexemes.arrays import mean_by, numbered
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.teaching.affixes import Affixes, affixes_of, distance
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.text.letters import to_jamo

_LEAST_PARTED = 2
_PARTED_FOR_EACH_FORM = 6
"""A pattern derives words if the corrections part so many of its pairs, and so many for each that has a mere form."""
_LEAST_EXPECTED = 1
"""Its share of all the pairs with a confirmed form must come to so many."""
_GREATEST_SHARE = 0.05
"""A pattern with more of the pairs inside lexemes is what they rest on, however many exceptions it has."""
_TYPICAL = 0.95
_COMMON = 0.97
"""A pair says nothing of the others if it has less than this share of its pattern's mean affinity, or if its longer
word is above this quantile of the counts, where the exceptions are."""
_LEAST_OWN = 0.6
"""Of the corrected words with the shorter word's affixes, this share must be lexemes of their own too."""


def without_derivations(lexemes: Lexemes, lessons: Lessons) -> Lexemes:
    """The longer word of each pair with such a pattern gets a lexeme, and takes along the forms that are nearest to it.

    The others stay together: that `surprisingly` leaves says nothing of `surprising` and `surprised`.
    """
    grouping, spellings = lexemes.grouping, lexemes.hosts.spellings
    if not grouping.is_inside.any():
        return lexemes
    pairs, affinity = grouping.pairs.only(np.flatnonzero(grouping.is_inside)), grouping.affinity[grouping.is_inside]
    is_parted = np.isin(pairs.pattern, _deriving_patterns(lexemes.hosts, pairs, affinity, lessons))
    if not is_parted.any():
        return lexemes
    derived, heads = set(pairs.long[is_parted].tolist()), defaultdict(list)
    namers = lexemes.naming_host[pairs.long[is_parted]]
    for host in derived.union(pairs.short[is_parted].tolist(), namers.tolist()):
        heads[grouping.groups[host]].append(host)
    groups = grouping.groups.astype(np.int64)
    for host in np.flatnonzero(np.isin(groups, list(heads))).tolist():
        _, nearest = min((distance(spellings[host], spellings[head]), head) for head in heads[groups[host]])
        is_its_base = host != nearest and spellings[host] in spellings[nearest]
        if nearest in derived and not is_its_base:
            groups[host] = -1 - nearest
    return replace(lexemes, grouping=replace(grouping, groups=numbered(groups)))


def _deriving_patterns(hosts: Hosts, pairs: Pairs, affinity: np.ndarray, lessons: Lessons) -> list[int]:
    """A pattern whose longer word looks like a corrected name is none: `mówić` is no derivation of `mówi`."""
    given = {to_jamo(word): to_jamo(lexeme) for word, lexeme in lessons.lexemes.items()}
    of_names = {affixes_of(word, lexeme)[1] for word, lexeme in given.items() if word != lexeme}
    is_corrected = np.array([spelling in given for spelling in hosts.spellings])
    is_typical = affinity >= _TYPICAL * mean_by(pairs.pattern, affinity)
    is_typical &= hosts.counts[pairs.long] <= np.quantile(hosts.counts, _COMMON)

    parted, with_a_form, confirmed = Counter[int](), Counter[int](), 0
    affixes: dict[int, tuple[Affixes, Affixes]] = {}
    is_own: defaultdict[Affixes, dict[str, bool]] = defaultdict(dict)
    for row in np.flatnonzero(is_corrected[pairs.short] | is_corrected[pairs.long]).tolist():
        pattern, short, long = (
            int(pairs.pattern[row]),
            hosts.spellings[pairs.short[row]],
            hosts.spellings[pairs.long[row]],
        )
        affixes[pattern] = affixes_of(short, long)
        if given.get(short, short) != short or given.get(long, long) != long:
            with_a_form[pattern] += 1
            confirmed += is_typical[row] and given.get(short, short) == given.get(long, long)
        elif long in given:
            parted[pattern] += is_typical[row]
        if short in given:
            is_own[affixes[pattern][0]][short] = given[short] == short
    shares = np.bincount(pairs.pattern) / len(affinity)

    def derives(pattern: int) -> bool:
        of_short, of_long = affixes[pattern]
        own_share = (sum(is_own[of_short].values()) + 1) / (len(is_own[of_short]) + 2)
        return (
            parted[pattern] >= max(_LEAST_PARTED, _PARTED_FOR_EACH_FORM * with_a_form[pattern])
            and _LEAST_EXPECTED / max(confirmed, 1) <= shares[pattern] <= _GREATEST_SHARE
            and of_long not in of_names
            and (own_share >= _LEAST_OWN or not is_own[of_short])
        )

    return list(filter(derives, parted))
