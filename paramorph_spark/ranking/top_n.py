"""The top N sub-hypotheses of every language: a beam and a proof, side by side in the same rounds."""

import math
from collections.abc import Callable

import numpy as np
import pyarrow.compute as pc
from pyspark.sql import DataFrame

from paramorph_spark.model.analysis import Ranking
from paramorph_spark.ranking.alphabet import Alphabet, find_alphabets
from paramorph_spark.ranking.beam import Beam
from paramorph_spark.ranking.bounds import Bounds
from paramorph_spark.ranking.candidates import group_by_stem, group_by_suffix, stem_suffix_candidates
from paramorph_spark.ranking.leaders import Leaders
from paramorph_spark.ranking.proof import Budget, Proof
from paramorph_spark.ranking.scores import Prior
from paramorph_spark.ranking.visits import Finding, Inventory, Visit, Visitor
from paramorph_spark.runtime.spark.frames import kept
from paramorph_spark.settings.method import MethodSettings

EXACT_NODES = 2_000_000
"""Where even `--search exact` gives up, before the driver's memory does."""


def rank_subhypotheses(
    lexicon: DataFrame, settings: MethodSettings, on_round: Callable[[str], None] = lambda _: None
) -> dict[str, Ranking]:
    """(language, word) -> each language's top N. The number of Spark jobs follows the deepest search alone."""
    prior, alphabets = Prior(settings.prior), find_alphabets(lexicon)
    rankings = dict.fromkeys(alphabets, Ranking([], proven=True))
    with kept(group_by_suffix(stem_suffix_candidates(lexicon, min_stem_length=settings.min_stem_length))) as suffixes:
        inventories = _inventories(suffixes, alphabets)
        if not inventories:
            return rankings
        searches = {language: _Search(inventory, settings, prior) for language, inventory in inventories.items()}
        with kept(group_by_stem(suffixes, alphabets, prior)) as stems:
            visitor, rounds = Visitor(stems, inventories, prior), 0
            while visits := {language: batch for language, search in searches.items() if (batch := search.visits())}:
                rounds += 1
                on_round(f"round {rounds}, {sum(map(len, visits.values())):,} nodes")
                for language, findings in visitor.visit(visits).items():
                    searches[language].record(findings)
    return rankings | {language: search.ranking() for language, search in searches.items()}


def _inventories(suffixes: DataFrame, alphabets: dict[str, Alphabet]) -> dict[str, Inventory]:
    table = suffixes.select("language", "id", "suffix", "stem_count").toArrow()
    table = table.sort_by([("language", "ascending"), ("id", "ascending")])
    starts = np.flatnonzero(pc.equal(table["id"], 0).to_numpy()).tolist()
    inventories = {}
    for start, end in zip(starts, [*starts[1:], len(table)], strict=False):
        rows = table.slice(start, end - start)
        language = rows["language"][0].as_py()
        inventories[language] = Inventory(
            alphabets[language], rows["suffix"].combine_chunks(), rows["stem_count"].to_numpy()
        )
    return inventories


def _budget(search: str, pairings: int) -> Budget:
    if search == "exact":
        return Budget(nodes=EXACT_NODES, work=math.inf, rounds=math.inf)
    if search == "beam":
        return Budget(nodes=0, work=0, rounds=0)
    return Budget(nodes=5_000 + pairings // 20, work=1_000_000 + 30 * pairings, rounds=20)


class _Search:
    """One language's search. It depends on no other language's."""

    def __init__(self, inventory: Inventory, settings: MethodSettings, prior: Prior) -> None:
        bounds = Bounds(inventory, prior.cost_of_one)
        self._beam = Beam(inventory, bounds, settings.top_n)
        self._proof = Proof(bounds, _budget(settings.search, int(inventory.stem_counts.sum())))
        self._leaders = Leaders(inventory, settings.top_n)
        self._threshold_rising = True
        self._beam_visits: list[Visit] = []
        self._proof_visits: list[Visit] = []

    def visits(self) -> list[Visit]:
        settled = self._beam.finished or not self._threshold_rising
        self._proof_visits = self._proof.visits(self._leaders.threshold, settled=settled)
        self._beam_visits = [] if self._proof.complete else self._beam.visits()
        return self._beam_visits + self._proof_visits

    def record(self, findings: list[Finding]) -> None:
        before, visits = self._leaders.threshold, self._beam_visits + self._proof_visits
        self._leaders.offer({visit.node: found for visit, found in zip(visits, findings, strict=True) if visit.scored})
        self._threshold_rising = before <= 0 or self._leaders.threshold > 1.1 * before
        self._beam.record(findings[: len(self._beam_visits)])
        self._proof.record(findings[len(self._beam_visits) :], self._leaders.threshold)

    def ranking(self) -> Ranking:
        leaders = self._leaders if self._proof.complete else self._beam.leaders
        return Ranking(list(leaders.best.values()), self._proof.complete)
