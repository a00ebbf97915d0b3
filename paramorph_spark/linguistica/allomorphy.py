"""Section 10: a one-letter suffix may really be a stem's last letter, which other suffixes delete or change.

The names `e` and `y` are the paper's, for whatever letter is under test.
"""

from collections import Counter

from paramorph_spark.linguistica.morphology import NULL, Morphology, Signature
from paramorph_spark.model.analysis import Rule
from paramorph_spark.settings import LinguisticaSettings

Signatures = dict[Signature, list[str]]


def allomorphy(morphology: Morphology, settings: LinguisticaSettings) -> None:
    signatures, counts = morphology.signatures(), +morphology.suffix_counts
    restored: set[str] = set()
    for letter in sorted((suffix for suffix in counts if len(suffix) == 1), key=lambda x: (-counts[x], x)):
        own = {signature: stems for signature, stems in signatures.items() if letter in signature}
        # A true suffix also follows stems that are words. Without this test, English -s would pass as deleted.
        if 2 * sum(len(stems) for signature, stems in own.items() if NULL in signature) > counts[letter]:
            continue
        own = {signature: stems for signature, stems in own.items() if NULL not in signature}
        if changed := _changed_to(letter, own, counts, settings):
            shown = {x for signature in own for x in signature if x[:1] == changed and counts[x[1:]] > counts[x]}
        elif _is_deleted(letter, own, signatures, counts, settings):
            shown = set()
        else:
            continue
        # A stem that lacks the letter's own word still shows the change, as `cri+es` does without `cry`.
        stems = [
            stem
            for signature, members in signatures.items()
            if signature in own or (NULL not in signature and signature <= shown)
            for stem in members
            if stem not in restored and not (changed and any(len(x) == 1 and x != letter for x in signature))
        ]
        if settings.deletion_by_analogy and not changed:
            stems += [stem for stem in _ending_alike(stems, signatures) if stem not in restored]
        restored.update(stems)
        _restore(morphology, stems, letter, changed, counts)


def _ending_alike(deleting: list[str], signatures: Signatures) -> list[str]:
    """Stems never seen bare, whose last two letters end more stems that lose the letter than stems that are words."""
    votes, known = Counter(stem[-2:] for stem in deleting), set(deleting)
    votes.subtract(stem[-2:] for signature, stems in signatures.items() if NULL in signature for stem in stems)
    bound = (stem for signature, stems in signatures.items() if NULL not in signature for stem in stems)
    return [stem for stem in bound if stem not in known and votes[stem[-2:]] > 0]


def _is_deleted(
    e: str, own: Signatures, signatures: Signatures, counts: Counter[str], settings: LinguisticaSettings
) -> bool:
    def stems(*suffixes: str) -> int:
        return len(signatures.get(frozenset(suffixes), ()))

    def underlying(suffix: str) -> str | None:
        """[T(suffix)]*, or None for a suffix in none of the three classes."""
        if suffix == e:
            return NULL
        if suffix.startswith(e) and counts[suffix[1:]] > counts[suffix]:
            return suffix[1:]
        if stems(NULL, suffix) > stems(e, suffix) > 0:
            return suffix
        return e + suffix if counts[e + suffix] > counts[suffix] else None

    images = {signature: [underlying(suffix) for suffix in signature] for signature in own if len(signature) > 1}
    simplified = [
        signature
        for signature, image in images.items()
        if frozenset(x if new is None else new for x, new in zip(signature, image, strict=True)) in signatures
    ]
    enough_stems = sum(len(own[signature]) for signature in simplified) >= settings.allomorphy_stems
    return enough_stems and len(simplified) >= settings.allomorphy_signatures


def _changed_to(y: str, own: Signatures, counts: Counter[str], settings: LinguisticaSettings) -> str:
    """The other letter that begins most of the suffixes seen beside `y`, if there is one."""
    initials: Counter[str] = Counter()
    for signature, stems in own.items():
        for suffix in sorted(signature):
            if len(suffix) > 1 and suffix[1:] in counts:
                initials[suffix[0]] += len(stems)
    for letter, support in initials.most_common(1):
        if letter != y and 2 * support > initials.total() and support >= settings.allomorphy_stems:
            return letter
    return ""


def _restore(morphology: Morphology, stems: list[str], letter: str, changed: str, counts: Counter[str]) -> None:
    """Give the stems their last letter back, and record the rules that their words then show."""
    shown: dict[str, list[tuple[str, str]]] = {}
    for stem in stems:
        for suffix in sorted(morphology.suffixes_of.get(stem, ())):
            if stem + suffix in morphology.base_of:
                continue
            morphology.base_of[stem + suffix] = stem + letter
            if suffix == letter or (suffix.startswith(letter) and counts[suffix[1:]] > counts[suffix]):
                morphology.cut(stem + letter, suffix[1:])
                continue
            surface = changed if changed and suffix.startswith(changed) and counts[suffix[1:]] > counts[suffix] else ""
            morphology.cut(stem + surface, suffix[len(surface) :])
            shown.setdefault(surface, []).append((stem, suffix[len(surface) :]))
    for surface, cuts in sorted(shown.items()):
        examples = tuple(f"{stem}{letter}+{suffix} → {stem}{surface}{suffix}" for stem, suffix in cuts[:3])
        suffixes = tuple(sorted({suffix for _, suffix in cuts}))
        morphology.rules.append(
            Rule("change" if surface else "deletion", letter, surface, suffixes, len(cuts), examples)
        )
