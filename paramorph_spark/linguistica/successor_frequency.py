"""Section 3: cuts at clean peaks of successor frequency, kept where they make plausible signatures."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator
from os.path import commonprefix

from paramorph_spark.linguistica.morphology import NULL, Morphology
from paramorph_spark.settings import LinguisticaSettings


def successor_frequency(morphology: Morphology, settings: LinguisticaSettings) -> None:
    """Keep the cuts whose suffix recurs, and whose signature is large or has two suffixes that are no one letter."""
    cuts = list(_cuts_at_peaks(morphology))
    counts = Counter(suffix for _, suffix in cuts)
    suffixes_of = defaultdict(list)
    for stem, suffix in cuts:
        if counts[suffix] >= settings.min_suffix_words:
            suffixes_of[stem].append(suffix)
    stem_counts = Counter(map(tuple, suffixes_of.values()))
    for stem, suffixes in suffixes_of.items():
        is_telling = sum(len(suffix) != 1 for suffix in suffixes) >= 2
        is_large = stem_counts[tuple(suffixes)] >= settings.large_signature
        if suffixes != [NULL] and (is_telling or is_large):
            for suffix in suffixes:
                morphology.cut(stem, suffix)


def _cuts_at_peaks(morphology: Morphology) -> Iterator[tuple[str, str]]:
    """Each word's last place that has several successors, between two places that have one."""
    # A string has more than one successor exactly if two neighbours in sorted order part after it.
    branching = {commonprefix(pair) for pair in itertools.pairwise(morphology.words)}  # noqa: RUF071
    peaks = {stem for stem in branching if stem[:-1] not in branching}
    for word in morphology.words:
        for cut in range(len(word), morphology.min_stem_length - 1, -1):
            if word[:cut] in peaks and (cut == len(word) or word[: cut + 1] not in branching):
                yield word[:cut], word[cut:]
                break
