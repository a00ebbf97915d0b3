"""The table of any word, seen or not."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.scorer import Network
from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.parsing import Parse, Parser
from paramorph_spark.tables.prediction import LEAST_PROBABILITY, Predictor
from paramorph_spark.tables.vocabulary import Vocabulary

_LEAST_CELL_CHANCE = 0.45
_LEAST_OF_BEST_CHANCE = 0.8
"""Words that are alike get the cells whose mean probability is this high, and is this share of the best cell's."""
_FEW_WORDS = 10
"""A short list says little about a cell, so for this many words both are halved."""


class Entry(NamedTuple):
    form: str
    probability: float
    """1 for a form that the text has."""


class Table(NamedTuple):
    root: str
    word_class: int
    inflection_class: int
    entries: dict[int, Entry]
    """By cell."""


class Inflector:
    """Words are hosts here, in the letters that learning uses."""

    def __init__(
        self, known: Filled, forms: list[str], counts: Mapping[str, float], vocabulary: Vocabulary, network: Network
    ) -> None:
        """`forms` spells each form of `known`. `counts` has every host, in units of the least count."""
        self._known, self._forms, self._counts, self._network = known, forms, counts, network
        self._row_of = {form: row for row, form in enumerate(forms)}
        self._predictor = cache(lambda number: Predictor(known.of_word_class(number)[1], vocabulary))

    def tables(self, words: Sequence[str]) -> list[Table | None]:
        """A word whose lexeme has a class gets that lexeme's table, and any other that of its likeliest parse."""
        lexemes = {word: self._known.lexeme[self._row_of[word]] for word in words if word in self._row_of}
        lexemes = {word: int(lexeme) for word, lexeme in lexemes.items() if self._known.word_class[lexeme] != NONE}
        others = [word for word in dict.fromkeys(words) if word not in lexemes]
        parses = {word: _likeliest(own) for word, own in zip(others, self._parses(others), strict=True) if own}
        found = self._of_lexemes(lexemes) | self._of_parses(parses)
        for table in found.values():
            for cell in [cell for cell, entry in table.entries.items() if entry.probability < LEAST_PROBABILITY]:
                del table.entries[cell]
        return list(map(found.get, words))

    def tables_alike(self, entries: Sequence[Sequence[str]]) -> list[tuple[int, Table] | None]:
        """For each entry of a list, which of its words is inflected, and how. Most entries have one word.

        Those vote for the cell that all are in. A word that no option of that cell spells stands alone.
        """
        distinct = sorted({word for entry in entries for word in entry})
        parses = dict(zip(distinct, self._parses(distinct), strict=True))
        chances = {word: _cell_chances(own) for word, own in parses.items()}
        votes = Counter[int]()
        for word in sorted({entry[0] for entry in entries if len(entry) == 1}):
            votes.update(chances[word])
        if not votes:
            return [None] * len(entries)
        cell = max(votes, key=votes.__getitem__)

        def fit(word: str) -> tuple[bool, float]:
            return self._is_in(word, cell), chances[word].get(cell, 0)

        heads = [max(entry, key=fit) for entry in entries]
        found = self._tables_from(cell, {word: parses[word] for word in sorted(heads)})
        return [
            (entry.index(word), found.get(word) or Table(word, NONE, NONE, {cell: Entry(word, 1.0)}))
            for entry, word in zip(entries, heads, strict=True)
        ]

    def _is_in(self, word: str, cell: int) -> bool:
        return word in self._row_of and self._known.cell[self._row_of[word]] == cell

    def _tables_from(self, cell: int, parses: Mapping[str, list[Parse]]) -> dict[str, Table]:
        """Of words that are in this cell, with the cells that are likely for them all."""
        lexemes = {word: int(self._known.lexeme[self._row_of[word]]) for word in parses if self._is_in(word, cell)}
        in_cell = {word: [parse for parse in own if parse.option.cell == cell] for word, own in parses.items()}
        chosen = {word: _likeliest(own) for word, own in in_cell.items() if own and word not in lexemes}
        found = self._of_lexemes(lexemes) | self._of_parses(chosen)

        totals = Counter[int]()
        for table in found.values():
            totals.update({other: entry.probability for other, entry in table.entries.items() if other != cell})
        least = max(_LEAST_CELL_CHANCE * len(found), _LEAST_OF_BEST_CHANCE * max(totals.values(), default=0))
        least *= len(found) / (len(found) + _FEW_WORDS)
        for table in found.values():
            for other in [other for other in table.entries if other != cell and totals[other] < least]:
                del table.entries[other]
        return found

    @cached_property
    def _parser(self) -> Parser:
        return Parser(self._known, self._counts)

    def _parses(self, words: list[str]) -> list[list[Parse]]:
        return self._parser.parses(words) if words and (self._known.cell != NONE).any() else [[] for _ in words]

    def _of_lexemes(self, lexemes: Mapping[str, int]) -> dict[str, Table]:
        distinct = np.unique(np.array(list(lexemes.values()), np.int64))
        forms = [self._forms[row] for row in np.flatnonzero(np.isin(self._known.lexeme, distinct))]
        tables = dict(
            zip(distinct.tolist(), self._completed(self._known.only(distinct), forms, is_known=True), strict=True)
        )
        return {word: tables[lexeme] for word, lexeme in lexemes.items()}

    def _of_parses(self, parses: Mapping[str, Parse]) -> dict[str, Table]:
        """Each word is a new lexeme, with the words of the lexicon that fit its cells."""
        rows = [
            (lexeme, option, form)
            for lexeme, (word, parse) in enumerate(parses.items())
            for option, form in [(parse.option, word), *parse.relatives.items()]
        ]
        own = Filled(
            roots=[parse.root for parse in parses.values()],
            inflection_class=np.array([parse.inflection_class for parse in parses.values()], np.int64),
            word_class=np.array([parse.word_class for parse in parses.values()], np.int64),
            lexeme=np.array([lexeme for lexeme, _, _ in rows], np.int64),
            cell=np.array([option.cell for _, option, _ in rows], np.int64),
            pattern=np.array([option.pattern for _, option, _ in rows], np.int64),
            count=np.array([self._counts.get(form, 1) for _, _, form in rows], np.float64),
            patterns=self._known.patterns,
        )
        return dict(zip(parses, self._completed(own, [form for _, _, form in rows], is_known=False), strict=True))

    def _completed(self, own: Filled, forms: list[str], *, is_known: bool) -> list[Table]:
        entries = defaultdict[int, dict[int, Entry]](dict)
        for lexeme, cell, form in zip(own.lexeme.tolist(), own.cell.tolist(), forms, strict=True):
            if cell != NONE:
                entries[lexeme][cell] = Entry(form, 1.0)
        for lexeme, cell, entry in self._guesses(own, is_known):
            entries[lexeme][cell] = entry
        classes = zip(own.roots, own.word_class.tolist(), own.inflection_class.tolist(), strict=True)
        return [Table(*each, dict(sorted(entries[lexeme].items()))) for lexeme, each in enumerate(classes)]

    def _guesses(self, own: Filled, is_known: bool) -> Iterator[tuple[int, int, Entry]]:
        for number in np.unique(own.word_class).tolist():
            members, some = own.of_word_class(number)
            for found in self._predictor(number).guesses(some, self._network, is_known=is_known):
                entries = map(Entry, found.form.to_pylist(), found.probability.tolist())
                yield from zip(members[found.lexeme].tolist(), found.cell.tolist(), entries, strict=True)


def _likeliest(parses: list[Parse]) -> Parse:
    return max(parses, key=lambda parse: parse.log_probability)


def _cell_chances(parses: list[Parse]) -> dict[int, float]:
    """That a word is in each cell."""
    chances, logs = defaultdict[int, float](float), np.array([parse.log_probability for parse in parses])
    for parse, chance in zip(parses, np.exp(logs - np.logaddexp.reduce(logs)), strict=True):
        chances[parse.option.cell] += chance
    return chances
