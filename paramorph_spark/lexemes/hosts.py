"""What every later step works on: the lexicon's words without their clitics."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paramorph_spark.lexemes.clitics import Clitics, Hosted
from paramorph_spark.lexemes.spelled import Spelled, spell_out
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.vectors import TOPIC_DIMENSIONS
from paramorph_spark.text.letters import has_syllables, to_jamo, to_syllables

_LEAST_SPREAD = 0.3
"""Of the log counts. In a dictionary where a few words stand twice, they say nothing of how common a word is."""


@dataclass(frozen=True)
class Hosts:
    """The distinct hosts, in the order of their commonest words; in a list without counts, of the alphabet."""

    lexicon: Lexicon
    clitics: Clitics
    hosted: dict[int, Hosted]
    """The words that are more than their host, by their row in the lexicon."""
    of_word: np.ndarray
    """For each word of the lexicon, the number of its host."""
    spellings: list[str]
    """With Hangul in jamo."""
    counts: np.ndarray
    """In a list without counts, each is 1."""
    in_jamo: bool

    @classmethod
    def of(cls, lexicon: Lexicon) -> Hosts:
        """The lexicon must have a word."""
        words, counts = lexicon.words, np.maximum(np.array(lexicon.counts, np.float64), 1)
        counted = bool(np.log(counts).std() >= _LEAST_SPREAD)
        clitics = Clitics(dict(zip(words, lexicon.counts, strict=True)), counted=counted)
        splits = ((row, clitics.split(word)) for row, word in enumerate(words) if not word.isalpha())
        hosted = {row: split for row, split in splits if split.host != words[row]}
        hosts = [hosted[row].host if row in hosted else word for row, word in enumerate(words)]
        distinct = list(dict.fromkeys(hosts)) if counted else sorted(set(hosts))
        numbers = {host: number for number, host in enumerate(distinct)}
        of_word = np.array([numbers[host] for host in hosts], np.int32)
        in_jamo = has_syllables("".join(distinct))
        spellings = list(map(to_jamo, distinct)) if in_jamo else distinct
        host_counts = np.bincount(of_word, counts) if counted else np.ones(len(distinct))
        return cls(lexicon, clitics, hosted, of_word, spellings, host_counts, in_jamo)

    def __len__(self) -> int:
        return len(self.spellings)

    def written(self, text: str) -> str:
        """A host, or a part of one, as the lexicon writes it."""
        return to_syllables(text) if self.in_jamo else text

    @cached_property
    def spelled(self) -> Spelled:
        return spell_out(self.spellings)

    @cached_property
    def commonest_word(self) -> np.ndarray:
        """For each host, the row of its commonest word."""
        return np.unique(self.of_word, return_index=True)[1]

    @property
    def counted(self) -> bool:
        return bool(self.counts.min() < self.counts.max())

    def standardized(self, counts: np.ndarray) -> np.ndarray:
        """Log counts, in the hosts' standard deviations from their mean; zero in a list without counts."""
        own = np.log(self.counts)
        return ((np.log(counts) - own.mean()) / (own.std() + 0.1) * self.counted).astype(np.float32)

    @cached_property
    def has_context(self) -> bool:
        return self.counted and self.lexicon.vectors is not None and bool(self.has_vector.any())

    @cached_property
    def vectors(self) -> np.ndarray:
        """With context, the vector of each host's commonest word."""
        assert self.lexicon.vectors is not None
        return self.lexicon.vectors[self.commonest_word]

    @cached_property
    def has_vector(self) -> np.ndarray:
        return np.asarray(self.vectors.any(axis=1))

    @cached_property
    def topics(self) -> np.ndarray:
        return self.vectors[:, :TOPIC_DIMENSIONS].copy()

    @cached_property
    def frames(self) -> np.ndarray:
        return self.vectors[:, TOPIC_DIMENSIONS:].copy()
