"""The lexeme of a word whose stem is new, by analogy with the learned lexemes."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.lexemes.pairs import shared_length
from paramorph_spark.segmentation.endings import LEAST_SHARE, LONGEST_ENDING

_LEAST_WORDS = 5


class Roots:
    """A root is the start that all forms of a lexeme share, and a tail is the rest of a form."""

    def __init__(self, words: pa.Table, shortest: int) -> None:
        self._shortest = shortest
        extremes = [("word", "min"), ("word", "max"), ("word", "count")]
        lexemes = words.group_by("lexeme", use_threads=False).aggregate(extremes)
        firsts, lasts = lexemes["word_min"].to_pylist(), lexemes["word_max"].to_pylist()
        roots = [first[: shared_length(first, last)] for first, last in zip(firsts, lasts, strict=True)]
        # Where lexemes share a root, the commonest has it.
        self._lexemes = dict(zip(reversed(roots), reversed(lexemes["lexeme"].to_pylist()), strict=True))

        own = pc.index_in(words["lexeme"], lexemes["lexeme"].combine_chunks()).to_numpy()
        lengths, root_lengths = pc.utf8_length(words["word"]).to_numpy(), np.fromiter(map(len, roots), int)[own]
        voting = (lexemes["word_count"].to_numpy()[own] > 1) & (root_lengths >= shortest)
        self._tail_lengths: dict[str, int] = {}
        for size in range(1, LONGEST_ENDING + 1):
            voters = voting & (lengths > size)
            endings = pc.utf8_slice_codeunits(words["word"].filter(voters), -size).combine_chunks().dictionary_encode()
            numbers, tails = endings.indices.to_numpy(), (lengths - root_lengths)[voters]
            totals = np.bincount(numbers)
            # The longest tail that most of an ending's words reach.
            places = np.cumsum(totals) - totals + np.ceil(LEAST_SHARE * totals).astype(int) - 1
            agreed, enough = tails[np.lexsort((-tails, numbers))][places], totals >= _LEAST_WORDS
            self._tail_lengths.update(
                zip(endings.dictionary.filter(enough).to_pylist(), agreed[enough].tolist(), strict=True)
            )

    def lexeme(self, word: str) -> str:
        """The learned lexeme with the word's likely root, or else that root."""
        endings = (word[-size:] for size in range(min(LONGEST_ENDING, len(word) - 1), 0, -1))
        tail = next((self._tail_lengths[ending] for ending in endings if ending in self._tail_lengths), 0)
        root = word[: len(word) - tail] if len(word) - tail >= self._shortest else word
        return self._lexemes.get(root, root)
