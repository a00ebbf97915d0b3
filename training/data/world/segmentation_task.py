"""The segmentations of SIGMORPHON 2022, which cite each morph in full: `renversant⇥renverser @@ant`."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from training.data.lines import read_rows
from training.data.world.annotation import Sentence, Word, without_names


def read(*parts: list[Path]) -> Iterator[Sentence]:
    """Each row is a sentence or one word. A word's lemma is its first morph."""
    for text, analysis, *_ in read_rows(chain(*parts)):
        forms, analyses = text.split(), analysis.replace(" @@", "@@").split()
        if len(forms) == len(analyses):
            words = [_word(form, each.split("@@")) for form, each in zip(forms, analyses, strict=True)]
            yield Sentence(text, without_names(words))
        else:
            yield Sentence(text, list(map(Word, forms)))


def _word(form: str, morphs: list[str]) -> Word:
    root, *suffixes = morphs
    return Word(form, root, "_", f"Suffixes={'+'.join(suffixes)}" if suffixes else "_", tuple(morphs))
