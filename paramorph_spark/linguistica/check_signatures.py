"""Section 4: move letters from the stems to the suffixes, where that shortens the description."""

import math
from collections import Counter, defaultdict

from paramorph_spark.linguistica.morphology import Morphology, Signature, by_robustness
from paramorph_spark.settings import LinguisticaSettings


def check_signatures(morphology: Morphology, settings: LinguisticaSettings) -> None:
    signatures = morphology.signatures()
    sizes = Counter({signature: len(stems) for signature, stems in signatures.items()})
    for signature, listed in by_robustness(signatures):
        stems = [stem for stem in listed if morphology.suffixes_of.get(stem) == signature]
        if len(stems) < 2:
            continue
        longest = min(settings.max_shift, min(map(len, stems)) - morphology.min_stem_length)
        shifts = [k for k in range(1, longest + 1) if _entropy([stem[-k:] for stem in stems]) < settings.max_entropy]
        best = min([0, *shifts], key=lambda k: _bits(morphology, sizes, signature, stems, k)) if shifts else 0
        for stem in stems if best else ():
            sizes[frozenset(stem[-best:] + suffix for suffix in signature)] += 1
            sizes[signature] -= 1
            for suffix in sorted(signature):
                morphology.cut(stem[:-best], stem[-best:] + suffix)


def _entropy(endings: list[str]) -> float:
    return sum(count * math.log2(len(endings) / count) for count in Counter(endings).values()) / len(endings)


def _bits(morphology: Morphology, sizes: Counter[Signature], signature: Signature, stems: list[str], k: int) -> float:
    """The length that these words answer for when `k` letters are moved."""
    by_ending = defaultdict(list)
    for stem in stems:
        by_ending[stem[len(stem) - k :]].append(stem[: len(stem) - k])
    bits = []
    for ending, shorter in by_ending.items():
        suffixes, added = frozenset(ending + suffix for suffix in signature), len(shorter) if k else 0
        bits.append(len(shorter) * morphology.pointer((sizes[suffixes] + added) * len(suffixes)))
        for suffix in suffixes if not (k and sizes[suffixes]) else ():
            uses = morphology.suffix_counts[suffix] + added
            bits.append(morphology.pointer(uses) + len(suffix) * morphology.letter_bits * len(shorter) / uses)
        for stem in shorter:
            elsewhere = len(morphology.suffixes_of.get(stem, ())) if k else 0
            bits.append(-math.log2(1 + elsewhere / len(suffixes)) if elsewhere else len(stem) * morphology.letter_bits)
    return math.fsum(bits)
