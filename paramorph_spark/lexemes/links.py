"""Why each word is in its lexeme."""

from collections.abc import Iterator

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, sizes
from paramorph_spark.lexemes.context.lookalikes import similarities
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.model.analysis import Link
from paramorph_spark.text.letters import shared_length


def explain_links(grouping: Grouping) -> list[Link | None]:
    """Each word's strongest tie within its lexeme. A word without one links to another that has its host."""
    hosts = grouping.hosts
    words = hosts.lexicon.words
    links: list[Link | None] = [None] * len(words)
    for row, link in (*_by_spelling(grouping), *_by_company(grouping)):
        links[row] = _stronger(links[row], link)
    commonest = hosts.commonest_word[hosts.of_word]
    for row in np.flatnonzero(commonest != np.arange(len(words))).tolist():
        reason = f"both are {hosts.written(hosts.spellings[hosts.of_word[row]])} without their clitics"
        links[row] = Link(words[commonest[row]], reason)
        links[commonest[row]] = links[commonest[row]] or Link(words[row], reason)
    if hosts.lexicon.vectors is not None:
        _add_similarities(words, links, hosts.lexicon.vectors)
    return links


def _stronger(one: Link | None, other: Link) -> Link:
    return one if one and (one.affinity or 0) >= (other.affinity or 0) else other


def _by_spelling(grouping: Grouping) -> Iterator[tuple[int, Link]]:
    hosts, pairs, offsets = grouping.hosts, grouping.pairs, grouping.places.spelled.offsets
    inside = np.flatnonzero(grouping.is_inside)
    own, other = (np.concatenate([pairs.short_start[inside], pairs.long_start[inside]][::step]) for step in (1, -1))
    best = best_rows(grouping.places.host[own], np.tile(grouping.affinity[inside], 2))
    pair, own, other = np.tile(inside, 2)[best], own[best], other[best]

    def cut(start: np.ndarray) -> Iterator[tuple[str, str, str]]:
        """Each host's prefix, core and ending."""
        texts = map(hosts.spellings.__getitem__, grouping.places.host[start].tolist())
        spans = zip(texts, offsets[start].tolist(), offsets[start + pairs.length[pair]].tolist(), strict=True)
        return ((text[:begin], text[begin:end], text[end:]) for text, begin, end in spans)

    rows, partners = (hosts.commonest_word[grouping.places.host[start]].tolist() for start in (own, other))
    supports, has_gap = sizes(pairs.pattern)[pair].astype(int).tolist(), pairs.rejoined[pair] > 0
    affinities = grouping.affinity[pair].astype(float).round(4).tolist()
    described = zip(cut(own), cut(other), has_gap.tolist(), strict=True)
    for row, partner, support, affinity, parts in zip(rows, partners, supports, affinities, described, strict=True):
        reason = f"{hosts.written(_alternation(*parts))} alternate on {support:,} stems; affinity {affinity:.2f}"
        yield row, Link(hosts.lexicon.words[partner], reason, support, affinity)


def _alternation(one: tuple[str, str, str], other: tuple[str, str, str], has_gap: bool) -> str:
    """Such as `-s and ε`, `ge-…-t and -en`, or `-um- and ε`. Each word is its prefix, its core and its ending."""
    if has_gap or not (one[0] or one[2] or other[0] or other[2]):
        first, second = "".join(one), "".join(other)
        start = shared_length(first, second)
        end = shared_length(first[start:][::-1], second[start:][::-1])
        parts = (word[start : len(word) - end] for word in (first, second))
        return " and ".join("-" * bool(start) + part + "-" * bool(end) if part else "ε" for part in parts)
    return f"{_affixes(one[0], one[2])} and {_affixes(other[0], other[2])}"


def _affixes(prefix: str, ending: str) -> str:
    if prefix:
        return f"{prefix}-…-{ending}" if ending else f"{prefix}-"
    return f"-{ending}" if ending else "ε"


def _by_company(grouping: Grouping) -> Iterator[tuple[int, Link]]:
    """The ties of irregular forms."""
    words, commonest_word = grouping.hosts.lexicon.words, grouping.hosts.commonest_word
    for ties in (ties for ties in grouping.ties if ties.pair is None):
        inside = np.flatnonzero(grouping.groups[ties.one] == grouping.groups[ties.other])
        for tie in inside:
            one, other, affinity = (
                commonest_word[ties.one[tie]],
                commonest_word[ties.other[tie]],
                float(ties.affinity[tie]),
            )
            reason = f"the two keep the same company, as forms of one word do; affinity {affinity:.2f}"
            yield one, Link(words[other], reason, None, round(affinity, 4))
            yield other, Link(words[one], reason, None, round(affinity, 4))


def _add_similarities(words: list[str], links: list[Link | None], vectors: np.ndarray) -> None:
    row_of = {word: row for row, word in enumerate(words)}
    partners = np.array([row_of[link.linked_to] if link else row for row, link in enumerate(links)])
    for row, cosine in enumerate(similarities(vectors, np.arange(len(words)), partners)):
        if (link := links[row]) and cosine is not None:
            links[row] = link._replace(evidence=f"{link.evidence}; similarity {cosine:.2f}", similarity=cosine)
