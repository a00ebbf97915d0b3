"""Paradigms: the stems that take the same suffixes and no others."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Paradigm:
    suffixes: tuple[str, ...]
    stems: tuple[str, ...]

    @property
    def robustness(self) -> int:
        """The letters saved by writing each stem and each suffix once, in place of every word."""
        stem_letters, suffix_letters = sum(map(len, self.stems)), sum(map(len, self.suffixes))
        return stem_letters * (len(self.suffixes) - 1) + suffix_letters * (len(self.stems) - 1)


def find_paradigms(stems: Iterable[str], suffixes: Iterable[str]) -> list[Paradigm]:
    """The paradigms of words that are cut into `stems` and `suffixes`, the most robust first."""
    suffixes_of: defaultdict[str, list[str]] = defaultdict(list)
    for stem, suffix in zip(stems, suffixes, strict=True):
        suffixes_of[stem].append(suffix)
    stems_of: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for stem, taken in suffixes_of.items():
        stems_of[tuple(sorted(taken))].append(stem)
    paradigms = [Paradigm(taken, tuple(sorted(members))) for taken, members in stems_of.items()]
    return sorted(paradigms, key=lambda paradigm: (-paradigm.robustness, paradigm.suffixes))
