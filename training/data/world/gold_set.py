"""What describes a set of gold data: its language, its terms, its sources and how they are converted."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from training.data.sources import Files, Repository
from training.data.world import annotation, morphs, treebanks
from training.data.world.annotation import Reader, Respelling


class Layout(NamedTuple):
    endings: tuple[str, ...]
    """What follows the set's tag in the name of each of its files."""
    write: Callable[..., tuple[bytes, ...]]
    """Takes a reader, a respelling and the inputs."""
    uses_wordfreq: bool = False


TEXT = Layout((".tsv", ".cells.tsv.gz", ".txt.gz"), annotation.from_text)
LIST = Layout((".tsv", ".cells.tsv.gz"), annotation.from_list)
MORPHS = Layout((".gold.tsv", ".words.tsv"), morphs.with_own_words)


def on_word_list(count: Callable[[list[Path]], Counter[str]]) -> Layout:
    """The first input is a word list, which `count` reads. It gives the lexicon, of which the gold judges a part."""
    return Layout((*LIST.endings, ".words.tsv.gz"), partial(annotation.on_word_list, count))


def morphs_among_wordfreq(language: str) -> Layout:
    return Layout(MORPHS.endings, partial(morphs.with_wordfreq, language), uses_wordfreq=True)


@dataclass(frozen=True)
class GoldSet:
    tag: str
    name: str
    family: str
    licence: str
    credit: str
    inputs: list[Files]
    read: Reader = treebanks.read
    layout: Layout = TEXT
    respelling: Respelling = field(default_factory=dict)
    same_as: str = ""
    """A language that it must be left out with, because the two share texts or most words."""
    marks_every_cut: bool = True
    """For gold morphs. Where it is false, a place that the gold does not cut may still be a boundary."""

    @property
    def language(self) -> str:
        """Sets with one `language` are left out of the fitting together, in whichever folder they are."""
        return self.same_as or self.tag.partition("-")[0]

    @property
    def repositories(self) -> list[Repository]:
        return list(dict.fromkeys(files.source for files in self.inputs if isinstance(files.source, Repository)))

    def convert(self, *inputs: list[Path]) -> tuple[bytes, ...]:
        return self.layout.write(self.read, self.respelling, *inputs)
