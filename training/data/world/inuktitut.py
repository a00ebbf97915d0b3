"""The commonest words of the Nunavut Hansard, with lines such as `akinga akinga {aki:aki/1n}{nga:nga/tn-nom-s-4s}`."""

from collections.abc import Iterator
from pathlib import Path

import regex

from training.data.world.annotation import Sentence, Word

_MORPH = regex.compile(r"\{([^:}]*):([^}]*)\}")
"""Its spelling in the word, and its entry in the dictionary."""


def read(paths: list[Path]) -> Iterator[Sentence]:
    """A sign before a line marks a name, a misspelling or a doubt."""
    for line in (line for path in paths for line in path.read_text(encoding="latin-1").splitlines()):
        if line[:1].islower() and (morphs := _MORPH.findall(line)):
            form, (spellings, (root, *suffixes)) = line.split()[0], zip(*morphs, strict=True)
            yield Sentence(form, [Word(form, root.split("/")[0], "_", ";".join(suffixes) or "_", spellings)])
