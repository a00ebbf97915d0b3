"""How well `confidence` foretells that a word is a form of the same lemma as its lexeme's name."""

from collections.abc import Mapping

import numpy as np

from paramorph_spark.evaluation.metrics import Labels

BINS = 10


def calibration_error(gold: Labels, lexeme_of: Mapping[str, str], confidence_of: Mapping[str, float]) -> float:
    """The mean gap, from 0 to 1, between confidence and the share of right words, in bins of equal size.

    A word counts if it does not name its lexeme, and the gold judges both it and that name. It is right if the two have
    a lemma in common. Words of equal confidence are binned in the order of the alphabet.
    """
    words = [word for word, name in lexeme_of.items() if word != name and word in gold and name in gold]
    if not words:
        raise ValueError("The gold judges no word together with the name of its lexeme.")
    words.sort(key=lambda word: (confidence_of[word], word))
    is_right = np.array([not set(gold[word]).isdisjoint(gold[lexeme_of[word]]) for word in words])
    excess = np.array([confidence_of[word] for word in words]) - is_right
    return float(np.mean([abs(part.mean()) for part in np.array_split(excess, min(BINS, len(words)))]))
