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
    suffix_start: np.ndarray
    """The cuts of suffix x are those from `suffix_start[x]` to `suffix_start[x + 1]`."""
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
    code_points = np.frombuffer("".join(words).encode("utf-32-le"), np.uint32)
    letters = (np.cumsum(np.bincount(code_points) > 0) - 1)[code_points]
    columns = np.concatenate(word), np.concatenate(length), stem.indices.to_numpy(), suffix.indices.to_numpy()
    return _sorted_by_suffix(*columns, letters, np.append(0, np.cumsum(lengths))), suffix.dictionary


def narrow(cuts: Cuts, stems: np.ndarray, suffix_order: np.ndarray) -> tuple[Cuts, np.ndarray]:
    """Only the cuts of `stems`, laid out so that going through the suffixes in order reads memory in order.

    Also returns that order in the new numbers.
    """
    wanted = np.zeros(cuts.stem.max() + 1, bool)
    wanted[stems] = True
    kept = np.flatnonzero(wanted[cuts.stem])
    order = suffix_order[np.bincount(cuts.suffix[kept], minlength=len(suffix_order))[suffix_order] > 0]
    numbers = np.zeros(len(suffix_order), np.int32)
    numbers[order[order > 0]] = np.arange(1, len(order))
    stem, suffix = (np.cumsum(wanted) - 1)[cuts.stem[kept]], numbers[cuts.suffix[kept]]
    narrowed = _sorted_by_suffix(cuts.word[kept], cuts.length[kept], stem, suffix, cuts.letters, cuts.word_start)
    return narrowed, numbers[order]


def _sorted_by_suffix(
    word: np.ndarray, length: np.ndarray, stem: np.ndarray, suffix: np.ndarray, letters: np.ndarray, starts: np.ndarray
) -> Cuts:
    order = np.argsort(suffix, kind="stable")
    columns = word[order], length[order], stem[order], suffix[order], np.append(0, np.cumsum(np.bincount(suffix)))
    # Unsigned indexes spare the kernels a check for negative ones.
    return Cuts(*(array.astype(np.uint32) for array in (*columns, letters, starts)))
