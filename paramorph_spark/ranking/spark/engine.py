"""The top N sub-hypotheses of every language, with all languages in the same rounds."""

from collections.abc import Callable, Mapping

from pyspark.sql import DataFrame

from paramorph_spark.model.analysis import Ranking
from paramorph_spark.model.prior import cost_of_one
from paramorph_spark.ranking.spark.candidates import branching_candidates, find_alphabets, find_inventories
from paramorph_spark.ranking.spark.stems import stem_table
from paramorph_spark.ranking.spark.visitor import Visitor
from paramorph_spark.ranking.top_n import Search
from paramorph_spark.runtime.spark.frames import kept
from paramorph_spark.runtime.spark.partitions import partitions_for
from paramorph_spark.settings.method import MethodSettings

LETTERS_A_PARTITION = 150_000
"""With less of a lexicon than this, starting a round's task takes about as long as its work."""


def rank_subhypotheses(
    lexicon: DataFrame, settings: MethodSettings, on_round: Callable[[str], None] = lambda _: None
) -> dict[str, Ranking]:
    """(language, word) -> each language's top N. The number of Spark jobs follows the deepest search alone."""
    alphabets = find_alphabets(lexicon)
    rankings = {language: Ranking([], proven=True) for language in alphabets}
    letters = sum(alphabet.letter_count for alphabet in alphabets.values())
    partitions = partitions_for(lexicon.sparkSession, letters, each=LETTERS_A_PARTITION)

    with kept(branching_candidates(lexicon, partitions, min_stem_length=settings.min_stem_length)) as candidates:
        inventories = find_inventories(candidates, alphabets)
        if not inventories:
            return rankings
        searches = {language: Search(inventory, settings) for language, inventory in inventories.items()}
        with kept(stem_table(candidates, inventories, cost_of_one(settings.prior), partitions)) as stems:
            _run_rounds(searches, Visitor(stems, inventories, settings.prior), on_round)
    return rankings | {language: search.ranking() for language, search in searches.items()}


def _run_rounds(searches: Mapping[str, Search], visitor: Visitor, on_round: Callable[[str], None]) -> None:
    rounds = 0
    while visits := {language: batch for language, search in searches.items() if (batch := search.visits())}:
        rounds += 1
        on_round(f"round {rounds}, {sum(map(len, visits.values())):,} nodes")
        for language, findings in visitor.visit(visits).items():
            searches[language].record(findings)
