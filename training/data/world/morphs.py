"""Gold morph boundaries for fitting, each with a lexicon that holds the gold's words."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from training.data import boundaries, wordlists
from training.data.lines import join_counted
from training.data.world.alignment import surface_morphs
from training.data.world.annotation import Reader, Respelling, Word, is_word, respelled


def with_own_words(read: Reader, respelling: Respelling, *inputs: list[Path]) -> tuple[bytes, bytes]:
    """The gold, and the counts of all the source's words."""
    words = _words(read, respelling, inputs)
    return boundaries.gold_file(_gold(words)), join_counted(Counter((word.form,) for word in words))


def with_wordfreq(language: str, read: Reader, respelling: Respelling, *inputs: list[Path]) -> tuple[bytes, bytes]:
    """The gold of a sample from a dictionary, and a lexicon of its words among the language's commonest."""
    gold = _gold(_words(read, respelling, inputs))
    return boundaries.gold_file(gold), wordlists.lexicon_with(gold, language)


def _words(read: Reader, respelling: Respelling, inputs: Iterable[list[Path]]) -> list[Word]:
    return [word for sentence in respelled(read(*inputs), respelling) for word in sentence.words if is_word(word.form)]


def _gold(words: Iterable[Word]) -> dict[str, list[str]]:
    """Each word's analyses that can be found in its spelling, the commonest first."""
    gold: dict[str, list[str]] = {}
    for (form, morphs), _ in Counter((word.form, word.morphs) for word in words).most_common():
        pieces = surface_morphs(form, morphs) if morphs and all(morphs) else None
        if pieces and " ".join(pieces) not in gold.setdefault(form, []):
            gold[form].append(" ".join(pieces))
    return boundaries.sample(gold)
