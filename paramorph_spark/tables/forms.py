"""The lexemes' forms, and the pattern that each has under a root."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, numbered
from paramorph_spark.lexemes.hashing import MULTIPLIER
from paramorph_spark.tables.patterns import Pattern, pattern_of

_LEAST_COPYING = 0.8
"""The share of a pattern's forms in which it must repeat letters of the root, to be taken for a repetition."""
_PREFIX_FACTOR = np.uint64(0xD6E8FEB86659FD93)
"""Any large odd number. It keeps a prefix from having the key of the same letters as an ending."""


@dataclass(frozen=True)
class Forms:
    """What the tables are learned from. The first four have an entry for each host, and `roots` for each lexeme."""

    spellings: list[str]
    counts: np.ndarray
    lexeme: np.ndarray
    frames: np.ndarray | None
    """With context: the part of each host's vector that says what place it has in a sentence."""
    roots: list[str]
    vowels: frozenset[str]
    """Without accents."""

    @property
    def counted(self) -> bool:
        return bool(self.counts.min() < self.counts.max())

    @cached_property
    def totals(self) -> np.ndarray:
        """Each lexeme's count, in units of the lexicon's least count."""
        return np.bincount(self.lexeme, self.counts) / self.counts.min()

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.lexeme)

    @cached_property
    def _by_lexeme(self) -> np.ndarray:
        return np.argsort(self.lexeme, kind="stable")

    def hosts_of(self, lexemes: np.ndarray) -> np.ndarray:
        """All the hosts of the first lexeme, then all of the second, and so on."""
        sizes = self.sizes[lexemes]
        skipped = np.cumsum(self.sizes)[lexemes] - np.cumsum(sizes)
        return self._by_lexeme[np.arange(sizes.sum()) + np.repeat(skipped, sizes)]


