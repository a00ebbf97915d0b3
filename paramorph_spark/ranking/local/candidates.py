"""One language's stem/suffix candidate table as arrays, by stem and by suffix."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import Cuts, code_points, find_cuts, spell_suffixes, stable_order, starts_of
from paramorph_spark.model.prior import cost_of_one
from paramorph_spark.ranking.alphabet import Alphabet, Spellings, length_prices
from paramorph_spark.ranking.inventory import MASKED_SUFFIXES, Inventory
from paramorph_spark.settings.method import MethodSettings


class Candidates(NamedTuple):
    stems: Spellings
    start: np.ndarray
    """Stem s has the pairings from `start[s]` to `start[s + 1]`, in order of their suffixes' ids."""
    suffix: np.ndarray
    """Each pairing's suffix."""
    price: np.ndarray
    """The price of each pairing's word."""
    anchor_start: np.ndarray
    """The stems that take suffix x are `anchored[anchor_start[x] : anchor_start[x + 1]]`. A last list has all stems."""
    anchored: np.ndarray
    mask: np.ndarray
    """Beside `anchored`: which of the commonest suffixes that stem takes, a bit for each."""


def find_candidates(words: Sequence[str], settings: MethodSettings) -> tuple[Inventory, Candidates]:
    """The candidate suffixes of some distinct words, and their pairings with stems.

    A stem with one continuation and a suffix with one stem are in no sub-hypothesis, so they go.
    """
    cuts = find_cuts(words, settings.min_stem_length)
    alphabet = _alphabet(words)
    pairings = _of_branching_stems(cuts, np.flatnonzero(cuts.length >= settings.min_stem_length))

    stem_counts = np.bincount(cuts.suffix[pairings], minlength=len(cuts.suffix_start) - 1)
    suffixes, texts = _in_order_of_id(words, cuts, stem_counts)
    inventory = Inventory(alphabet, texts, pairings=int(stem_counts[suffixes].sum()))
    ids = np.full(len(stem_counts), -1)
    ids[suffixes] = np.arange(len(suffixes))

    pairings = _of_branching_stems(cuts, pairings[ids[cuts.suffix[pairings]] >= 0])
    by_suffix = pairings[stable_order(ids[cuts.suffix[pairings]])]
    by_stem = by_suffix[stable_order(cuts.stem[by_suffix])]
    return inventory, _lay_out(cuts, by_stem, ids[cuts.suffix[by_stem]], inventory, settings.prior)


def _alphabet(words: Sequence[str]) -> Alphabet:
    counts = np.bincount(code_points("".join(words)))
    return Alphabet({chr(point): int(counts[point]) for point in np.flatnonzero(counts)})


def _of_branching_stems(cuts: Cuts, pairings: np.ndarray) -> np.ndarray:
    """Those of the `pairings` whose stem is in another of them too."""
    stems = cuts.stem[pairings]
    return pairings[np.bincount(stems)[stems] > 1]


def _in_order_of_id(words: Sequence[str], cuts: Cuts, stem_counts: np.ndarray) -> tuple[np.ndarray, list[str]]:
    """The suffixes of two stems or more, and their texts: by number of stems descending, then by code point."""
    shared = np.flatnonzero(stem_counts > 1)
    texts = spell_suffixes(words, cuts, shared)
    by_text = np.array(sorted(range(len(texts)), key=texts.__getitem__), np.int64)
    order = by_text[np.argsort(-stem_counts[shared[by_text]], kind="stable")]
    return shared[order], [texts[place] for place in order.tolist()]


def _lay_out(cuts: Cuts, pairings: np.ndarray, suffix: np.ndarray, inventory: Inventory, prior: str) -> Candidates:
    """`pairings` are cuts in order of stem and then of `suffix`, which holds their suffixes' ids."""
    opens_a_stem = np.diff(cuts.stem[pairings].astype(np.int64), prepend=-1) > 0
    stem, first = np.cumsum(opens_a_stem) - 1, np.flatnonzero(opens_a_stem)
    stems = _spell_stems(cuts, pairings[first], inventory.alphabet)

    word_length = np.diff(cuts.word_start)[cuts.word[pairings]]
    length_price = length_prices(int(word_length.max(initial=0)), cost_of_one(prior))[word_length]
    price = stems.price[stem] + inventory.suffixes.price[suffix] + length_price

    masked = suffix < MASKED_SUFFIXES
    mask = np.zeros(len(first), np.int64)
    np.add.at(mask, stem[masked], 1 << suffix[masked])
    anchored = np.append(stem[stable_order(suffix)], np.arange(len(first)))
    anchor_start = starts_of(np.append(np.bincount(suffix, minlength=len(inventory)), len(first)))
    start = np.append(first, len(pairings))
    # Unsigned indexes spare the kernels a check for negative ones.
    start, suffix, anchor_start, anchored = (a.astype(np.uint32) for a in (start, suffix, anchor_start, anchored))
    return Candidates(stems, start, suffix, price, anchor_start, anchored, mask[anchored])


def _spell_stems(cuts: Cuts, examples: np.ndarray, alphabet: Alphabet) -> Spellings:
    """The stems of some cuts. The cuts and the alphabet number the letters alike."""
    lengths = cuts.length[examples].astype(np.int64)
    start = starts_of(lengths)
    shift_into_words = np.repeat(cuts.word_start[cuts.word[examples]] - start[:-1], lengths)
    return alphabet.priced(cuts.letters[np.arange(start[-1]) + shift_into_words], start)
