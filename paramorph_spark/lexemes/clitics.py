"""What is written onto a word without being part of it: clitics (l'homme, İstanbul'da), punctuation, a double."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

_APOSTROPHES = "'’"
_JOINT = re.compile(f"[{_APOSTROPHES}\u200c:-]")
"""The signs at which a clitic is written onto its host. U+200C is Persian's half space."""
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


class _Parts(NamedTuple):
    before: str
    sign: str
    after: str


class Clitics:
    """A clitic stands at a joint beside many different hosts, which are also words by themselves."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._counts = counts
        self._least_count = _COMMON_WORD * sum(counts.values())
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

    def host(self, word: str) -> str:
        """The word without its clitics and the punctuation around it; of a doubled word, one half."""
        if word.isalpha():
            return word
        word = _without_punctuation(word)
        for parts in _joints(word):
            if host := self._host_at(parts):
                return self.host(host)
        return word

    def _host_at(self, parts: _Parts) -> str | None:
        before, sign, after = parts
        if before == after and sign == "-":
            return before
        leading, trailing = self._proclitics.get(before + sign, 0), self._enclitics.get(sign + after, 0)
        if leading and trailing:
            # In lorsqu'il both parts have a few partners. The language's habit decides, unless one has far more.
            leads = 10 * leading >= trailing if self._mostly_proclitics else leading > 10 * trailing
            return after if leads else before
        if leading or trailing:
            return after if leading else before
        if sign == "'" and self._split_at_apostrophes:
            return self._rarer_part(before, after)
        return None

    def _rarer_part(self, before: str, after: str) -> str | None:
        """Text that was split at apostrophes has its clitics as common words, mostly shorter than their hosts."""
        leading, trailing = self._counts.get(before, 0), self._counts.get(after, 0)
        if max(leading, trailing) <= self._least_count:
            return None
        if min(leading, trailing) > self._least_count and min(len(before), len(after)) == 1:
            return after if len(before) == 1 else before
        return after if leading >= trailing else before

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
