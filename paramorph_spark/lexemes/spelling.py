"""Spelling rules: how a lexeme's shortest form changes before suffixes that other lexemes take unchanged."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from paramorph_spark.model.analysis import Rule
from paramorph_spark.text.letters import shared_length

LEAST_SUPPORT = 3
"""A suffix or a rule needs this many lexemes."""
LEAST_SHARE = 0.01
"""In a large lexicon chance reaches any fixed support, so a suffix also needs this share of the commonest one's."""
_LEAST_RULE_SHARE = 0.025
"""Of the words that take the rule's suffix unchanged."""


class Spelling(NamedTuple):
    """A word as its base, a change and a suffix. `kind` is empty where nothing changes."""

    kind: str
    underlying: str
    surface: str
    suffix: str


def learn_spelling(words: list[str], heads: list[str]) -> tuple[list[Spelling | None], list[Rule]]:
    """How each word is spelled from the shortest form of its lexeme, where a regular way exists."""
    pairs = list(zip(words, heads, strict=True))
    plain = Counter(word[len(head) :] for word, head in pairs if word != head and word.startswith(head))
    least = max(LEAST_SUPPORT, LEAST_SHARE * max(plain.values(), default=0))
    suffixes = {suffix: count for suffix, count in plain.items() if count >= least}
    options = [list(_spellings(word, head, suffixes)) if word != head else [] for word, head in pairs]
    seen = Counter(option for own in options for option in own)

    def regular(one: Spelling, counts: Counter[Any]) -> bool:
        needed = max(LEAST_SUPPORT, _LEAST_RULE_SHARE * suffixes[one.suffix]) if one.suffix else least
        return not one.kind or counts[one] >= needed

    chosen = [
        max((o for o in own if regular(o, seen)), key=lambda o: suffixes.get(o.suffix, 0), default=None)
        for own in options
    ]
    uses = Counter(chosen)
    chosen = [one if one and regular(one, uses) else None for one in chosen]
    cases = defaultdict(list)
    for (word, head), one in zip(pairs, chosen, strict=True):
        if one and one.kind:
            cases[one[:3]].append((one.suffix, f"{head}+{one.suffix} → {word}" if one.suffix else f"{head} → {word}"))
    rules = [
        Rule(*change, tuple(sorted({suffix for suffix, _ in own})), len(own), tuple(text for _, text in own[:3]))
        for change, own in cases.items()
    ]
    return chosen, sorted(rules, key=lambda rule: -rule.support)


def _spellings(word: str, head: str, suffixes: dict[str, int]) -> Iterator[Spelling]:
    shared, end = shared_length(word, head), len(head)
    if shared == end:
        if word[end:] in suffixes:
            yield Spelling("", "", "", word[end:])
        if word[end] == head[-1] and word[end + 1 :] in suffixes:
            yield Spelling("doubling", head[-1], 2 * head[-1], word[end + 1 :])
    if shared >= end - 1 and word[end - 1 :] in suffixes:
        yield Spelling("deletion", head[-1], "", word[end - 1 :])
    if shared == end - 1 and word[end:] in suffixes:
        yield Spelling("change", head[-1], word[shared], word[end:])
    if 0 < shared < end - 1:
        for width in (1, 0):
            rest, tail = word[shared + width :], head[shared + 1 :]
            suffix = rest[len(tail) :]
            if rest.startswith(tail) and (not suffix or suffix in suffixes):
                yield Spelling("internal", head[shared], word[shared : shared + width], suffix)
