"""The scripts that words are written in."""

import functools
from collections import Counter
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import regex

from paramorph_spark.inputs.records import bytes_and_offsets

OTHER_SCRIPT = "other"
HAN = "Han,Hiragana,Katakana"
"""Japanese writes one word in all three."""
_SCRIPTS = (
    "Latin Cyrillic Arabic Greek Hebrew Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam "
    "Sinhala Thai Lao Tibetan Myanmar Khmer Georgian Armenian Ethiopic Hangul Thaana Syriac Tifinagh Mongolian "
    f"Cherokee Canadian_Aboriginal Nko Ol_Chiki Meetei_Mayek {HAN}"
)
_WITHOUT_SPACES = (HAN, "Thai", "Lao", "Khmer", "Myanmar", "Tibetan")
_BYTES_OF_A_PHRASE = 30
"""Ten letters of those scripts. Few of their words are longer."""


def scripts_of(words: pa.Array) -> pa.Array:
    """The first script that each word is wholly in, or OTHER_SCRIPT."""
    names = [*_SCRIPTS.split(), OTHER_SCRIPT]
    found = np.full(len(words), len(names) - 1)
    undecided = np.arange(len(words))
    for number, scripts in enumerate(names[:-1]):
        letters = "".join(rf"\p{{{script}}}" for script in [*scripts.split(","), "Common", "Inherited"])
        fits = pc.match_substring_regex(words.take(undecided), f"^[{letters}]+$").to_numpy(zero_copy_only=False)
        found[undecided[fits]], undecided = number, undecided[~fits]
    return pa.array(names).take(found)


def tokens_by_script(words: pa.Array, counts: np.ndarray) -> tuple[Counter[str], int]:
    """The tokens of each script, by their first letter; and those that are whole phrases of a script without spaces."""
    initials = pc.utf8_slice_codeunits(words, 0, 1).dictionary_encode()
    scripts, numbers = list(map(_script_of, initials.dictionary.to_pylist())), initials.indices.to_numpy()
    tokens: Counter[str] = Counter()
    for script, count in zip(scripts, np.bincount(numbers, counts, len(scripts)).tolist(), strict=True):
        tokens[script] += int(count)
    del tokens[OTHER_SCRIPT]
    is_long = np.diff(bytes_and_offsets(words)[1]) >= _BYTES_OF_A_PHRASE
    return tokens, int(counts[is_long & np.isin(scripts, _WITHOUT_SPACES)[numbers]].sum())


@functools.cache
def _script_of(letter: str) -> str:
    found = _script_names().match(letter)
    return _SCRIPTS.split()[found.lastindex - 1] if found else OTHER_SCRIPT


@functools.cache
def _script_names() -> Any:
    groups = ("".join(rf"\p{{{script}}}" for script in scripts.split(",")) for scripts in _SCRIPTS.split())
    return regex.compile("|".join(f"([{letters}])" for letters in groups))
