"""French: inflection from the Lefff and two treebanks, and derivation from MorphyNet."""

from collections import defaultdict
from itertools import chain
from pathlib import Path

from training.data.lines import read_rows
from training.data.relations import merging, morphynet
from training.data.treebanks import commonest_lemmas

_SKIPPED_CATEGORIES = ("np", "cl", "ilimp", "caimp")
"""How those of proper names, clitics and impersonal pronouns start. The pronouns have a code in place of a lemma."""


def convert(lefff: list[Path], derivations: list[Path], *treebank_parts: list[Path]) -> bytes:
    lemmas = defaultdict(set)
    for form, category, lemma, *_ in read_rows(lefff):
        if not category.startswith(_SKIPPED_CATEGORIES) and lemma.isalpha():
            lemmas[form.lower()].add(lemma.lower())
    for form, lemma in commonest_lemmas(chain(*treebank_parts)).items():
        lemmas.setdefault(form, {lemma})
    lemmas_of = lemmas.__getitem__
    return merging.merge(merging.judged_words("fr"), lemmas_of, morphynet.read_derivations(derivations, lemmas_of))
