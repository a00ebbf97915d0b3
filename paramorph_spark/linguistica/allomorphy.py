"""Section 10: a one-letter suffix may really be a stem's last letter, which other suffixes delete or change.

The paper's examples are the `e` that `lov+ing` deletes, and the `y` that `cri+es` changes to `i`.
"""

from collections import Counter

from paramorph_spark.linguistica.morphology import NULL, Morphology, Signature
from paramorph_spark.model.analysis import Rule
from paramorph_spark.settings import LinguisticaSettings

Signatures = dict[Signature, list[str]]


def allomorphy(morphology: Morphology, settings: LinguisticaSettings) -> None:
    """Test each one-letter suffix, the commonest first, and give it back to the stems that it belongs to."""
    signatures, counts = morphology.signatures(), +morphology.suffix_counts
    letters = sorted((suffix for suffix in counts if len(suffix) == 1), key=lambda letter: (-counts[letter], letter))
    restored: set[str] = set()
    for letter in letters:
        with_letter = {signature: stems for signature, stems in signatures.items() if letter in signature}
        if _mostly_follows_words(with_letter, counts[letter]):
            continue
        bound = {signature: stems for signature, stems in with_letter.items() if NULL not in signature}
        if changed := _changed_to(letter, bound, counts, settings):
            stems = _changing_stems(letter, changed, bound, signatures, counts)
        elif _is_deleted(letter, bound, signatures, counts, settings):
            stems = [stem for members in bound.values() for stem in members if stem not in restored]
            if settings.deletion_by_analogy:
                stems += _ending_alike(stems, signatures)
        else:
            continue
        stems = [stem for stem in stems if stem not in restored]
        restored.update(stems)
        _restore(morphology, stems, letter, changed, counts)


def _mostly_follows_words(with_letter: Signatures, stem_count: int) -> bool:
    """A true suffix also follows stems that are words. Without this test, English -s would pass as deleted."""
    words = sum(len(stems) for signature, stems in with_letter.items() if NULL in signature)
    return 2 * words > stem_count


def _hides_a_suffix(suffix: str, letter: str, counts: Counter[str]) -> bool:
    """Whether the suffix is the letter and then a commoner suffix, as `ies` is `i` and `es`."""
    return suffix.startswith(letter) and counts[suffix[1:]] > counts[suffix]


def _changing_stems(
    letter: str, changed: str, bound: Signatures, signatures: Signatures, counts: Counter[str]
) -> list[str]:
    """The stems whose last letter changes. One that lacks the letter's own word counts too: `cri+es` without `cry`."""
    showing = {suffix for signature in bound for suffix in signature if _hides_a_suffix(suffix, changed, counts)}
    stems = []
    for signature, members in signatures.items():
        shows_change = signature in bound or (NULL not in signature and signature <= showing)
        has_other_letter = any(len(suffix) == 1 and suffix != letter for suffix in signature)
        if shows_change and not has_other_letter:
            stems += members
    return stems


def _ending_alike(deleting: list[str], signatures: Signatures) -> list[str]:
    """Stems never seen bare, whose last two letters end more stems that lose the letter than stems that are words."""
    votes, known = Counter(stem[-2:] for stem in deleting), set(deleting)
    votes.subtract(stem[-2:] for signature, stems in signatures.items() if NULL in signature for stem in stems)
    bound = (stem for signature, stems in signatures.items() if NULL not in signature for stem in stems)
    return [stem for stem in bound if stem not in known and votes[stem[-2:]] > 0]


def _is_deleted(
    letter: str, bound: Signatures, signatures: Signatures, counts: Counter[str], settings: LinguisticaSettings
) -> bool:
    """Whether enough of the letter's signatures become known ones, once the letter is taken for the stem's."""

    def stem_count(*suffixes: str) -> int:
        return len(signatures.get(frozenset(suffixes), ()))

    def underlying(suffix: str) -> str:
        """The paper's [T(suffix)]*. A suffix in none of its three classes stays as it is."""
        if suffix == letter:
            return NULL
        if _hides_a_suffix(suffix, letter, counts):
            return suffix[1:]
        if stem_count(NULL, suffix) > stem_count(letter, suffix) > 0:
            return suffix
        return letter + suffix if counts[letter + suffix] > counts[suffix] else suffix

    simplified = [own for own in bound if len(own) > 1 and frozenset(map(underlying, own)) in signatures]
    enough_stems = sum(len(bound[signature]) for signature in simplified) >= settings.allomorphy_stems
    return enough_stems and len(simplified) >= settings.allomorphy_signatures


def _changed_to(letter: str, bound: Signatures, counts: Counter[str], settings: LinguisticaSettings) -> str:
    """The other letter that begins most of the suffixes seen beside this one, if there is one."""
    initials: Counter[str] = Counter()
    for signature, stems in bound.items():
        for suffix in sorted(signature):
            if len(suffix) > 1 and suffix[1:] in counts:
                initials[suffix[0]] += len(stems)
    for initial, support in initials.most_common(1):
        if initial != letter and 2 * support > initials.total() and support >= settings.allomorphy_stems:
            return initial
    return ""


def _restore(morphology: Morphology, stems: list[str], letter: str, changed: str, counts: Counter[str]) -> None:
    """Give the stems their last letter back, and record the rules that their words then show."""
    cuts_with: dict[str, list[tuple[str, str]]] = {}
    for stem in stems:
        for suffix in sorted(morphology.suffixes_of.get(stem, ())):
            if stem + suffix in morphology.base_of:
                continue
            morphology.base_of[stem + suffix] = stem + letter
            if suffix == letter or _hides_a_suffix(suffix, letter, counts):
                morphology.cut(stem + letter, suffix[1:])
                continue
            surface = changed if changed and _hides_a_suffix(suffix, changed, counts) else ""
            morphology.cut(stem + surface, suffix[len(surface) :])
            cuts_with.setdefault(surface, []).append((stem, suffix[len(surface) :]))
    for surface, cuts in sorted(cuts_with.items()):
        examples = tuple(f"{stem}{letter}+{suffix} → {stem}{surface}{suffix}" for stem, suffix in cuts[:3])
        suffixes = tuple(sorted({suffix for _, suffix in cuts}))
        morphology.rules.append(
            Rule("change" if surface else "deletion", letter, surface, suffixes, len(cuts), examples)
        )
