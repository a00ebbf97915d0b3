"""The morphs of a new word: its clitics come off, and the inventory of the learned words' morphs spells its host."""

from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.spelled import characters_of, spell_out, spelled_from
from paramorph_spark.model.analysis import CLITIC, LINK, PREFIX, ROOT, SUFFIX, Cut
from paramorph_spark.morphs.cutting import only_where_possible
from paramorph_spark.morphs.inventory import ROOT_KIND, SUFFIX_KIND, Inventory, count_morphs, spell_word
from paramorph_spark.morphs.kinds import HYPHEN, LONGEST_LINK
from paramorph_spark.runtime.kernels import compiled
from paramorph_spark.text.letters import to_jamo, to_syllables

_KINDS = (PREFIX, ROOT, SUFFIX)
"""In the inventory's order. It counts a link as a suffix."""
_LEAST_CHANCE = 0.4


class Cutter:
    def __init__(self, hosts: Hosts, morphs: pa.ListArray, kinds: pa.ListArray) -> None:
        """`morphs` and `kinds` have a list for each word of the hosts' lexicon."""
        self._clitics, self._morphs, self._kinds = hosts.clitics, morphs, kinds
        self._rows = dict(zip(hosts.lexicon.words, range(len(morphs)), strict=True))
        is_of_host = pc.not_equal(kinds.flatten(), CLITIC)
        texts = morphs.flatten().filter(is_of_host).to_pylist()
        spelled = spell_out(list(map(to_jamo, texts)) if hosts.in_jamo else texts)
        numbers = pc.index_in(kinds.flatten().filter(is_of_host), pa.array(_KINDS)).fill_null(SUFFIX_KIND).to_numpy()
        # Each morph stands as a word of its own, with a sure cut at each edge and none inside.
        is_edge = (spelled.letters == 0) | (np.roll(spelled.letters, 1) == 0)
        of_letters = np.repeat(numbers.astype(np.int8), np.diff(spelled.starts))
        self._inventory = count_morphs(
            spelled, is_edge.astype(np.float32), of_letters, np.ones(len(is_edge), np.float32)
        )

    def cut(self, word: str) -> Cut:
        hosted = self._clitics.split(word)
        if (row := self._rows.get(hosted.host)) is None:
            morphs, kinds = self._cut_host(hosted.host)
        else:
            morphs, kinds = self._morphs[row].as_py(), self._kinds[row].as_py()
        return Cut(*map(tuple, hosted.around(morphs, kinds)))

    def _cut_host(self, host: str) -> tuple[list[str], list[str]]:
        letters = host if host.isascii() else to_jamo(host)
        starts, numbers = _spelled(self._inventory, *characters_of(letters))
        morphs = [letters[start:end] for start, end in pairwise([*starts.tolist(), len(letters)])]
        kinds = [_KINDS[number] for number in numbers.tolist()]
        for row in range(1, len(morphs) - 1):
            joins_parts = kinds[row] == SUFFIX != kinds[row + 1] and len(morphs[row]) <= LONGEST_LINK
            if joins_parts or (morphs[row] == HYPHEN and kinds.count(ROOT) > (kinds[row] == ROOT)):
                kinds[row] = LINK
        return morphs if letters == host else list(map(to_syllables, morphs)), kinds


@compiled
def _spelled(inventory: Inventory, codes: np.ndarray, characters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The character at which each morph starts, and its kind. The likeliest root is one, whatever else it may be."""
    word = spelled_from(codes, characters, np.full(1, len(codes)))
    starting = spell_word(inventory, word)
    starts = np.flatnonzero(only_where_possible(word, starting.sum(axis=1) > _LEAST_CHANCE))
    kinds = np.array([np.argmax(starting[start]) for start in starts])
    kinds[np.argmax(starting[starts, ROOT_KIND])] = ROOT_KIND
    return word.offsets[starts], kinds