class Text:
    """Words end to end, so that any piece of one has a key, and is compared without being spelled."""

    def __init__(self, words: Sequence[str]) -> None:
        self._text = "".join(words)
        self.ends = np.cumsum(np.fromiter(map(len, words), np.int64, len(words)))
        self.starts = np.concatenate([[0], self.ends[:-1]])
        self.letters = np.frombuffer((self._text + "\0").encode("utf-32-le", "surrogatepass"), np.uint32)
        # A key is the sum of each letter times a power. The inverse powers bring a piece's first power back to 1.
        powers, self._inverses = (
            np.cumprod(np.full(len(self.letters), factor, np.uint64))
            for factor in (MULTIPLIER, pow(int(MULTIPLIER), -1, 1 << 64))
        )
        self._sums = np.concatenate([np.zeros(1, np.uint64), np.cumsum((self.letters + 1) * powers)])

    def keys(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        return (self._sums[end] - self._sums[start]) * self._inverses[start]

    def affix_keys(self, words: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """Of what each word has around a piece."""
        return self.keys(self.starts[words], start) * _PREFIX_FACTOR + self.keys(end, self.ends[words])

    def pieces(self, start: np.ndarray, end: np.ndarray) -> list[str]:
        return list(map(self._text.__getitem__, map(slice, start.tolist(), end.tolist())))


class Rooted:
    """The forms around their lexemes' roots. A root is told by its length, since only its end can move.

    Attributes:
        is_whole: For each host, whether it has its lexeme's given root unchanged.
        start: For each such host, where in `text` the root begins.
        chief: For each lexeme, its commonest such host.
        lengths: Of the given roots.
        given: For each host, the number of its pattern under the given root.
    """

    def __init__(self, forms: Forms) -> None:
        self.forms, self.text = forms, Text(forms.spellings)
        own_roots = map(forms.roots.__getitem__, forms.lexeme.tolist())
        before = np.fromiter(map(str.find, forms.spellings, own_roots), np.int64, len(forms.spellings))
        self.is_whole, self.start = before >= 0, self.text.starts + before
        self.chief = best_rows(forms.lexeme, forms.counts * self.is_whole)
        self.lengths = np.fromiter(map(len, forms.roots), np.int64, len(forms.roots))
        self._numbers: dict[Pattern, int] = {}

        hosts = np.arange(len(forms.spellings))
        spelled_out = self._spelled_out(hosts, self.lengths)
        repeating = self._repeating(hosts, self.lengths, spelled_out)
        copies, uses = Counter(spelled_out[list(repeating)].tolist()), np.bincount(spelled_out)
        self._copying = [number for number, count in copies.items() if count > _LEAST_COPYING * uses[number]]
        self.given = self._with_copies(spelled_out, repeating)

    @property
    def patterns(self) -> list[Pattern]:
        """All that have a number so far."""
        return list(self._numbers)

    def roots(self, lexemes: np.ndarray, lengths: np.ndarray) -> list[str]:
        start = self.start[self.chief[lexemes]]
        return self.text.pieces(start, start + lengths)

    def numbers(self, hosts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
        """Of the hosts' patterns. `lengths` are those of all lexemes' roots."""
        spelled_out = self._spelled_out(hosts, lengths)
        return self._with_copies(spelled_out, self._repeating(hosts, lengths, spelled_out))

    def _spelled_out(self, hosts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
        """Each distinct prefix and ending is spelled once. Only the forms with a changed root are aligned."""
        text, is_whole, lexeme = self.text, self.is_whole[hosts], self.forms.lexeme[hosts]
        whole, start = hosts[is_whole], self.start[hosts[is_whole]]
        end = start + lengths[lexeme[is_whole]]
        kind = numbered(text.affix_keys(whole, start, end))
        first = best_rows(kind, np.ones(len(kind)))
        affixes = text.pieces(text.starts[whole[first]], start[first]), text.pieces(end[first], text.ends[whole[first]])
        plain = [Pattern(prefix, (), ending) for prefix, ending in zip(*affixes, strict=True)]

        roots = self.roots(lexeme[~is_whole], lengths[lexeme[~is_whole]])
        changed = list(map(pattern_of, roots, map(self.forms.spellings.__getitem__, hosts[~is_whole].tolist())))
        numbers = np.empty(len(hosts), np.int64)
        numbers[is_whole], numbers[~is_whole] = self._numbered(plain)[kind], self._numbered(changed)
        return numbers

    def _repeating(self, hosts: np.ndarray, lengths: np.ndarray, numbers: np.ndarray) -> dict[int, Pattern]:
        """For each row whose affix repeats letters of its root, the pattern that says so."""
        lexeme, letters, start, patterns = self.forms.lexeme[hosts], self.text.letters, self.start[hosts], self.patterns
        end = np.where(self.is_whole[hosts], start + lengths[lexeme], 0)
        is_doubled = (letters[end] == letters[end - 1]) & (end < self.text.ends[hosts])
        rows = np.flatnonzero(self.is_whole[hosts] & (is_doubled | (start - self.text.starts[hosts] > 1)))
        own = [patterns[number] for number in numbers[rows].tolist()]
        copies = map(Pattern.with_copies, own, self.roots(lexeme[rows], lengths[lexeme[rows]]))
        return {row: copy for row, pattern, copy in zip(rows.tolist(), own, copies, strict=True) if copy != pattern}

    def _with_copies(self, numbers: np.ndarray, repeating: dict[int, Pattern]) -> np.ndarray:
        """`-ped` nearly always follows a `p`, so it repeats that. Turkish `-lar` follows an `l` only by chance."""
        rows = np.array(list(repeating), np.int64)
        rows = rows[np.isin(numbers[rows], self._copying)]
        numbers = numbers.copy()
        numbers[rows] = self._numbered([repeating[row] for row in rows.tolist()])
        return numbers

    def _numbered(self, patterns: list[Pattern]) -> np.ndarray:
        return np.array([self._numbers.setdefault(each, len(self._numbers)) for each in patterns], np.int64)
