"""Clitics: the small words that an apostrophe joins to many others, as in `l'homme` and `dog's`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

APOSTROPHE = "'"
_LEAST_HOSTS = 3
_LEAST_SHARE = 0.5
"""Of what a clitic leans on, this share must be words. Where the apostrophe is a letter, it seldom is."""


class Hosted(NamedTuple):
    """A word as its host and the clitics on each side, which keep their apostrophe and may be empty."""

    before: str
    host: str
    after: str


@dataclass(frozen=True)
class Clitics:
    leading: frozenset[str]
    trailing: frozenset[str]

    @classmethod
    def learn(cls, words: Collection[str]) -> Clitics:
        """Of the two sides of an apostrophe, only the one that has more partners can be the clitic."""
        known = set(words)
        followers, leaders = defaultdict(list), defaultdict(list)
        for word in words:
            if word.count(APOSTROPHE) == 1:
                left, right = word.split(APOSTROPHE)
                if left and right:
                    followers[left].append(right)
                    leaders[right].append(left)

        def clitics(partners: dict[str, list[str]], theirs: dict[str, list[str]]) -> Iterator[str]:
            for side, own in partners.items():
                hosts = sum(host in known and len(theirs[host]) < len(own) for host in own)
                if hosts >= max(_LEAST_HOSTS, _LEAST_SHARE * len(own)):
                    yield side

        return cls(
            frozenset(side + APOSTROPHE for side in clitics(followers, leaders)),
            frozenset(APOSTROPHE + side for side in clitics(leaders, followers)),
        )

    def split(self, word: str) -> Hosted:
        """Where both sides of one apostrophe are clitics, as in `l's`, the shorter comes off."""
        start, end = word.find(APOSTROPHE) + 1, word.rfind(APOSTROPHE)
        before = word[:start] if word[:start] in self.leading and start < len(word) else ""
        after = word[end:] if end > 0 and word[end:] in self.trailing else ""
        if len(before) + len(after) >= len(word):
            before, after = (before, "") if len(before) < len(after) else ("", after)
        return Hosted(before, word[len(before) : len(word) - len(after)], after)
