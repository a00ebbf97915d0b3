"""The words that are cut and classed: those of the lexicon without their clitics, and with Hangul spelled in jamo."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from paramorph_spark.lexemes.clitics import Clitics
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.morphs.clitics import Hosted
from paramorph_spark.morphs.hangul import has_syllables, to_jamo


@dataclass(frozen=True)
class Hosts:
    """The first four fields have an entry for each host."""

    spellings: list[str]
    counts: np.ndarray
    lexeme: np.ndarray
    """The host's row in `lexemes`."""
    row: np.ndarray
    """The host's row in the lexicon, or -1 if it was only seen with a clitic."""
    lexemes: list[str]
    """Those that have a host, in the order of their commonest."""
    hosted: dict[int, Hosted]
    """The words that have a clitic, by their row in the lexicon."""
    of_word: np.ndarray
    """For each word of the lexicon, the row of its host."""
    in_jamo: bool
    vectors: np.ndarray | None
    """With context, each host's vector."""

    @classmethod
    def of(cls, lexicon: Lexicon, lexemes: list[str]) -> Hosts:
        words = lexicon.words
        clitics = Clitics(dict(zip(words, lexicon.counts, strict=True)))
        splits = ((row, Hosted.of(word, clitics)) for row, word in enumerate(words) if not word.isalpha())
        hosted = {row: split for row, split in splits if split.host != words[row]}
        rows = [row for row in range(len(words)) if row not in hosted]
        spellings, plain = [words[row] for row in rows], len(rows)
        of_word = np.empty(len(words), np.int64)
        of_word[rows] = np.arange(plain)
        if hosted:
            host_rows = dict(zip(spellings, range(plain), strict=True))
            for row, split in hosted.items():
                of_word[row] = host_rows.setdefault(split.host, len(spellings))
                if of_word[row] == len(spellings):
                    spellings.append(split.host)
                    rows.append(row)
        numbers: dict[str, int] = {}
        lexeme = np.array([numbers.setdefault(lexemes[row], len(numbers)) for row in rows])
        in_jamo = has_syllables("".join(spellings))
        return cls(
            spellings=list(map(to_jamo, spellings)) if in_jamo else spellings,
            counts=np.maximum(np.array(lexicon.counts, np.float64), 1)[rows],
            lexeme=lexeme,
            row=np.where(np.arange(len(rows)) < plain, rows, -1),
            lexemes=list(numbers),
            hosted=hosted,
            of_word=of_word,
            in_jamo=in_jamo,
            vectors=None if lexicon.vectors is None else lexicon.vectors[rows],
        )
