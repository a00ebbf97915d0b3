"""Giving back the accent that a Greek word loses in capitals, where the lexicon leaves no doubt."""

import re
from collections import defaultdict
from collections.abc import Iterable

ACCENTED = "άέήίόύώΐΰϊϋ"
UNACCENTED = "αεηιουωιυιυ"
_WITHOUT_ACCENTS = str.maketrans(ACCENTED, UNACCENTED)
_WITHOUT_STRESS = str.maketrans("άέήίόύώΐΰ", "αεηιουωϊϋ")
_HAS_STRESS = re.compile("[άέήίόύώΐΰ]")
_CONSONANTS = "[^αεηιουω]*"
_ONE_SYLLABLE = re.compile(f"{_CONSONANTS}(?:[εο]?ι|υ)?(?:[αεου]ι|[αεο]υ|[αεηιουω]){_CONSONANTS}")
"""Such a word has no accent in small letters either, and may differ by that alone from another: πως, πώς."""


def lost_accents(words: Iterable[str]) -> dict[str, str]:
    """For each spelling without accents that just one of `words` could have, that word."""
    accented = defaultdict(list)
    for word in filter(_HAS_STRESS.search, words):
        accented[word.translate(_WITHOUT_ACCENTS)].append(word)
    found = {bare: own[0] for bare, own in accented.items() if len(own) == 1 and not _ONE_SYLLABLE.fullmatch(bare)}
    # Capitals keep a diaeresis.
    return found | {word.translate(_WITHOUT_STRESS): word for word in found.values()}
