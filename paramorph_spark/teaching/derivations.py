"""Patterns that derive words, which we took for inflections.

If `quickly` and `badly` are each made a lexeme of their own, `slowly` leaves `slow` too. But `news` and `lens` must
not part every plural from its singular, so the evidence has to be a fair sample of the pattern.
"""

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from paramorph_spark.lexemes.alignment import Pairs
from paramorph_spark.lexemes.arrays import mean_by, numbered
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.teaching.affixes import Affixes, affixes_of, distance
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.text.letters import to_jamo

_LEAST_PARTED = 2
_PARTED_FOR_EACH_FORM = 3
"""A pattern derives words if the corrections part so many of its pairs, and so many for each that has a mere form."""
_PARTED_OF_ALL = 30
"""A common pattern has more exceptions, and needs its share of this many."""
_LEAST_CONFIRMED = 0.2
"""The share of the corrections that must agree with us. A list of nothing but our mistakes is no sample."""
_TYPICAL = 0.8
"""A pair with less than this share of its pattern's mean affinity was doubtful anyway, and says nothing of the rest."""
_LEAST_OWN = 0.6
"""Of the corrected words with the shorter word's affixes, this share must be lexemes of their own too."""


def without_derivations(lexemes: Lexemes, lessons: Lessons) -> Lexemes:
    """Each word of a pair with such a pattern gets a lexeme, and their fellows go with the nearest of them."""
    grouping, spellings = lexemes.grouping, lexemes.hosts.spellings
    if not grouping.is_inside.any() or _confirmed_share(lexemes, lessons) < _LEAST_CONFIRMED:
        return lexemes
    pairs = grouping.pairs.only(np.flatnonzero(grouping.is_inside))
    is_parted = np.isin(
        pairs.pattern, _deriving_patterns(spellings, pairs, grouping.affinity[grouping.is_inside], lessons)
    )
    if not is_parted.any():
        return lexemes
    heads = defaultdict(list)
    for host in np.union1d(pairs.short[is_parted], pairs.long[is_parted]).tolist():
        heads[grouping.groups[host]].append(host)
    groups = grouping.groups.astype(np.int64)
    for host in np.flatnonzero(np.isin(groups, list(heads))).tolist():
        _, nearest = min((distance(spellings[host], spellings[head]), head) for head in heads[groups[host]])
        groups[host] = -1 - nearest
    return replace(lexemes, grouping=replace(grouping, groups=numbered(groups)))


def _confirmed_share(lexemes: Lexemes, lessons: Lessons) -> float:
    """Of the corrections whose two words are in the lexicon."""
    names = dict(zip(lexemes.hosts.lexicon.words, lexemes.names, strict=True))
    known = [(word, lexeme) for word, lexeme in lessons.lexemes.items() if word in names and lexeme in names]
    agreeing = (names[word] == (word if word == lexeme else names[lexeme]) for word, lexeme in known)
    return sum(agreeing) / max(len(known), 1)


def _deriving_patterns(spellings: list[str], pairs: Pairs, affinity: np.ndarray, lessons: Lessons) -> list[int]:
    """A pattern whose longer word looks like a corrected name is none: `mówić` is no derivation of `mówi`."""
    given = {to_jamo(word): to_jamo(lexeme) for word, lexeme in lessons.lexemes.items()}
    of_names = {affixes_of(word, lexeme)[1] for word, lexeme in given.items() if word != lexeme}
    is_corrected = np.array([spelling in given for spelling in spellings])
    rows = np.flatnonzero(is_corrected[pairs.short] | is_corrected[pairs.long])
    is_typical, shares = (
        affinity >= _TYPICAL * mean_by(pairs.pattern, affinity),
        np.bincount(pairs.pattern) / len(affinity),
    )

    parted, with_a_form = Counter[int](), Counter[int]()
    affixes: dict[int, tuple[Affixes, Affixes]] = {}
    is_own: defaultdict[Affixes, dict[str, bool]] = defaultdict(dict)
    for row in rows.tolist():
        pattern, short, long = int(pairs.pattern[row]), spellings[pairs.short[row]], spellings[pairs.long[row]]
        affixes[pattern] = affixes_of(short, long)
        if given.get(short, short) != short or given.get(long, long) != long:
            with_a_form[pattern] += 1
        elif long in given and is_typical[row]:
            parted[pattern] += 1
        if short in given:
            is_own[affixes[pattern][0]][short] = given[short] == short

    def derives(pattern: int) -> bool:
        of_short, of_long = affixes[pattern]
        own_share = (sum(is_own[of_short].values()) + 1) / (len(is_own[of_short]) + 2)
        needed = max(_LEAST_PARTED, _PARTED_FOR_EACH_FORM * with_a_form[pattern], _PARTED_OF_ALL * shares[pattern])
        return (
            parted[pattern] >= needed
            and of_long not in of_names
            and own_share >= (_LEAST_OWN if is_own[of_short] else 0)
        )

    return list(filter(derives, parted))
