"""Why each word is in its lexeme."""

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, numbered
from paramorph_spark.lexemes.context.lookalikes import similarities
from paramorph_spark.lexemes.grouping import Difference, Grouping, Ties
from paramorph_spark.lexemes.letters import shared_length
from paramorph_spark.model.analysis import Link


def explain_links(words: list[str], grouping: Grouping) -> list[Link | None]:
    """Each word's strongest tie within its lexeme. A word without one links to another that has its form."""
    links: list[Link | None] = [None] * len(words)
    forms, strongest = grouping.forms, np.zeros(len(words))
    chosen = [_strongest(ties, grouping.groups[forms.of_word]) for ties in grouping.ties]
    for ties in chosen:
        np.maximum.at(strongest, ties.one, ties.affinity)
    for ties in chosen:
        best = ties.affinity == strongest[ties.one]
        one, other, spellings = ties.one[best], ties.other[best], ties.forms.spellings
        columns = (one, other, ties.forms.of_word[one], ties.forms.of_word[other], ties.support[best].astype(int))
        rows = zip(*(column.tolist() for column in columns), ties.affinity[best].round(4).tolist(), strict=True)
        for word, partner, form, partners_form, support, affinity in rows:
            reason = _reason(ties.difference, spellings[form], spellings[partners_form], support)
            links[word] = Link(words[partner], f"{reason}; affinity {affinity:.2f}", support, affinity)

    commonest = forms.commonest_word[forms.of_word]
    for word in np.flatnonzero(commonest != np.arange(len(words))).tolist():
        reason = f"both are {forms.spellings[forms.of_word[word]]} without their clitics and prefixes"
        links[word] = links[word] or Link(words[commonest[word]], reason)
        links[commonest[word]] = links[commonest[word]] or Link(words[word], reason)
    if forms.word_vectors is not None:
        _add_similarities(words, links, forms.word_vectors)
    return links


def _add_similarities(words: list[str], links: list[Link | None], vectors: np.ndarray) -> None:
    row_of = {word: row for row, word in enumerate(words)}
    partners = np.array([row_of[link.linked_to] if link else row for row, link in enumerate(links)])
    for row, cosine in enumerate(similarities(vectors, np.arange(len(words)), partners)):
        if (link := links[row]) and cosine is not None:
            links[row] = link._replace(evidence=f"{link.evidence}; similarity {cosine:.2f}", similarity=cosine)


def _strongest(ties: Ties, lexeme_of_word: np.ndarray) -> Ties:
    """A row for each word that has a tie within its lexeme, with that word as `one`."""
    inside = np.flatnonzero(lexeme_of_word[ties.one] == lexeme_of_word[ties.other])
    one, other, rows = ties.one[inside], ties.other[inside], np.tile(inside, 2)
    ends, partners = np.concatenate([one, other]), np.concatenate([other, one])
    best = best_rows(numbered(ends), ties.affinity[rows])
    return ties._replace(
        one=ends[best],
        other=partners[best],
        support=ties.support[rows[best]],
        affinity=ties.affinity[rows[best]],
        by_spelling=ties.by_spelling[rows[best]],
    )


def _reason(difference: Difference, one: str, other: str, support: int) -> str:
    if difference == "stems":
        return "the two keep the same company, as forms of one word do"
    if difference == "prefixes":
        shared = shared_length(one[::-1], other[::-1])
        if not shared:
            return f"the two differ at both ends, and their prefixes alternate on {support:,} stems"
        parts = [f"{form[:-shared]}-" if form[:-shared] else "ε" for form in (one, other)]
    else:
        shared = shared_length(one, other)
        parts = [f"-{form[shared:]}" if form[shared:] else "ε" for form in (one, other)]
    if difference == "roots":
        return f"{parts[0]} and {parts[1]} are in groups that fit together"
    return f"{parts[0]} and {parts[1]} alternate on {support:,} stems"
