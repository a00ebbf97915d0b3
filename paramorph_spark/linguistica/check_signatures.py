"""Section 4: move letters from the stems to the suffixes, where that shortens the description.

If the stems of `on.ve` all end in `ti`, a shift of two letters gives the signature `tion.tive`.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from paramorph_spark.linguistica.morphology import Morphology, Signature, by_robustness
from paramorph_spark.settings import LinguisticaSettings


def check_signatures(morphology: Morphology, settings: LinguisticaSettings) -> None:
    """Give each signature, the most robust first, the shift with the shortest description. A tie moves least."""
    signatures = morphology.signatures()
    stem_counts = Counter({signature: len(stems) for signature, stems in signatures.items()})
    for signature, listed in by_robustness(signatures):
        # An earlier shift may have given a stem more suffixes, and so another signature.
        stems = [stem for stem in listed if morphology.suffixes_of.get(stem) == signature]
        if len(stems) < 2:
            continue
        shifts = _suspect_shifts(stems, morphology.min_stem_length, settings)
        if not shifts:
            continue
        bits = {shift: _description_length(morphology, stem_counts, signature, stems, shift) for shift in [0, *shifts]}
        if best := min(bits, key=bits.__getitem__):
            _shift(morphology, stem_counts, signature, stems, best)


def _suspect_shifts(stems: list[str], min_stem_length: int, settings: LinguisticaSettings) -> list[int]:
    """The numbers of last letters in which the stems are so alike that the cut may be too late."""
    longest = min(settings.max_shift, min(map(len, stems)) - min_stem_length)
    entropies = {shift: _entropy([stem[-shift:] for stem in stems]) for shift in range(1, longest + 1)}
    return [shift for shift, entropy in entropies.items() if entropy < settings.max_entropy]


def _entropy(endings: list[str]) -> float:
    return sum(count * math.log2(len(endings) / count) for count in Counter(endings).values()) / len(endings)


def _shifted_signatures(signature: Signature, stems: list[str], shift: int) -> dict[Signature, list[str]]:
    """The signatures that a shift makes, one for each ending that is moved, with their shortened stems."""
    by_ending = defaultdict(list)
    for stem in stems:
        cut = len(stem) - shift
        by_ending[stem[cut:]].append(stem[:cut])
    return {frozenset(ending + suffix for suffix in signature): shorter for ending, shorter in by_ending.items()}


def _shift(
    morphology: Morphology, stem_counts: Counter[Signature], signature: Signature, stems: list[str], shift: int
) -> None:
    for stem in stems:
        shorter, ending = stem[:-shift], stem[-shift:]
        stem_counts[frozenset(ending + suffix for suffix in signature)] += 1
        stem_counts[signature] -= 1
        for suffix in sorted(signature):
            morphology.cut(shorter, ending + suffix)


def _description_length(
    morphology: Morphology, stem_counts: Counter[Signature], signature: Signature, stems: list[str], shift: int
) -> float:
    """The bits that these stems' words answer for after a shift. With a shift of 0, as they stand."""
    bits: list[float] = []
    for suffixes, shorter in _shifted_signatures(signature, stems, shift).items():
        # As the words stand, the morphology's counts include them already.
        newcomers = len(shorter) if shift else 0
        pointer_to_signature = morphology.pointer((stem_counts[suffixes] + newcomers) * len(suffixes))
        bits.append(len(shorter) * pointer_to_signature)
        joins_a_signature = shift and stem_counts[suffixes]
        if not joins_a_signature:
            bits += _suffix_bits(morphology, suffixes, len(shorter), newcomers)
        for stem in shorter:
            other_words = len(morphology.suffixes_of.get(stem, ())) if shift else 0
            bits.append(_stem_bits(morphology, stem, len(suffixes), other_words))
    return math.fsum(bits)


def _suffix_bits(morphology: Morphology, suffixes: Signature, stem_count: int, newcomers: int) -> Iterator[float]:
    """For each suffix, the signature's pointer to it, and these stems' share of its letters."""
    for suffix in suffixes:
        uses = morphology.suffix_counts[suffix] + newcomers
        yield morphology.pointer(uses) + len(suffix) * morphology.letter_bits * stem_count / uses


def _stem_bits(morphology: Morphology, stem: str, words: int, other_words: int) -> float:
    """A new stem costs its letters. One that has other words is spelled already, and the pointer to it gets shorter."""
    if other_words:
        return -math.log2(1 + other_words / words)
    return len(stem) * morphology.letter_bits
