"""UniMorph's tables, and the word lists of Unilex that they judge."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from training.data.lines import read_lines, read_rows
from training.data.world.annotation import Sentence, Word, is_word, spelled

_UNILEX_TOKENS = 1e9
"""Unilex gives frequencies in a text of this many tokens."""
_CORPUS_SIZE = "# Corpus-Size:"
_PARTS_OF_SPEECH = {"N": "NOUN", "V": "VERB", "ADJ": "ADJ", "ADV": "ADV", "PRO": "PRON", "NUM": "NUM"}


def read(*tables: list[Path]) -> Iterator[Sentence]:
    """Each row of `lemma⇥form⇥features` as a sentence of one word. Names are left out."""
    for lemma, form, features, *_ in read_rows(chain(*tables)):
        tags = features.strip().replace(".", ";").split(";")
        if "PROPN" not in tags:
            part_of_speech = next((_PARTS_OF_SPEECH[tag] for tag in tags if tag in _PARTS_OF_SPEECH), "_")
            yield Sentence(form, [Word(form.strip(), lemma.strip(), part_of_speech, features.strip())])


def unilex_counts(unilex: list[Path]) -> Counter[str]:
    """The counts in the corpus from which the list's frequencies were taken."""
    (corpus_size,) = (int(line.split(":")[1]) for line in read_lines(unilex) if line.startswith(_CORPUS_SIZE))
    counts: Counter[str] = Counter()
    for form, *frequency in read_rows(unilex):
        if frequency and frequency[0].isdigit() and is_word(word := spelled(form)):
            counts[word] += max(1, round(int(frequency[0]) * corpus_size / _UNILEX_TOKENS))
    return counts
