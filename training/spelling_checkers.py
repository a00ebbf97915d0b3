"""Hunspell, which says whether a predicted form is a word."""

import ctypes
import ctypes.util
from collections.abc import Iterable
from pathlib import Path

from training.data.dictionaries import DICTIONARIES


def accepted_words(data: Path, language: str, words: Iterable[str]) -> set[str]:
    """Those that the language's dictionary accepts in lower case or with a capital.

    The dictionary is the data folder's, or where that has none, the system's.
    """
    package, copy = DICTIONARIES[language], data / f"spelling/{language}.dic"
    dictionary = copy if copy.exists() else package.file
    library = ctypes.util.find_library("hunspell-1.7") or ctypes.util.find_library("hunspell")
    if library is None or not dictionary.exists():
        raise FileNotFoundError(
            f"Hunspell or its dictionary is missing; run `apt-get install hunspell {package.name}`."
        )

    hunspell = ctypes.CDLL(library)
    hunspell.Hunspell_create.restype, hunspell.Hunspell_get_dic_encoding.restype = ctypes.c_void_p, ctypes.c_char_p
    checker = ctypes.c_void_p(hunspell.Hunspell_create(bytes(dictionary.with_suffix(".aff")), bytes(dictionary)))
    try:
        encoding = hunspell.Hunspell_get_dic_encoding(checker).decode()
        return {
            word
            for word in set(words)
            # A letter that the dictionary cannot spell becomes a question mark, which is in no word.
            if any(
                hunspell.Hunspell_spell(checker, way.encode(encoding, "replace")) for way in (word, word.capitalize())
            )
        }
    finally:
        hunspell.Hunspell_destroy(checker)
