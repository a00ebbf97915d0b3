"""The morph stage: boundaries weighed, roots and classes found, words cut, and tables filled."""

from dataclasses import replace
from functools import cache
from importlib import resources
from typing import NamedTuple

from paramorph_spark.model.analysis import MORPH_SCORERS, Analysis
from paramorph_spark.model.scorer import Network
from paramorph_spark.morphs import cells, places
from paramorph_spark.morphs.cutting import cut_words
from paramorph_spark.morphs.hosts import Hosts
from paramorph_spark.morphs.structure import Structure
from paramorph_spark.morphs.tables import tabulate


class Scorers(NamedTuple):
    """Each is shipped in a JSON file of its name."""

    boundaries: Network
    forms: Network


@cache
def shipped_scorers() -> Scorers:
    files = resources.files(__package__)
    return Scorers(
        Network.read(files / "boundaries.json", places.FEATURES), Network.read(files / "forms.json", cells.FEATURES)
    )


def learn_morphs(analysis: Analysis, scorers: Scorers | None = None) -> Analysis:
    """New morphs, with their kinds, and the inflection tables. They depend only on the lexicon and its lexemes."""
    if not analysis.lexicon.words:
        return analysis
    scorers = scorers or shipped_scorers()
    structure = Structure.of(Hosts.of(analysis.lexicon, analysis.lexemes), scorers.boundaries)
    morphs, kinds = cut_words(structure)
    inflection = tabulate(structure, analysis.lexicon, analysis.lexemes, scorers.forms)
    facts = analysis.facts | {MORPH_SCORERS: list(Scorers._fields)}
    return replace(analysis, morphs=morphs, morph_kinds=kinds, inflection=inflection, facts=facts)
