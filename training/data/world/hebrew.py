"""The Open Scriptures Hebrew Bible, whose words point to its lexicon by Strong's numbers."""

from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path
from xml.etree import ElementTree

import regex

from training.data.world.annotation import Sentence, Word, spelled

_CANTILLATION = regex.compile("[\u0591-\u05af\u05bd\u05c0\u05c4\u05c5]")
_PARTS_OF_SPEECH = {
    "N": "NOUN",
    "V": "VERB",
    "A": "ADJ",
    "D": "ADV",
    "P": "PRON",
    "R": "ADP",
    "T": "PART",
    "C": "CCONJ",
}
"""By the first letter of a morph's code."""
_NAME = "Np"
_SUFFIX = "S"


def read(numbers: list[Path], lexicon: list[Path], *books: list[Path]) -> Iterator[Sentence]:
    """Each verse as it is written, without the readings of the margin."""
    headwords = {entry.attrib["id"]: entry.findtext("{*}w", "") for entry in _elements(lexicon, "entry")}
    lemmas = {number.attrib["aug"]: headwords.get(number.text or "", "") for number in _elements(numbers, "w")}
    for verse in _elements(list(chain(*books)), "verse"):
        words = [_word(element, lemmas) for element in verse.findall("{*}w")]
        yield Sentence(" ".join(spelled(word.form) for word in words), words)


def _elements(paths: list[Path], tag: str) -> Iterator[ElementTree.Element]:
    return (element for path in paths for element in ElementTree.parse(path).iterfind(f".//{{*}}{tag}"))


def _word(element: ElementTree.Element, lemmas: Mapping[str, str]) -> Word:
    """A slash sets off each clitic, in the text, in the lemma and in the code, which begins with its language."""
    morphs = _CANTILLATION.sub("", "".join(element.itertext())).split("/")
    codes = element.get("morph", "")[1:]
    host = ["", *(code for code in codes.split("/") if not code.startswith(_SUFFIX))][-1]
    number = element.get("lemma", "").split("/")[-1].replace(" ", "")
    lemma = "" if host.startswith(_NAME) else _CANTILLATION.sub("", lemmas.get(number, ""))
    return Word("".join(morphs), lemma, _PARTS_OF_SPEECH.get(host[:1], "_"), codes, tuple(morphs))
