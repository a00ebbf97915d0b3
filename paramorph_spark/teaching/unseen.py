"""The headword of a word that the lexicon lacks, by the edits that lead from learned words to theirs."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from paramorph_spark.teaching.affixes import Affixes, affixes_of
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.text.letters import to_jamo

_MOST_EXAMPLES = 30_000
"""The rarest words, which are most like new ones."""
_LEAST_USES = 2
_LEAST_CHANCE = 0.3

Edit = tuple[Affixes, Affixes]
"""What a form has around its core, and what its headword has."""


class Lemmatizer:
    """An edit is as likely as it was right, among the learned words of which it makes some headword."""

    def __init__(self, words: Sequence[str], lexemes: Sequence[str], lessons: Lessons) -> None:
        """Corrections alone name too few lexemes to learn from, so the learned ones stand in for headwords."""
        self._given = set(lessons.names) - {word for word, name in zip(words, lexemes, strict=True) if word != name}
        names = self._given if lessons.headwords else self._given.union(lexemes)
        self._names = {to_jamo(name): name for name in names}
        examples = [(word, lexeme) for word, lexeme in zip(words, lexemes, strict=True) if word not in names]
        examples = [(to_jamo(word), lexeme) for word, lexeme in examples[-_MOST_EXAMPLES:]]
        uses = Counter(affixes_of(word, to_jamo(lexeme)) for word, lexeme in examples if lexeme in names)
        self._edits: defaultdict[str, defaultdict[str, list[Edit]]] = defaultdict(lambda: defaultdict(list))
        for edit in (edit for edit, count in uses.items() if count >= _LEAST_USES):
            self._edits[edit[0].prefix][edit[0].ending].append(edit)
        trials = Counter((edit, name == lexeme) for word, lexeme in examples for edit, name in self._headwords(word))
        self._chances = {
            edit: right / (right + trials[edit, False] + 1) for (edit, was), right in trials.items() if was
        }

    def headword(self, word: str) -> tuple[str, float] | None:
        """The likeliest, with its chance; None unless it is likely, and a name that the lessons give."""
        found = ((self._chances.get(edit, 0), name) for edit, name in self._headwords(to_jamo(word)))
        chance, name = max(found, default=(0, ""))
        return (name, chance) if chance >= _LEAST_CHANCE and name in self._given else None

    def _headwords(self, word: str) -> Iterator[tuple[Edit, str]]:
        for start in range(len(word)):
            if (endings := self._edits.get(word[:start])) is None:
                continue
            for end in range(start + 1, len(word) + 1):
                for edit in endings.get(word[end:], ()):
                    if name := self._names.get(edit[1].prefix + word[start:end] + edit[1].ending):
                        yield edit, name
