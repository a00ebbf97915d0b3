"""Stems, suffixes and signatures, and their description length (sections 2.3 and 2.4).

As in the paper's footnote 7, each word counts once.
"""

import bisect
import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from paramorph_spark.model.analysis import Rule
from paramorph_spark.model.paradigm import Paradigm

Signature = frozenset[str]
NULL = ""


class Morphology:
    def __init__(self, words: list[str], min_stem_length: int) -> None:
        self.words = sorted(words)
        self.min_stem_length = min_stem_length
        self.letter_bits = math.log2(len(set("".join(words))) + 1)
        """The paper's log 27, for any alphabet."""
        self.stem_of: dict[str, str] = {}
        """The analysed words."""
        self.suffixes_of: dict[str, set[str]] = {}
        self.suffix_counts: Counter[str] = Counter()
        self.base_of: dict[str, str] = {}
        """The words whose base is not their stem."""
        self.rules: list[Rule] = []

    def cut(self, stem: str, suffix: str) -> None:
        """Analyse the word `stem + suffix`, in place of any earlier analysis."""
        word = stem + suffix
        if (old := self.stem_of.get(word)) is not None:
            self.suffixes_of[old].remove(word[len(old) :])
            self.suffix_counts[word[len(old) :]] -= 1
            if not self.suffixes_of[old]:
                del self.suffixes_of[old]
        self.stem_of[word] = stem
        self.suffixes_of.setdefault(stem, set()).add(suffix)
        self.suffix_counts[suffix] += 1

    def unanalysed(self) -> list[str]:
        return [word for word in self.words if word not in self.stem_of]

    def known_suffixes(self) -> set[str]:
        return {NULL, *+self.suffix_counts}

    def signatures(self) -> dict[Signature, list[str]]:
        stems = defaultdict(list)
        for stem, suffixes in self.suffixes_of.items():
            stems[frozenset(suffixes)].append(stem)
        return dict(stems)

    def pointer(self, count: float) -> float:
        """The bits of a pointer to something that `count` words use."""
        return math.log2(len(self.words) / count)

    def description_length(self) -> dict[str, float]:
        """In bits. An unanalysed word is a stem of the signature NULL."""
        whole = self.unanalysed()
        signatures = self.signatures()
        signatures.setdefault(frozenset([NULL]), []).extend(whole)
        suffixes = self.suffix_counts + Counter({NULL: len(whole)})
        morphology, corpus = self.letter_bits * sum(map(len, suffixes)), 0.0
        for signature, stems in signatures.items():
            if words := len(signature) * len(stems):
                morphology += self.letter_bits * sum(map(len, stems))
                morphology += len(stems) * (self.pointer(len(signature)) + self.pointer(words))
                morphology += math.fsum(self.pointer(suffixes[suffix]) for suffix in signature)
                # Equation 3: the signature, then the stem and the suffix within it.
                corpus += words * (self.pointer(words) + math.log2(len(stems)) + math.log2(len(signature)))
        return {"morphology": round(morphology, 2), "corpus": round(corpus, 2)}


def robustness(signature: Signature, stems: list[str]) -> int:
    return Paradigm(tuple(signature), tuple(stems)).robustness


def by_robustness(signatures: dict[Signature, list[str]]) -> list[tuple[Signature, list[str]]]:
    return sorted(signatures.items(), key=lambda item: (-robustness(*item), sorted(item[0])))


def known_cuts(word: str, suffixes: set[str], shortest: int) -> Iterator[tuple[str, str]]:
    """The word's cuts that leave one of `suffixes`, the longest stem first."""
    return ((word[:cut], word[cut:]) for cut in range(len(word), shortest - 1, -1) if word[cut:] in suffixes)


def starting_with(stem: str, words: list[str]) -> list[str]:
    """Of sorted `words`."""
    return words[bisect.bisect_left(words, stem) : bisect.bisect_left(words, stem + "\U0010ffff")]
