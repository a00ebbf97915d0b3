"""Giving the words that corrections and headwords name exactly what they say, whatever was learned."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from paramorph_spark.model.analysis import CLITIC, LINK, PREFIX, ROOT, SUFFIX, Analysis, Cut, Link
from paramorph_spark.teaching.lessons import Lessons


def with_given_lexemes(analysis: Analysis, lessons: Lessons) -> Analysis:
    """Such a word becomes its own base, if that was a word of another lexeme, as `new` is for `news`."""
    # Whether a proper name is a lexeme was decided with the lexemes.
    lessons = lessons.without(lessons.proper_names)
    words, bases = analysis.lexicon.words, list(analysis.bases)
    lexemes = list(map(lessons.settled.get, words, analysis.lexemes))
    lexeme_of = dict(zip(words, lexemes, strict=True))
    confidences = None if analysis.confidences is None else list(analysis.confidences)
    for row in (row for row, word in enumerate(words) if word in lessons.settled):
        if lexeme_of.get(bases[row], lexemes[row]) != lexemes[row]:
            bases[row] = words[row]
        if confidences:
            confidences[row] = 1.0
    analysis = replace(analysis, lexemes=lexemes, bases=bases, confidences=confidences)
    return analysis if analysis.links is None else replace(analysis, links=_links(analysis, analysis.links, lessons))


def _links(analysis: Analysis, links: Iterable[Link | None], lessons: Lessons) -> list[Link | None]:
    """No link leads out of a lexeme. A word that the lessons put in one is linked to its commonest other form."""
    lexeme_of, names = dict(zip(analysis.lexicon.words, analysis.lexemes, strict=True)), set(lessons.names)
    forms = defaultdict(list)
    for word, lexeme in lexeme_of.items():
        forms[lexeme].append(word)

    def link_of(word: str, learned: Link | None) -> Link | None:
        lexeme = lexeme_of[word]
        if learned and lexeme_of[learned.linked_to] == lexeme and word not in lessons.lexemes:
            return learned
        other = next((form for form in forms[lexeme] if form != word), None)
        if other is None or lexeme not in names:
            return None
        return Link(other, "as the corrections say" if word in lessons.lexemes else "both fit one of the given names")

    return list(map(link_of, analysis.lexicon.words, links))


def with_given_morphs(analysis: Analysis, lessons: Lessons) -> Analysis:
    morphs, kinds = list(analysis.morphs), analysis.morph_kinds and list(analysis.morph_kinds)
    for row, word in enumerate(analysis.lexicon.words):
        if (given := lessons.morphs.get(word)) is not None:
            if kinds:
                kinds[row] = list(recut(Cut(tuple(morphs[row]), tuple(kinds[row])), given).kinds)
            morphs[row] = list(given)
    return replace(analysis, morphs=morphs, morph_kinds=kinds)


def recut(learned: Cut, morphs: Sequence[str]) -> Cut:
    """A word in other morphs. Its root is the one that has most letters of the learned roots."""
    if tuple(morphs) == learned.morphs:
        return learned
    of_letters = [kind for morph, kind in zip(*learned, strict=True) for _ in morph]
    covered = [of_letters[start:end] for start, end in pairwise([0, *accumulate(map(len, morphs))])]
    root = max(range(len(morphs)), key=lambda place: covered[place].count(ROOT))

    def kind_of(place: int) -> str:
        if place != root and set(covered[place]) in ({CLITIC}, {LINK}):
            return covered[place][0]
        is_learned_root = (morphs[place], ROOT) in zip(*learned, strict=True)
        return ROOT if place == root or is_learned_root else PREFIX if place < root else SUFFIX

    return Cut(tuple(morphs), tuple(map(kind_of, range(len(morphs)))))
