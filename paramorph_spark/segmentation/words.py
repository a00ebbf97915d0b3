"""The analysis of one word, whether or not the lexicon has it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import pyarrow as pa

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.lexemes.unseen import FEWEST_FOR_ANALOGY
from paramorph_spark.model.analysis import MORPH_SCORERS, Cut, root_and_suffixes
from paramorph_spark.segmentation.endings import Endings
from paramorph_spark.segmentation.terms import common_lexemes, index_terms, lexeme_term
from paramorph_spark.teaching.binding import recut
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.teaching.unseen import Lemmatizer
from paramorph_spark.text.symbols import PHONES

if TYPE_CHECKING:
    from paramorph_spark.segmentation.unseen import UnseenWords

COLUMNS = ["word", "stem", "suffix", "base", "lexeme", "morphs"]
NEEDED = {
    "words": [*COLUMNS, "count", "morph_kinds", "confidence"],
    "rules": ["kind", "underlying", "surface", "suffixes", "support"],
    "corrections": ["word", "lexeme", "morphs"],
    "headwords": ["word"],
}
"""The tables and columns that segmenting reads. Older datasets and Spark ML models have only `COLUMNS` and `rules`."""
Evidence = Literal["lexicon", "stem", "rule", "ending", "none"]
_SUREST = 0.999
"""Only the word that names a lexeme has the confidence 1."""
_MOST_EXPECTED = 1_000_000
_BY_STEM = 0.5
"""No scorer weighs a word that joins a very small lexicon by its stem, so its odds are even."""


class Segmentation(NamedTuple):
    """The analysis of one word, as `Model.segment` gives it.

    Attributes:
        word: The word, spelled as the lexicon's words are. It is always `stem + suffix`.
        stem: The part before the suffix.
        suffix: The rest, which may be empty.
        base: The stem with any spelling rule undone, such as `love` for `lov+ing`.
        lexeme: The name of the set of forms that the word belongs to.
        morphs: The word, cut at every boundary.
        evidence: What the cut rests on. `lexicon` is for a learned word; else it is a known `stem`, a spelling
            `rule`, the `ending` alone, or `none`.

    Example:
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> words = [verb + suffix for verb in verbs for suffix in ("", "s", "ed", "ing")]
        >>> found = learn(words, language="en").segment("Walked")
        >>> found.word, found.stem, found.suffix, found.evidence
        ('walked', 'walk', 'ed', 'lexicon')
    """

    word: str
    stem: str
    suffix: str
    base: str
    lexeme: str
    morphs: tuple[str, ...]
    evidence: Evidence


class Segmenter:
    def __init__(self, manifest: Manifest, tables: Mapping[str, pa.Table]) -> None:
        words, rules = tables["words"], tables["rules"]
        self._table, self._lessons = words, Lessons.from_tables(tables)
        self._shortest_stem = manifest.settings.get("min_stem_length", 1)
        self._has_lexemes = manifest.setting("lexemes") and len(words) > 0
        self._threshold = manifest.setting("lexeme_threshold")
        self._stems, self._suffixes, self._bases, self._lexemes = (words[name].to_pylist() for name in COLUMNS[1:5])
        self._morphs = words["morphs"].combine_chunks()
        self._row_of_word = _first_rows(words["word"].to_pylist())
        self.lookup = manifest.lookup().knowing(self._row_of_word)
        self._symbols = self.lookup.symbols_of(self._row_of_word)
        self._kinds = words["morph_kinds"].combine_chunks() if MORPH_SCORERS in manifest.facts else None
        self._expected: dict[str, tuple[str, int | None, float]] = {}
        self._row_of_stem = _first_rows(self._stems)
        self._row_of_suffix = _first_rows(self._suffixes)
        self._rules: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        for rule in rules.sort_by([("support", "descending")]).to_pylist():
            for suffix in rule["suffixes"] if rule["kind"] != "internal" else ():
                self._rules[suffix].append((rule["surface"], rule["underlying"]))

    @classmethod
    def of(cls, dataset: LanguageDataset) -> Segmenter:
        return cls(dataset.manifest, read_needed(dataset))

    def spelling(self, token: str) -> str | None:
        """A token as the dataset spells it, without the spaces around it. None for a number, or several words."""
        pieces = token.split()
        return self.lookup.normalize(token.strip()) if len(pieces) == 1 or self.lookup.symbols == PHONES else None

    def expect(self, words: Iterable[str]) -> None:
        """Guess the lexemes of the new ones among these words together, which is quicker. It changes no result."""
        if self._has_lexemes and (new := [word for word in dict.fromkeys(words) if word not in self._row_of_word]):
            self._expected = dict(zip(new, self._unseen.guess_all(new), strict=True))

    def segment(self, token: str) -> Segmentation:
        """What could be no word stays whole."""
        word = self.spelling(token)
        return self.analyse(word) if word else _whole(token.strip())

    def analyse(self, word: str) -> Segmentation:
        """`word` is already spelled as the dataset's words are."""
        found = self.outline(word)
        return found if found.evidence == "lexicon" else found._replace(morphs=self.cut(found).morphs)

    def cut(self, found: Segmentation) -> Cut:
        """The morphs of an outlined word, and their kinds."""
        learned, given = self._learned_cut(found), self._lessons.morphs.get(found.word)
        return recut(learned, given) if given else learned

    def _learned_cut(self, found: Segmentation) -> Cut:
        if self._kinds is None:
            return Cut(found.morphs, tuple(root_and_suffixes(found.morphs)))
        if (row := self._row_of_word.get(found.word)) is not None:
            return Cut(found.morphs, tuple(self._kinds[row].as_py()))
        return self._unseen.cut(found.word)

    def terms(self, word: str) -> list[str]:
        """What a search engine should index the word under."""
        found = self.outline(word)
        if found.lexeme in self._common_lexemes:
            return [lexeme_term(found.lexeme)]
        return index_terms(found.lexeme, self.cut(found))

    def outline(self, word: str) -> Segmentation:
        """Like `analyse`, but quicker, since a new word's morphs are only those of its stem and suffix."""
        if (row := self._row_of_word.get(word)) is not None:
            morphs = tuple(self._morphs[row].as_py())
            return Segmentation(
                word, self._stems[row], self._suffixes[row], self._bases[row], self._lexemes[row], morphs, "lexicon"
            )
        stem, row, evidence = self._unseen_stem(word)
        lexeme, relative, _ = self._unseen_lexeme(word)
        if row is not None and self._lexemes[row] == lexeme:
            base = self._bases[row]
        elif relative is not None:
            base = self._bases[relative]
        else:
            # A known stem of another lexeme is no base: it may be the first part of a compound.
            base = stem if row is None else lexeme
        if evidence == "ending" and stem == lexeme == word:
            return _whole(word)
        return Segmentation(word, stem, word[len(stem) :], base, lexeme, self._spell_morphs(word, stem, row), evidence)

    def stem(self, word: str) -> str:
        """The `stem` of `analyse`, without the cost of the rest."""
        row = self._row_of_word.get(word)
        return self._unseen_stem(word)[0] if row is None else self._stems[row]

    def lexeme(self, word: str) -> str:
        """The `lexeme` of `analyse`, without the cost of the rest."""
        row = self._row_of_word.get(word)
        return self._unseen_lexeme(word)[0] if row is None else self._lexemes[row]

    def confidence(self, word: str) -> float | None:
        """The chance that the word and the name of its lexeme have one lemma. None where the dataset has no chances."""
        if (row := self._row_of_word.get(word)) is not None:
            return 1.0 if self._lexemes[row] == word else self._confidences[row]
        lexeme, relative, chance = self._unseen_lexeme(word)
        if lexeme == word or word in self._lessons.lexemes:
            return 1.0
        if not self._confidences or self._confidences[0] is None:
            return None
        return min(round(chance * (1 if relative is None else self._confidences[relative]), 3), _SUREST)

    def _unseen_stem(self, word: str) -> tuple[str, int | None, Evidence]:
        if known := next(self._known_stems(word), None):
            return known
        stem = word.removesuffix(self._endings.suffix(word))
        return stem if len(stem) in self._stem_ends(word) else word, None, "ending"

    def _stem_ends(self, word: str) -> Sequence[int]:
        """Where a stem may end: after a symbol, and not before it is long enough."""
        places = self._symbols.places(word) if self._symbols else range(1, len(word) + 1)
        return places[self._shortest_stem - 1 :]

    def _unseen_lexeme(self, word: str) -> tuple[str, int | None, float]:
        """The lexeme, the row of a related word if it is a learned one, and the chance that they are related."""
        if not self._lessons.settled:
            return self._guessed_lexeme(word)
        if given := self._given_lexeme(word):
            return given
        lexeme, relative, chance = self._guessed_lexeme(word)
        # The root that names a new lexeme may be a form of a headword itself.
        if relative is None and lexeme != word and (given := self._given_lexeme(lexeme)):
            return given[0], given[1], chance * given[2]
        return lexeme, relative, chance

    def _given_lexeme(self, word: str) -> tuple[str, int | None, float] | None:
        """The same, where the corrections or the headwords have a name for it."""
        settled = self._lessons.settled.get(word)
        if (found := (settled, 1.0) if settled else self._lemmatizer.headword(word)) is None:
            return None
        name, row = found[0], self._row_of_word.get(found[0])
        return name, row if row is not None and self._lexemes[row] == name else None, found[1]

    def _guessed_lexeme(self, word: str) -> tuple[str, int | None, float]:
        if not self._has_lexemes or len(self._lexemes) < FEWEST_FOR_ANALOGY:
            stem, row, _ = self._unseen_stem(word)
            if row is not None:
                return self._lexemes[row], row, _BY_STEM
            if not self._has_lexemes:
                return stem, None, _BY_STEM
        if (guess := self._expected.get(word)) is None:
            # A word's lexeme and its confidence are asked for in turn.
            self._expected[word] = guess = self._unseen.guess_all([word])[0]
            if len(self._expected) > _MOST_EXPECTED:
                self._expected = {word: guess}
        return guess

    def _known_stems(self, word: str) -> Iterator[tuple[str, int, Evidence]]:
        """Each stem before a learned suffix, with the row of a related word. As in learning, the longer stem wins."""
        places = reversed(self._stem_ends(word))
        cuts = [(word[:cut], word[cut:]) for cut in places if cut == len(word) or word[cut:] in self._row_of_suffix]
        for stem, _ in cuts:
            if (row := self._row_of_stem.get(stem, self._row_of_word.get(stem))) is not None:
                yield stem, row, "stem"
        # Rules fit many words by chance, so they come second.
        for stem, suffix in cuts:
            for surface, underlying in self._rules.get(suffix, ()):
                base = stem.removesuffix(surface) + underlying
                if stem.endswith(surface) and (row := self._row_of_word.get(base)) is not None:
                    yield stem, row, "rule"

    def _spell_morphs(self, word: str, stem: str, relative: int | None) -> tuple[str, ...]:
        """The stem is cut as it is in its relative, and the suffix as in the commonest word that has it."""
        cuts = {0, len(stem), len(word)}
        if relative is not None:
            cuts.update(cut for cut in self._cuts(relative) if cut < len(stem))
        if (row := self._row_of_suffix.get(word[len(stem) :])) is not None:
            start = len(self._stems[row])
            cuts.update(len(stem) + cut - start for cut in self._cuts(row) if cut > start)
        if self._symbols:
            cuts &= {0, *self._symbols.places(word)}
        return tuple(word[start:end] for start, end in pairwise(sorted(cuts)))

    def _cuts(self, row: int) -> Iterator[int]:
        return accumulate(map(len, self._morphs[row].as_py()))

    @cached_property
    def _common_lexemes(self) -> frozenset[str]:
        return common_lexemes(self._table) if "count" in self._table.column_names else frozenset()

    @cached_property
    def _confidences(self) -> list[Any]:
        has_column = "confidence" in self._table.column_names
        return self._table["confidence"].to_pylist() if has_column else [None] * len(self._table)

    @cached_property
    def _lemmatizer(self) -> Lemmatizer:
        return Lemmatizer(self._table["word"].to_pylist(), self._lexemes, self._lessons)

    @cached_property
    def _endings(self) -> Endings:
        return Endings(self._table)

    @cached_property
    def _unseen(self) -> UnseenWords:
        # The compiled kernels take half a second to load, which most outputs of `segment` are spared.
        from paramorph_spark.segmentation.unseen import UnseenWords

        return UnseenWords(self._table, self._symbols, self._threshold)


def read_needed(dataset: LanguageDataset) -> dict[str, pa.Table]:
    """The tables that a `Segmenter` needs."""
    return {
        name: dataset.table(name, columns) for name, columns in NEEDED.items() if name == "words" or dataset.has(name)
    }


def _first_rows(values: Sequence[str]) -> dict[str, int]:
    """Rows are in the lexicon's order, so the first is the commonest word."""
    return dict(zip(reversed(values), range(len(values) - 1, -1, -1), strict=True))


def _whole(word: str) -> Segmentation:
    return Segmentation(word, word, "", word, word, (word,), "none")
