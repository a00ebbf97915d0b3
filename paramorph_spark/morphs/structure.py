"""What the stage finds in a lexicon, as arrays."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa

from paramorph_spark.model.scorer import Network
from paramorph_spark.morphs.boundaries import boundary_chances
from paramorph_spark.morphs.branches import Branches
from paramorph_spark.morphs.classes import Classes, find_classes
from paramorph_spark.morphs.company import heeding_company
from paramorph_spark.morphs.hosts import Hosts
from paramorph_spark.morphs.pieces import Pieces
from paramorph_spark.morphs.roots import RootChoices

NO_ENDING = -1


@dataclass(frozen=True)
class Structure:
    hosts: Hosts
    pieces: Pieces
    branches: Branches
    chances: np.ndarray
    """Of a boundary at each place."""
    choices: RootChoices
    classes: Classes

    @classmethod
    def of(cls, hosts: Hosts, boundary_scorer: Network) -> Structure:
        pieces = Pieces.of(hosts.spellings)
        branches = Branches.of(pieces, hosts.lexeme)
        chances = boundary_chances(pieces, branches, hosts.counts, boundary_scorer)
        if hosts.vectors is not None and hosts.vectors.any():
            chances = heeding_company(chances, hosts, hosts.vectors, pieces)
        choices = RootChoices.of(hosts.spellings, hosts.counts, pieces, branches, chances)
        return cls(hosts, pieces, branches, chances, choices, find_classes(choices, pieces))

    @cached_property
    def roots(self) -> pa.Array:
        """Each lexeme's root."""
        words, lengths = self.choices.word[self.classes.choice], self.choices.length[self.classes.choice]
        spellings = self.hosts.spellings
        return pa.array(
            [spellings[word][:length] for word, length in zip(words.tolist(), lengths.tolist(), strict=True)]
        )

    @cached_property
    def ending_starts(self) -> np.ndarray:
        """For each host, the length of its lexeme's root; or `NO_ENDING` if it does not begin with that root."""
        pieces, node, choice = self.pieces, self.branches.node, self.classes.choice[self.hosts.lexeme]
        length = self.choices.length[choice]
        root_node = node[pieces.word_starts[self.choices.word[choice]] + length - 1]
        own_node = node[np.minimum(pieces.word_starts[:-1] + length, pieces.word_starts[1:]) - 1]
        return np.where(own_node == root_node, length, NO_ENDING)
