"""Every way to cut every word of a lexicon, as integer arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Cuts(NamedTuple):
    """`word`, `length` (of the stem), `stem` and `suffix` have an entry per cut. Cut w leaves word w whole."""

    word: np.ndarray
    length: np.ndarray
    stem: np.ndarray
    suffix: np.ndarray
    """Suffix 0 is the empty one."""
    suffix_start: np.ndarray
    """The cuts of suffix x are those from `suffix_start[x]` to `suffix_start[x + 1]`."""
    letters: np.ndarray
    """The letters of word w are `letters[word_start[w] : word_start[w + 1]]`, numbered in order of code point."""
    word_start: np.ndarray


def find_cuts(words: Sequence[str], min_stem_length: int) -> Cuts:
    """Each word whole, and each of its cuts that leaves a long enough stem."""
    points = code_points("".join(words))
    letters = (np.cumsum(np.bincount(points) > 0, dtype=np.int32) - 1)[points]
    word_lengths = np.fromiter(map(len, words), np.int64, len(words))
    word_start = starts_of(word_lengths)
    word, length = _list_cuts(word_lengths, min_stem_length)

    boundary = word_start[word] + length
    stem = _number_beginnings(letters, word_start[:-1], word_lengths)[boundary - 1]
    # A word's endings are the beginnings of the word read backwards.
    endings = _number_beginnings(letters[::-1], len(letters) - word_start[1:], word_lengths)[::-1]
    suffix = np.zeros(len(word), np.int32)
    suffix[len(words) :] = 1 + endings[boundary[len(words) :]]
    return _sorted_by_suffix(word, length, stem, _number_by_first_use(suffix), letters, word_start)


def spell_suffixes(words: Sequence[str], cuts: Cuts, suffixes: np.ndarray) -> list[str]:
    """The text of each of the numbered `suffixes`."""
    example = cuts.suffix_start[suffixes]
    places = zip(cuts.word[example].tolist(), cuts.length[example].tolist(), strict=True)
    return [words[word][length:] for word, length in places]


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


def code_points(text: str) -> np.ndarray:
    return np.frombuffer(text.encode("utf-32-le"), np.uint32)


def starts_of(sizes: np.ndarray) -> np.ndarray:
    """Where each of a row of pieces starts, and where the last ends: sizes 2, 3 give 0, 2, 5."""
    return np.append(0, np.cumsum(sizes, dtype=np.int64))


def stable_order(keys: np.ndarray) -> np.ndarray:
    """A stable `argsort` of keys under 2**31. Sorting each key with its place in one integer is far quicker."""
    return np.sort(keys.astype(np.int64) << 32 | np.arange(len(keys))) & 0xFFFFFFFF


def _list_cuts(word_lengths: np.ndarray, min_stem_length: int) -> tuple[np.ndarray, np.ndarray]:
    """The word and stem length of each cut: whole words first, then the others from the shortest stem up."""
    longer = np.arange(len(word_lengths), dtype=np.int32)
    words, lengths = [longer], [word_lengths.astype(np.int32)]
    for length in range(min_stem_length, word_lengths.max()):
        longer = longer[word_lengths[longer] > length]
        words.append(longer)
        lengths.append(np.full(len(longer), length, np.int32))
    return np.concatenate(words), np.concatenate(lengths)


def _number_beginnings(letters: np.ndarray, starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """For each letter, a number for its word's beginning up to there: `ab`, `ac` give 0 1, 0 2."""
    numbers = np.empty(len(letters), np.int32)
    alphabet_size, used = int(letters.max()) + 1, 0
    so_far = np.zeros(len(starts), np.int64)
    for place in range(lengths.max()):
        longer = lengths > place
        starts, lengths = starts[longer], lengths[longer]
        distinct, so_far = np.unique(so_far[longer] * alphabet_size + letters[starts + place], return_inverse=True)
        numbers[starts + place] = used + so_far
        used += len(distinct)
    return numbers


def _number_by_first_use(values: np.ndarray) -> np.ndarray:
    """7, 3, 7 gives 0, 1, 0. The climb breaks ties between suffixes by these numbers."""
    places = np.arange(len(values), dtype=np.int32)
    first_place = np.full(values.max() + 1, len(values), np.int32)
    np.minimum.at(first_place, values, places)
    first = first_place[values]
    return (np.cumsum(first == places, dtype=np.int32) - 1)[first]


def _sorted_by_suffix(
    word: np.ndarray, length: np.ndarray, stem: np.ndarray, suffix: np.ndarray, letters: np.ndarray, starts: np.ndarray
) -> Cuts:
    order = stable_order(suffix)
    columns = word[order], length[order], stem[order], suffix[order], starts_of(np.bincount(suffix))
    # Unsigned indexes spare the kernels a check for negative ones.
    return Cuts(*(array.astype(np.uint32) for array in (*columns, letters, starts)))
