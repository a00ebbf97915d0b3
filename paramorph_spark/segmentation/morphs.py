"""The morphs of any word, with their kinds."""

from collections.abc import Mapping
from functools import cached_property

import pyarrow as pa

from paramorph_spark.lexemes.clitics import Clitics
from paramorph_spark.model.analysis import CLITIC, ROOT, SUFFIX
from paramorph_spark.morphs.clitics import Hosted
from paramorph_spark.segmentation.inventory import Cut, MorphInventory


class Morphs:
    """For a dataset whose morphs were learned, and so have kinds."""

    def __init__(self, words: pa.Table, row_of_word: Mapping[str, int]) -> None:
        self._words, self._row_of_word = words, row_of_word
        self._morphs, self._kinds = words["morphs"].combine_chunks(), words["morph_kinds"].combine_chunks()

    def cut(self, word: str, lexeme: str) -> Cut:
        """A new word is cut like its host, or else like its lexeme as far as the two agree."""
        if learned := self._learned(word):
            return learned
        if word.isalpha():
            return self._cut_new(word, lexeme)
        hosted = Hosted.of(word, self._clitics)
        of_host = self._learned(hosted.host) or self._cut_new(hosted.host, lexeme)
        morphs, kinds = hosted.around(list(of_host.morphs), list(of_host.kinds))
        return Cut(tuple(morphs), tuple(kinds))

    def _learned(self, word: str) -> Cut | None:
        if (row := self._row_of_word.get(word)) is None:
            return None
        return Cut(tuple(self._morphs[row].as_py()), tuple(self._kinds[row].as_py()))

    def _cut_new(self, word: str, lexeme: str) -> Cut:
        relative = self._learned(lexeme)
        if not relative or not (kept := _shared_morphs(word, relative)):
            return self._inventory.cut_word(word)
        ending = self._inventory.cut_ending(word[sum(map(len, relative.morphs[:kept])) :])
        return Cut(relative.morphs[:kept] + ending.morphs, relative.kinds[:kept] + ending.kinds)

    @cached_property
    def _inventory(self) -> MorphInventory:
        return MorphInventory(self._morphs, self._kinds)

    @cached_property
    def _clitics(self) -> Clitics:
        return Clitics(dict(zip(*self._words.select(["word", "count"]).to_pydict().values(), strict=True)))


def _shared_morphs(word: str, relative: Cut) -> int:
    """How many of a relative's morphs begin the word; 0 unless all its roots are among them.

    The relative's last suffix never counts: `książk+a` begins `książkami`, whose ending is `ami`.
    """
    most = len(relative.morphs) - (relative.kinds[-1] in (SUFFIX, CLITIC))
    kept = next(count for count in range(most, -1, -1) if word.startswith("".join(relative.morphs[:count])))
    return 0 if ROOT in relative.kinds[kept:] else kept
