"""How two words differ at their edges."""

from difflib import SequenceMatcher
from typing import NamedTuple

from paramorph_spark.text.letters import shared_length, skeleton


class Affixes(NamedTuple):
    prefix: str
    ending: str


def affixes_of(word: str, other: str) -> tuple[Affixes, Affixes]:
    """What each has around their longest common run: `gesagt` and `sagen` give `ge…t` and `…en`."""
    start, other_start, length = 0, 0, shared_length(word, other)
    if 2 * length < min(len(word), len(other)):
        start, other_start, length = SequenceMatcher(None, word, other, autojunk=False).find_longest_match()
    return Affixes(word[:start], word[start + length :]), Affixes(other[:other_start], other[other_start + length :])


def distance(word: str, other: str) -> int:
    """The letters that the two do not share."""
    return sum(len(part) for affixes in affixes_of(word, other) for part in affixes)


def are_alike(word: str, other: str) -> bool:
    """Whether the two share more than half of the shorter one, accents aside."""
    word, other = sorted((skeleton(word), skeleton(other)), key=len)
    return 2 * sum(map(len, affixes_of(word, other)[0])) < len(word)
