"""What is written onto a word without being part of it: clitics (l'homme, İstanbul'da), punctuation, a double."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from typing import Literal, NamedTuple

from paramorph_spark.model.analysis import CLITIC, LINK, PREFIX, SUFFIX

_APOSTROPHES = "'’"
_HALF_SPACE = "\u200c"
"""Persian writes some affixes with it. They come off as clitics do, but their words belong in the inflection tables."""
_SIGNS = f"{_APOSTROPHES}{_HALF_SPACE}:-"
_JOINT = re.compile(f"[{_SIGNS}]")
"""The signs at which a clitic is written onto its host."""
_LEADING = re.compile(f"[^{_SIGNS}]*[{_SIGNS}]|.+", re.DOTALL)
_TRAILING = re.compile(f".[^{_SIGNS}]*", re.DOTALL)
_LEAST_HOSTS = 2
_LEAST_HOSTS_AT_HYPHEN = 0.002
"""As a share of the lexicon. Hyphens also make compounds, whose first parts (well-, self-) have fewer partners."""
_LEAST_FREE_SHARE = 0.3
"""Of a clitic's hosts, the share that must be words too. Where the sign is a letter (п'ять, o'zbek), few are."""
_TELLING_HOST = 3
"""A shorter string is a word by chance."""
_MOST_JOINED_WORDS = 0.003
"""A lexicon with a smaller share of words with a sign was split there, and cannot show which the clitics are."""
_COMMON_WORD = 2e-5
"""The least share of all tokens for a word of such a lexicon to pass as a clitic."""


class Hosted(NamedTuple):
    """A word as its host and what stands on each side. That keeps its apostrophe, and may be empty."""

    before: str
    host: str
    after: str

    def around(self, morphs: list[str], kinds: list[str]) -> tuple[list[str], list[str]]:
        """The morphs and kinds of the whole word, from those of its host. A double is cut as the host is."""
        after = self.after.removeprefix(f"-{self.host}")
        if after != self.after:
            morphs, kinds = [*morphs, "-", *morphs], [*kinds, LINK, *kinds]
        leading, trailing = _LEADING.findall(self.before), _TRAILING.findall(after)
        leading_kinds = [PREFIX if morph.endswith(_HALF_SPACE) else CLITIC for morph in leading]
        trailing_kinds = [SUFFIX if morph.startswith(_HALF_SPACE) else CLITIC for morph in trailing]
        return [*leading, *morphs, *trailing], [*leading_kinds, *kinds, *trailing_kinds]

    @property
    def has_clitic(self) -> bool:
        return CLITIC in self.around([], [])[1]


class _Parts(NamedTuple):
    before: str
    sign: str
    after: str


class Clitics:
    """A clitic stands at a joint beside many different hosts, which are also words by themselves."""

    def __init__(self, counts: Mapping[str, int], *, counted: bool) -> None:
        """`counted` says whether the counts tell how common a word is."""
        self._counts, self._counted = counts, counted
        self._least_count = _COMMON_WORD * sum(counts.values()) if counted else 0
        joined = {_without_punctuation(word) for word in counts if not word.isalpha() and _JOINT.search(word)}
        hosts_after: defaultdict[str, set[str]] = defaultdict(set)
        hosts_before: defaultdict[str, set[str]] = defaultdict(set)
        for word in joined:
            for before, sign, after in _joints(word):
                hosts_after[before + sign].add(after)
                hosts_before[sign + after].add(before)
        self._proclitics = {one: len(hosts) for one, hosts in hosts_after.items() if self._is_clitic(one[-1], hosts)}
        self._enclitics = {one: len(hosts) for one, hosts in hosts_before.items() if self._is_clitic(one[0], hosts)}
        self._mostly_proclitics = sum(self._proclitics.values()) >= sum(self._enclitics.values())
        with_apostrophe = sum(any(sign in word for sign in _APOSTROPHES) for word in joined)
        self._split_at_apostrophes = with_apostrophe < _MOST_JOINED_WORDS * len(counts)

    def split(self, word: str) -> Hosted:
        """The host is the word without its clitics and the punctuation around it; of a doubled word, one half."""
        start, end = 0, len(word)
        while not word[start:end].isalpha():
            bare = _without_punctuation(word[start:end])
            start = word.index(bare, start)
            end = start + len(bare)
            joints = ((parts, self._host_side(parts)) for parts in _joints(bare))
            parts, side = next(((parts, side) for parts, side in joints if side), (None, None))
            if parts is None:
                break
            start, end = (start, start + len(parts.before)) if side == "before" else (end - len(parts.after), end)
        return Hosted(word[:start], word[start:end], word[end:])

    def _host_side(self, parts: _Parts) -> Literal["before", "after"] | None:
        """On which side of a joint the host stands, if the other has a clitic."""
        before, sign, after = parts
        if before == after and sign == "-":
            return "before"
        leading, trailing = self._proclitics.get(before + sign, 0), self._enclitics.get(sign + after, 0)
        if leading and trailing:
            # In lorsqu'il both parts have a few partners. The language's habit decides, unless one has far more.
            leads = 10 * leading >= trailing if self._mostly_proclitics else leading > 10 * trailing
        elif leading or trailing:
            leads = bool(leading)
        elif sign == "'" and self._split_at_apostrophes and max(map(self._count, (before, after))) > self._least_count:
            leads = self._is_likelier_clitic(before, after)
        else:
            return None
        return "after" if leads else "before"

    def _is_likelier_clitic(self, before: str, after: str) -> bool:
        """Text that was split at apostrophes has its clitics as common words, mostly shorter than their hosts."""
        leading, trailing = self._count(before), self._count(after)
        both_common = min(leading, trailing) > self._least_count
        if not self._counted or (both_common and min(len(before), len(after)) == 1):
            return len(before) <= len(after)
        return leading >= trailing

    def _count(self, word: str) -> int:
        return self._counts.get(word, 0)

    def _is_clitic(self, sign: str, hosts: set[str]) -> bool:
        least = max(_LEAST_HOSTS, _LEAST_HOSTS_AT_HYPHEN * len(self._counts)) if sign == "-" else _LEAST_HOSTS
        if len(hosts) < least:
            return False
        telling = [host for host in hosts if len(host) >= _TELLING_HOST] or list(hosts)
        free = sum(host in self._counts for host in telling)
        return free >= max(1, _LEAST_FREE_SHARE * len(telling))


def _joints(word: str) -> list[_Parts]:
    inner = _JOINT.finditer(word, 1, len(word) - 1)
    return [_Parts(word[: sign.start()], sign[0].replace("’", "'"), word[sign.end() :]) for sign in inner]


def _without_punctuation(word: str) -> str:
    """Apostrophes stay, since many alphabets use them as letters. So does a token that is all punctuation."""
    signs = "".join(sign for sign in word if unicodedata.category(sign)[0] == "P" and sign not in _APOSTROPHES)
    return word.strip(signs) or word
