"""A language's letters, and the prices that the bounds put on letters and lengths."""

import math
from collections import defaultdict
from collections.abc import Mapping

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

PRICE_UNITS = 1000
"""Prices are whole thousandths of a nat, rounded up, so that their sums do not depend on partitioning."""


class Alphabet:
    """The letters of a lexicon, commonest first. A letter's price is -log of its frequency."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self.letters = "".join(sorted(counts, key=lambda letter: (-counts[letter], letter)))
        total = sum(counts.values())
        self.prices = {letter: math.ceil(PRICE_UNITS * math.log(total / counts[letter])) for letter in self.letters}
        self.features = {letter: -2 * place for place, letter in enumerate(self.letters, start=1)}

    def price(self, text: str) -> int:
        return sum(map(self.prices.__getitem__, text))


def find_alphabets(lexicon: DataFrame) -> dict[str, Alphabet]:
    """(language, word) -> the alphabet of each language."""
    letters = lexicon.select("language", F.explode(F.split("word", "")).alias("letter"))
    counts: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for language, letter, count in letters.groupBy("language", "letter").count().collect():
        counts[language][letter] = count
    return {language: Alphabet(counts[language]) for language in sorted(counts)}
