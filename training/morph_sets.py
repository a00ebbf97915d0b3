"""The lexicons on which the morph stage is fitted and judged."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import wordfreq

from paramorph_spark.evaluation.boundaries import Boundaries, boundaries_of, read_boundaries
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.text.lookup import Lookup
from training.data.world import MORPH_SETS
from training.gold_sets import language_of, listed_counts, spelled_lexicon
from training.invented import Inventor

FEW_WORDS = 6_000
"""The size of the small lexicons, which keep a scorer from counting on plenty of evidence."""
_GOLD_IN_FEW = 1_000
_INVENTED_LANGUAGES = 20
_WEIGHT_OF_FEW, _WEIGHT_OF_INVENTED = 0.5, 0.08
"""In the fitting, where a whole lexicon has 1."""


@dataclass(frozen=True)
class BoundarySet:
    name: str
    language: str
    lexicon: Lexicon
    gold: Mapping[str, list[Boundaries]]
    weight: float = 1

    @classmethod
    def read(cls, data: Path, name: str) -> BoundarySet:
        """`name` is such as `morphs/en`."""
        tag = name.split("/")[1]
        spell = Lookup(tag).spell
        lexicon = spelled_lexicon(listed_counts(data / f"{name}.words.tsv"), spell)
        return cls(name, language_of(tag), lexicon, read_boundaries(f"{data}/{name}.gold.tsv", spell))

    def small(self) -> BoundarySet:
        """The commonest words, and some of the gold's."""
        counts = dict(zip(self.lexicon.words, self.lexicon.counts, strict=True))
        # Words of equal count come in a random order, or a list without counts would lose most of its alphabet.
        shuffled = np.random.default_rng(0).permutation(sorted(counts)).tolist()
        common = sorted(shuffled, key=lambda word: -counts[word])[: FEW_WORDS - _GOLD_IN_FEW]
        judged = [word for word in shuffled if word in self.gold][:_GOLD_IN_FEW]
        return replace(
            self, lexicon=Lexicon.from_counts({word: counts[word] for word in common + judged}), weight=_WEIGHT_OF_FEW
        )


def boundary_sets(data: Path) -> Iterator[BoundarySet]:
    """Those to fit on, whose licences allow commercial use. A large lexicon also gives a small one."""
    for tag in (tag for tag, described in MORPH_SETS.items() if described.marks_every_cut):
        one = BoundarySet.read(data, f"fitting-morphs/{tag}")
        yield one
        if len(one.lexicon) > 2 * FEW_WORDS:
            yield one.small()
    for seed in range(_INVENTED_LANGUAGES):
        forms = Inventor(seed, changes_roots=False).forms()
        lexicon = Lexicon.from_counts({form.word: form.count for form in forms})
        gold = {form.word: [boundaries_of(form.morphs)] for form in forms}
        yield BoundarySet(f"regular/invented-{seed}", f"invented-{seed}", lexicon, gold, weight=_WEIGHT_OF_INVENTED)


def wordfreq_lexicon(language: str, most: int | None = None) -> Lexicon:
    normalize = Lookup(language, case_folded=True).normalize
    counts: Counter[str] = Counter()
    for token, share in wordfreq.get_frequency_dict(language).items():
        if len(counts) == most:
            break
        if word := normalize(token):
            counts[word] += round(1e9 * share)
    return Lexicon.from_counts(counts)
