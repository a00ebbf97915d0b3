"""Context against chance resemblances: `corner` does not keep the company of `corn`."""

import numpy as np
from scipy.special import expit, logit

from paramorph_spark.lexemes.arrays import best_rows
from paramorph_spark.lexemes.context.meanings import meanings, products, trust
from paramorph_spark.morphs.hosts import Hosts
from paramorph_spark.morphs.pieces import UNIQUE, Pieces

_SHORTEST_START = 3
"""Shorter starts are words by chance, and say nothing of the cut after them."""
_SAY = 10
"""The log odds that a cut gains for each unit of cosine, where both words are common."""
_EVEN = 0.15
"""At this cosine, the company says neither yes nor no."""


def heeding_company(chances: np.ndarray, hosts: Hosts, vectors: np.ndarray, pieces: Pieces) -> np.ndarray:
    """The chances of boundaries, revised at each place where the word's start is a word of another lexeme."""
    places, own, other = _starts_that_are_words(hosts, pieces)
    heads, rows = best_rows(hosts.lexeme, hosts.counts)[hosts.lexeme], np.arange(len(vectors))
    of_lexemes = meanings(vectors, hosts.counts, hosts.lexeme, (rows[heads != rows], heads[heads != rows]))
    trusted = trust(np.bincount(hosts.lexeme, hosts.counts)) * of_lexemes.any(axis=1)
    shift = _SAY * trusted[own] * trusted[other] * (products(of_lexemes, own, of_lexemes, other) - _EVEN)
    revised = chances.copy()
    revised[places] = expit(logit(chances[places]) + shift)
    return revised


def _starts_that_are_words(hosts: Hosts, pieces: Pieces) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The places, each with its word's lexeme and its start's. Forms of a lexeme that share the start get the same."""
    lexeme_of_piece = np.full(len(pieces.occurrences), -1)
    lexeme_of_piece[pieces.rests()[pieces.word_starts[:-1]]] = hosts.lexeme
    lexeme_of_piece[UNIQUE] = -1
    places = np.flatnonzero(pieces.before >= _SHORTEST_START)
    own, other = hosts.lexeme[pieces.word[places]], lexeme_of_piece[pieces.starts()[places - 1]]
    kept = (other >= 0) & (other != own)
    return places[kept], own[kept], other[kept]
