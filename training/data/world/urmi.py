"""A word list of Urmi Neo-Aramaic with an analyser's output, such as `<w><ana lex="u" gr="CONJ"></ana>u</w>`."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import regex

from training.data.lines import read_lines, read_rows
from training.data.world.annotation import Sentence, Word, is_word, spelled

_ANALYSIS = regex.compile(r'<ana lex="([^"]*)" gr="([^"]*)"')
_FORM = regex.compile(r"([^>]*)</w>")
_PARTS_OF_SPEECH = {"N": "NOUN", "V": "VERB", "ADJ": "ADJ", "ADV": "ADV"}


def read(paths: list[Path]) -> Iterator[Sentence]:
    """Nobody chose among the analyses, so a word is judged only if they all have one lemma."""
    for line in read_lines(paths):
        analyses = _ANALYSIS.findall(line)
        if len({lemma for lemma, _ in analyses}) == 1:
            form = "".join(_FORM.findall(line))
            yield Sentence(form, [_word(form, lemma, *tags.split(",")) for lemma, tags in analyses])


def _word(form: str, lemma: str, word_class: str, *features: str) -> Word:
    if "PN" in (word_class, *features):
        return Word(form)
    return Word(form, lemma, _PARTS_OF_SPEECH.get(word_class, "_"), ",".join(features) or "_")


def counts(paths: list[Path]) -> Counter[str]:
    found: Counter[str] = Counter()
    for form, count in read_rows(paths):
        if is_word(word := spelled(form)):
            found[word] += int(count)
    return found
