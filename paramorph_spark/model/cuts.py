"""Every way to cut every word of a lexicon, as integer arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc


class Cuts(NamedTuple):
    """`word`, `length` (of the stem), `stem` and `suffix` have an entry per cut. Cut w leaves word w whole."""

    word: np.ndarray
    length: np.ndarray
    stem: np.ndarray
    suffix: np.ndarray
    by_suffix: np.ndarray
    """The cuts of suffix x are `by_suffix[suffix_start[x] : suffix_start[x + 1]]`."""
    suffix_start: np.ndarray
    letters: np.ndarray
    """The letters of word w are `letters[word_start[w] : word_start[w + 1]]`."""
    word_start: np.ndarray


def find_cuts(words: Sequence[str], min_stem_length: int) -> tuple[Cuts, pa.Array]:
    """The cuts, and the spelling of each suffix. Suffix 0 is the empty one."""
    text = pa.array(words, pa.large_string())
    lengths = pc.utf8_length(text).to_numpy()
    word, length, stems, suffixes = [np.arange(len(words))], [lengths], [text], [pc.utf8_slice_codeunits(text, 0, 0)]
    for cut in range(min_stem_length, lengths.max()):
        longer = np.flatnonzero(lengths > cut)
        taken = text.take(longer)
        word.append(longer)
        length.append(np.full(len(longer), cut))
        stems.append(pc.utf8_slice_codeunits(taken, 0, cut))
        suffixes.append(pc.utf8_slice_codeunits(taken, cut))
    stem, suffix = (pa.concat_arrays(parts).dictionary_encode() for parts in (stems, suffixes))
    suffix_ids = suffix.indices.to_numpy()
    code_points = np.frombuffer("".join(words).encode("utf-32-le"), np.uint32)
    arrays = (
        np.concatenate(word),
        np.concatenate(length),
        stem.indices.to_numpy(),
        suffix_ids,
        np.argsort(suffix_ids, kind="stable"),
        np.append(0, np.cumsum(np.bincount(suffix_ids))),
        (np.cumsum(np.bincount(code_points) > 0) - 1)[code_points],
        np.append(0, np.cumsum(lengths)),
    )
    return Cuts(*(array.astype(np.int32) for array in arrays)), suffix.dictionary
