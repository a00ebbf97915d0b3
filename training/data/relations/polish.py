"""Polish: inflection from Morfeusz 2 and its dictionary SGJP, and derivation from MorphyNet."""

from functools import cache, partial
from os.path import commonprefix
from pathlib import Path
from typing import Any, NamedTuple

from training.data.relations import merging, morphynet

_MARGINAL_LABELS = ("daw.", "przest.", "arch.", "gwar.", "rzad.")
"""Old, dated, archaic, dialectal and rare."""
_ABBREVIATION = "brev"
_VERBAL_NOUNS_AND_ADJECTIVES = ("ger", "pact", "ppas")
"""Gerunds, and active and passive participles."""


class Reading(NamedTuple):
    """One of Morfeusz's interpretations of a form."""

    form: str
    lemma: str
    """Homonyms are told apart after a colon, as in `kot:Sm1`."""
    tag: str
    kinds_of_name: list[str]
    labels: list[str]

    @property
    def features(self) -> list[str]:
        return self.tag.replace(".", ":").split(":")

    @property
    def is_marginal(self) -> bool:
        is_name = self.lemma[0].isupper()
        return is_name or any(label in labels for labels in self.labels for label in _MARGINAL_LABELS)

    @property
    def is_prefixed(self) -> bool:
        """Whether it is negated with `nie-`, or a superlative with `naj-`."""
        return not {"neg", "sup"}.isdisjoint(self.features[1:])

    @property
    def subparadigm(self) -> tuple[str, str] | None:
        """Names the forms that inflect like a word of their own, such as those of one participle."""
        part_of_speech, last_feature = self.features[0], self.features[-1]
        compared_adjective = part_of_speech == "adj" and last_feature in ("com", "sup")
        if part_of_speech in _VERBAL_NOUNS_AND_ADJECTIVES or compared_adjective:
            return part_of_speech, last_feature
        return None

    @property
    def is_citation_form(self) -> bool:
        gender = "n" if self.features[0] == "ger" else "m1"
        return {"sg", "nom", gender} <= set(self.features)


def convert(derivations: list[Path]) -> bytes:
    import morfeusz2

    # `composite` keeps a past tense and its personal ending in one word.
    analyser = morfeusz2.Morfeusz(praet="composite")
    lemmas = cache(partial(lemmas_of, analyser))
    return merging.merge(merging.judged_words("pl"), lemmas, morphynet.read_derivations(derivations, lemmas))


def lemmas_of(analyser: Any, word: str) -> set[str]:
    """The bases of `word` by inflection. Marginal readings count only where it has no other."""
    readings = [Reading(*reading) for _, _, reading in analyser.analyse(word)]
    whole = [reading for reading in readings if reading.form == word and reading.tag != "ign"]
    usual = [reading for reading in whole if not reading.is_marginal]
    return {base for reading in usual or whole for base in _bases(analyser, reading) if base.isalpha()}


def _bases(analyser: Any, reading: Reading) -> set[str]:
    """`budowania` has the base `budowanie`, and that has itself and `budować`."""
    lemma = reading.lemma.split(":")[0].lower()
    if reading.features[0] == _ABBREVIATION:
        return {reading.form}
    if reading.subparadigm is None:
        return {reading.form if reading.is_prefixed else lemma}
    if reading.is_citation_form:
        return {reading.form} if reading.is_prefixed else {reading.form, lemma}
    forms = (Reading(*form) for form in analyser.generate(reading.lemma))
    cited = sorted(form.form for form in forms if form.subparadigm == reading.subparadigm and form.is_citation_form)
    # A verb may have two participles of a kind, and `otwarte` is a form of `otwarty`, not of `otworzony`.
    return {max(cited, key=lambda form: len(commonprefix([form, reading.form])), default=lemma)}  # noqa: RUF071
