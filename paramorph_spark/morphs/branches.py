"""The forms of each lexeme as a tree of letters."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from paramorph_spark.morphs.pieces import UNIQUE, Pieces
from paramorph_spark.runtime.kernels import compiled


@dataclass(frozen=True)
class Branches:
    """A *node* is a start that some forms of one lexeme have: `walk` and `walks` share four nodes."""

    lexeme: np.ndarray
    """For each word, the number of its lexeme. Lexemes are numbered from 0, without gaps."""
    node: np.ndarray
    """For each place, the node of its word's start, up to and with its letter. Nodes are numbered from 1."""
    forms: np.ndarray
    """For each node, how many forms begin with it."""

    @classmethod
    def of(cls, pieces: Pieces, lexeme: np.ndarray) -> Branches:
        node = _number_nodes(pieces.word_starts, pieces.starts(), lexeme, np.argsort(lexeme, kind="stable"))
        return cls(lexeme, node, np.bincount(node))


@compiled
def _number_nodes(word_starts: np.ndarray, starts: np.ndarray, lexeme: np.ndarray, by_lexeme: np.ndarray) -> np.ndarray:
    node = np.empty(len(starts), np.int32)
    last_lexeme, last_node = np.full(starts.max() + 1, -1), np.zeros(starts.max() + 1, np.int32)
    nodes = 0
    for word in by_lexeme:
        for place in range(word_starts[word], word_starts[word + 1]):
            start = starts[place]
            if start == UNIQUE or last_lexeme[start] != lexeme[word]:
                nodes += 1
                last_lexeme[start], last_node[start] = lexeme[word], nodes
            node[place] = last_node[start]
    return node
