"""Inflecting words as users type them, by the tables that a dataset holds."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import DatasetError
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.places import Places
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import SHIPPED, Scorers
from paramorph_spark.tables.evidence import FORMS
from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.inflecting import Entry, Inflector, Table
from paramorph_spark.tables.patterns import COPY_SIGN, Pattern, pattern_of
from paramorph_spark.tables.vocabulary import Vocabulary
from paramorph_spark.text.letters import JAMO, to_jamo
from paramorph_spark.text.symbols import PHONES

_NEEDED = ("words", "lexemes", "inflections", "cells")


class Row(NamedTuple):
    word: str
    """As it was given."""
    form: str
    cell: int
    probability: float


class StoredTables:
    """As in learning, a symbol of several letters is one letter and Hangul is jamo, until forms are spelled out."""

    def __init__(self, manifest: Manifest, tables: Mapping[str, pa.Table], scorers: Scorers | None = None) -> None:
        if not manifest.setting("lexemes"):
            raise DatasetError(f"{manifest.language} has no inflection tables; learn it again without --no-lexemes.")
        if "cells" not in tables:
            raise DatasetError(
                f"{manifest.language} was learned by a version without cells; learn it again, with --overwrite."
            )
        self._tables, self._scorers = tables, SHIPPED if scorers is None else scorers
        self._words = tables["words"]["word"].to_pylist()
        self._lookup = manifest.lookup().knowing(set(self._words))
        self._symbols = self._lookup.symbols_of(self._words)

    @classmethod
    def of(cls, dataset: LanguageDataset) -> StoredTables:
        names = [name for name in _NEEDED if name == "words" or dataset.has(name)]
        return cls(dataset.manifest, {name: dataset.table(name) for name in names})

    def rows(self, words: Sequence[str], *, alike: bool = False) -> Iterator[Row]:
        """Word by word, and cell by cell."""
        for word, table in zip(words, self.tables(words, alike=alike), strict=True):
            for cell, entry in table.entries.items() if table else ():
                yield Row(word, entry.form, cell, entry.probability)

    def tables(self, words: Sequence[str], *, alike: bool = False) -> list[Table | None]:
        """None for what is no single word, and for a word that no pattern spells. But see `_tables_alike`."""
        if not len(self._tables["cells"]):
            return [None] * len(words)
        return list(map((self._tables_alike if alike else self._tables_apart)(words).get, words))

    def _tables_apart(self, words: Sequence[str]) -> dict[str, Table]:
        hosts = {word: host for word in words if (host := self._host_of(word))}
        found = self._inflector.tables([self._seen_relative.get(host, host) for host in hosts.values()])
        return {word: self._spelled_out(table) for word, table in zip(hosts, found, strict=True) if table}

    def _tables_alike(self, entries: Sequence[str]) -> dict[str, Table]:
        """Of an entry with several words, such as `give up`, the one that suits the list's cell is inflected."""
        words = {entry: [entry] if self._lookup.symbols == PHONES else entry.split() for entry in entries}
        hosts = {entry: [self._host_of(word) or "" for word in own] for entry, own in words.items()}
        hosts = {entry: own for entry, own in hosts.items() if own and all(own)}
        tables = {}
        for entry, found in zip(hosts, self._inflector.tables_alike(list(hosts.values())), strict=True):
            if found:
                place, table = found[0], self._spelled_out(found[1])
                before, after = words[entry][:place], words[entry][place + 1 :]
                phrases = {
                    cell: Entry(" ".join([*before, form, *after]), chance)
                    for cell, (form, chance) in table.entries.items()
                }
                tables[entry] = table._replace(entries=phrases)
        return tables

    def _host_of(self, typed: str) -> str | None:
        is_one = len(typed.split()) == 1 or self._lookup.symbols == PHONES
        if not (word := is_one and self._lookup.normalize(typed.strip())):
            return None
        word = self._symbols.encode(word) if self._symbols else word
        host = word if word.isalpha() else self._hosts.clitics.split(word).host
        return to_jamo(host) if self._hosts.in_jamo else host

    def _spelled_out(self, table: Table) -> Table:
        def spelled(text: str) -> str:
            text = self._hosts.written(text)
            return self._symbols.decode(text) if self._symbols else text

        entries = {cell: Entry(spelled(form), chance) for cell, (form, chance) in table.entries.items()}
        # Some jamo make no syllable.
        fit = {
            cell: entry for cell, entry in entries.items() if entry.probability == 1 or not re.search(JAMO, entry.form)
        }
        return table._replace(root=spelled(table.root), entries=fit)

    def _in_letters(self, texts: pa.ChunkedArray) -> list[str]:
        encoded = list(map(self._symbols.encode, texts.to_pylist())) if self._symbols else texts.to_pylist()
        return list(map(to_jamo, encoded)) if self._hosts.in_jamo else encoded

    @cached_property
    def _hosts(self) -> Hosts:
        words = list(map(self._symbols.encode, self._words)) if self._symbols else self._words
        return Hosts.of(Lexicon(words, self._tables["words"]["count"].to_pylist()))

    @cached_property
    def _classed(self) -> tuple[pa.Table, list[str]]:
        """The rows of `inflections` whose lexeme has a class, and their forms in the letters of learning."""
        rows = self._tables["inflections"].filter(pc.field("inflection_class").is_valid())
        return rows, self._in_letters(rows["form"])

    @cached_property
    def _counts(self) -> dict[str, float]:
        hosts = self._hosts
        return dict(zip(hosts.spellings, (hosts.counts / hosts.counts.min()).tolist(), strict=True))

    @cached_property
    def _seen_relative(self) -> dict[str, str]:
        """For each predicted form, a host of its lexeme."""
        rows, forms = self._classed
        named = list(zip(rows["lexeme"].to_pylist(), forms, strict=True))
        host_of = {name: form for name, form in named if form in self._counts}
        return {form: host_of[name] for name, form in named if form not in self._counts and name in host_of}

    @cached_property
    def _inflector(self) -> Inflector:
        rows, forms = self._classed
        is_host = np.array([form in self._counts for form in forms], bool)
        rows, forms = rows.filter(is_host), [form for form in forms if form in self._counts]
        lexemes = self._tables["lexemes"].filter(pc.field("inflection_class").is_valid())
        lexeme = pc.index_in(rows["lexeme"], lexemes["lexeme"]).to_numpy()
        roots, numbers = self._in_letters(lexemes["root"]), dict[Pattern, int]()

        def number_of_pattern(root: str, form: str, text: str) -> int:
            pattern = pattern_of(root, form)
            return numbers.setdefault(pattern.with_copies(root) if COPY_SIGN in text else pattern, len(numbers))

        own_roots = map(roots.__getitem__, lexeme.tolist())
        pattern = np.array(list(map(number_of_pattern, own_roots, forms, rows["pattern"].to_pylist())))
        classes = lexemes["inflection_class"].to_numpy(), lexemes["word_class"].to_numpy()
        cell, count = rows["cell"].fill_null(NONE).to_numpy(), np.array([self._counts[form] for form in forms])
        known = Filled(roots, *classes, lexeme, cell, pattern, count, list(numbers))
        return Inflector(known, forms, self._counts, Vocabulary.of(Places(self._hosts)), self._scorers[FORMS])
