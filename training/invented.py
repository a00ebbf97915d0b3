"""Invented languages whose every form is known. Real gold is noisy, and never shows how sure a regular pattern is."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable
from typing import NamedTuple

_CONSONANTS, _VOWELS = "bcdfghjklmnprstvwz", "aeiouy"
_ROOT_SHAPES = ("CVC", "CVCV", "CVCVC", "CVCCV", "CVCVCV", "VCVC", "CCVC", "CVCCVC", "CVCVCVC")
_AFFIX_SHAPES = ("V", "V", "C", "CV", "VC", "VC", "VCV", "CVC", "VCC")

Change = Callable[[str], str]


class Form(NamedTuple):
    morphs: tuple[str, ...]
    lemma: str
    count: int
    word_class: int

    @property
    def word(self) -> str:
        return "".join(self.morphs)


class Inventor(random.Random):
    """Each seed gives another language: some word classes that inflect, and a few derivations and compounds."""

    def __init__(self, seed: int, *, changes_roots: bool) -> None:
        super().__init__(seed)
        self._changes_roots = changes_roots
        self._letters = {
            "C": self.sample(_CONSONANTS, self.randint(11, 18)),
            "V": self.sample(_VOWELS, self.randint(3, 6)),
        }

    def forms(self) -> list[Form]:
        """The forms that a text shows. It may be long enough for all, and may have no counts."""
        classes = [self._word_class() for _ in range(self.randint(1, 3))]
        size = min(self.choice([25, 100, 300, 400, 800]), 6_000 * len(classes) // sum(map(len, classes)))
        shapes = self.sample(_ROOT_SHAPES, self.randint(1, 3))
        roots = list(dict.fromkeys(self._spelled(self.choice(shapes)) for _ in range(size)))
        prefix, link = self._spelled("CCV"), self.choice(["", self._spelled("V"), self._spelled("C")])
        stems = [(root,) for root in roots]
        stems += [(prefix, root) for root in self.sample(roots, int(self.uniform(0, 0.1) * len(roots)))]
        stems += [
            (self.choice(roots), link, self.choice(roots)) for _ in range(int(self.uniform(-0.3, 0.6) * len(roots)))
        ]
        least_count, is_counted, forms = self.choice([0, 0, 5, 20]), self.random() < 0.7, {}
        for rank, stem in enumerate(self.sample(stems, len(stems))):
            number = self.choice(range(len(classes)))
            for place, (before, change, after) in enumerate(classes[number], start=1):
                count = 30 * len(stems) / (rank + 5) / place * self.lognormvariate(0, 0.5)
                morphs = tuple(filter(None, (*before, *stem[:-1], change(stem[-1]), *after)))
                if count > least_count:
                    forms["".join(morphs)] = Form(morphs, "".join(stem), 1 + is_counted * int(count), number)
        return list(forms.values())

    def _spelled(self, shape: str) -> str:
        return "".join(self.choice(self._letters[kind]) for kind in shape)

    def _slot(self, most: int) -> list[str]:
        affixes = [self._spelled(self.choice(_AFFIX_SHAPES)) for _ in range(self.randint(2, most))]
        return list(dict.fromkeys(["", *affixes[1:]] if self.random() < 0.6 else affixes))

    def _word_class(self) -> list[tuple[tuple[str, ...], Change, tuple[str, ...]]]:
        """For each cell: the prefixes, what happens to the root, and the suffixes."""
        before = [self._slot(4) for _ in range(self.choice([0, 0, 1, 1, 2]))]
        after = [self._slot(most) for most in (8, 3)[: self.choice([1, 1, 2] if not before else [0, 1, 1])]]
        changes = [str, *(self._change() for _ in range(self.choice([0, 1, 1, 3]) * self._changes_roots))]
        return list(itertools.product(itertools.product(*before), changes, itertools.product(*after)))

    def _change(self) -> Change:
        """An infix, a mutation, reduplication, or other vowels."""
        infix, mutation, vowels = self._spelled("VC"), self._spelled("C"), self._spelled("VVVV")

        def with_vowels(root: str) -> str:
            own = iter(vowels)
            return "".join(next(own) if letter in _VOWELS else letter for letter in root)

        inserted = [lambda root, added=added: root[0] + added + root[1:] for added in (infix, mutation)]
        return self.choice([*inserted, lambda root: root[:2] + root, with_vowels])
