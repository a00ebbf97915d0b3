"""The prefixes that came off in learning, read back from the lexemes."""

from collections import Counter
from collections.abc import Iterator, Mapping

_LONGEST = 5
_SHORTEST_REST = 3
_LEAST_WORDS = 5
_LEAST_SHARE = 0.5
"""Of the words that are a prefix and another word, the share that must be in that word's lexeme."""


class Prefixes:
    def __init__(self, lexeme_of: Mapping[str, str]) -> None:
        changed = [word for word, lexeme in lexeme_of.items() if word[:2] != lexeme[:2]]
        joined = Counter(
            start for word in changed for start, rest in _cuts(word) if lexeme_of.get(rest) == lexeme_of[word]
        )
        common = tuple(start for start, count in joined.items() if count >= _LEAST_WORDS)
        cuts = (cut for word in lexeme_of if word.startswith(common) for cut in _cuts(word)) if common else ()
        possible = Counter(start for start, rest in cuts if rest in lexeme_of)
        self._inflecting = tuple(start for start in common if joined[start] >= _LEAST_SHARE * possible[start])

    def rests(self, word: str) -> list[str]:
        """What is left of the word without each inflecting prefix that it may have, the longest prefix first."""
        if not word.startswith(self._inflecting):
            return []
        return [rest for start, rest in _cuts(word) if start in self._inflecting]


def _cuts(word: str) -> Iterator[tuple[str, str]]:
    return ((word[:cut], word[cut:]) for cut in range(min(_LONGEST, len(word) - _SHORTEST_REST), 0, -1))
